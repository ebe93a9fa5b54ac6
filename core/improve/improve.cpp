#include "gridproof/core/improve/improve.hpp"

#include <algorithm>
#include <cmath>

#include "gridproof/core/improve/beam.hpp"
#include "gridproof/core/optimal/arranged.hpp"
#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/core/random.hpp"

namespace gridproof::core {
namespace {

/// A new plan for a phase, with the robots where the instance puts them.
using Solver = std::function<std::optional<PhasePlan>(const Instance&, Phase)>;

std::int64_t lifts_of(const PhasePlan& plan) {
  std::int64_t lifts = 0;
  for (const std::string& actions : plan.actions)
    lifts += std::ranges::count(actions, letter_of(Action::Pick));
  return lifts;
}

std::int64_t total_steps(const Trace& trace) {
  std::int64_t steps = 0;
  for (const PhasePlan& plan : trace.phases) steps += makespan_of(plan);
  return steps;
}

class Improver {
 public:
  Improver(const Trace& given, const ImproveOptions& options)
      : given_(given),
        options_(options),
        budget_(options.budget.within(options.seconds)),
        random_(options.seed),
        best_{given} {
    budget_.on_progress = nullptr;
  }

  Improved run() && {
    // Short rounds first leave something to show if the run is interrupted; long rounds find the most.
    constexpr double kFirstSeconds = 0.02;
    constexpr double kGrowth = 8;
    const auto began = Budget::Clock::now();
    if (meets_lower_bounds()) return std::move(best_);
    bool planner_helps = beam_round(std::min(kFirstSeconds, seconds_left() / kGrowth));
    if (exact_round()) return std::move(best_);
    while (planner_helps && !budget_.spent() && !meets_lower_bounds()) {
      const double seconds = kGrowth * std::chrono::duration<double>(Budget::Clock::now() - began).count();
      // A round is stretched to the end if what it left would make a shorter one.
      planner_helps = beam_round(2 * seconds < seconds_left() ? seconds : seconds_left());
    }
    return std::move(best_);
  }

 private:
  double seconds_left() const {
    return std::max(0.0, std::chrono::duration<double>(*budget_.deadline - Budget::Clock::now()).count());
  }

  void report() const {
    options_.budget.report("improving, steps saved", total_steps(given_) - total_steps(best_.trace), 0);
  }

  bool meets_lower_bounds() const {
    return std::ranges::all_of(best_.trace.phases, [&](const PhasePlan& plan) {
      return makespan_of(plan) <= makespan_lower_bound(best_.trace, plan.phase);
    });
  }

  /// Returns false if the planner can take no phase, so that more rounds would be of no use.
  bool beam_round(double seconds) {
    // A pass that is not over by the deadline is lost.
    constexpr double kSafeShare = 0.92;
    const double each = seconds / static_cast<double>(given_.phases.size());
    bool planned = false;
    round([&](const Instance& instance, Phase phase) {
      report();
      const BeamOptions beam{std::min(each, kSafeShare * seconds_left()), random_.next(), options_.threads,
                             budget_};
      std::optional<PhasePlan> plan = beam_plan(instance, phase, beam);
      planned |= plan.has_value();
      return plan;
    });
    return planned;
  }

  /// Returns whether each phase of the best trace is now as short as a direct plan can be.
  bool exact_round() {
    constexpr double kLog10StatesInASecond = 8.3;
    constexpr double kShareOfTime = 0.8;
    const JointSearchSize size = joint_search_size(given_.instance);
    if (size.refusal || size.log10_states > kLog10StatesInASecond + std::log10(std::max(0.1, seconds_left())))
      return false;
    const JointSearchOptions exact{.memory_bytes = std::uint64_t{1} << 30,
                                   .budget = budget_.within(kShareOfTime * seconds_left())};
    std::vector<int> optima(given_.phases.size(), -1);
    round([&](const Instance& instance, Phase phase) -> std::optional<PhasePlan> {
      JointSearchResult result = joint_search(instance, phase, exact);
      auto* plan = std::get_if<PhasePlan>(&result.outcome);
      (phase == Phase::Storage ? optima.front() : optima.back()) = plan != nullptr ? makespan_of(*plan) : -1;
      return plan != nullptr ? std::optional(std::move(*plan)) : std::nullopt;
    });
    return std::ranges::equal(optima, best_.trace.phases, {}, {}, makespan_of);
  }

  /// A new storage plan leaves the robots elsewhere, so it is only of use together with a new retrieval plan.
  void round(const Solver& solve) {
    const auto replace = [&](Trace& trace, PhasePlan& old) {
      Instance instance = trace.instance;
      instance.robots = starting_poses(trace, old.phase);
      std::optional<PhasePlan> plan = solve(instance, old.phase);
      if (plan) old = std::move(*plan);
      return plan.has_value();
    };
    Trace candidate = best_.trace;
    if (candidate.phases.size() == 2) {
      const bool stores_sooner =
          replace(candidate, candidate.phases.front()) &&
          makespan_of(candidate.phases.front()) < makespan_of(best_.trace.phases.front());
      if (stores_sooner && replace(candidate, candidate.phases.back()) && offer(candidate)) return;
      candidate = best_.trace;
    }
    if (replace(candidate, candidate.phases.back())) offer(candidate);
  }

  bool offer(const Trace& candidate) {
    const auto no_worse = [](const PhasePlan& plan, const PhasePlan& given) {
      return makespan_of(plan) <= makespan_of(given) && lifts_of(plan) <= lifts_of(given);
    };
    if (!std::ranges::equal(candidate.phases, given_.phases, no_worse)) return false;
    if (total_steps(candidate) >= total_steps(best_.trace)) return false;
    if (options_.accept && !options_.accept(candidate)) {
      ++best_.rejected;
      return false;
    }
    best_.trace = candidate;
    ++best_.improvements;
    return true;
  }

  const Trace& given_;
  const ImproveOptions& options_;
  Budget budget_;
  Random random_;
  Improved best_;
};

}  // namespace

Improved improve(const Trace& trace, const ImproveOptions& options) {
  for (const PhasePlan& plan : trace.phases) require_arranged(trace.instance, plan.phase);
  if (trace.phases.empty()) return {trace};
  return Improver(trace, options).run();
}

}  // namespace gridproof::core
