#include "gridproof/proofs/makespan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "gridproof/proofs/plans/normal_form.hpp"
#include "gridproof/proofs/plans/size.hpp"
#include "gridproof/proofs/plans/squeeze.hpp"
#include "gridproof/proofs/plans/witness.hpp"
#include "gridproof/proofs/plans/work_bound.hpp"
#include "gridproof/proofs/solver/session.hpp"

namespace gridproof::proofs {
namespace {

constexpr const char* kRemedy =
    "Use a smaller grid, fewer loads or a shorter horizon; `gridproof plan` gives a lower bound at any size";

/// Of each stretch between a stream's releases and dues; it doubles while the answer is open.
constexpr int kFirstStepsKept = 12;

/// The state of one proof: what is ruled out, and the best plan in hand.
class Prover {
 public:
  Prover(const Problem& problem, const MakespanOptions& options)
      : problem_(problem), options_(options), session_(options.limits) {
    if (problem.pruning.work_bound) {
      work_bound_.emplace(problem);
      if (work_bound_->all_deliverable()) proof_.lower_bound = work_bound_->least_makespan();
    }
    if (options.use_planners && !problem.instance.robots.empty()) {
      for (PlannerAttempt& attempt : ask_planners(problem, options.limits.budget))
        consider(std::move(attempt));
    }
  }

  MakespanProof least() && {
    if (problem_.instance.robots.empty() && !problem_.instance.loads.empty()) {
      return finish(Result::Infeasible, "there are loads, and no robot to move them");
    }
    if (is_walled_off()) return finish(Result::Infeasible, kWalledOff);
    consult_joint_search();
    if (joint_search_found_none_ && problem_.state_count() > longest_blind_horizon()) {
      return finish(Result::Infeasible, "the joint search visited every reachable state (Z3 was not asked)");
    }
    for (int stride = 1; !is_optimal();) {
      if (!proof_.makespan && refuted_ >= problem_.state_count()) return finish_with_no_plan();
      const int horizon = next_horizon(stride);
      if (!proof_.makespan && horizon <= refuted_) {
        return finish(Result::Unknown, "no plan was found, and longer horizons were not tried");
      }
      if (estimate_clauses(problem_.instance, options_, horizon) > kMaxClauses) {
        return finish(Result::Unknown, "longer horizons are too large to encode");
      }
      const std::uint64_t spent_before = session_.effort_spent();
      if (ask(horizon) == Answer::Unknown) return finish(Result::Unknown, session_.reason());
      const bool was_cheap = session_.effort_spent() - spent_before < kCheapEffort;
      stride = was_cheap ? std::min(2 * stride, horizon + 1) : (stride + 1) / 2;
    }
    return finish(Result::Optimal);
  }

  MakespanProof within(Step horizon) && {
    if (is_walled_off()) return finish(Result::Infeasible, kWalledOff);
    const auto fits = [&] { return proof_.makespan && *proof_.makespan <= horizon.value; };
    if (!fits() && proof_.lower_bound <= horizon.value) consult_joint_search();
    if (fits()) return finish(Result::Feasible);
    proof_.witness.reset();
    proof_.makespan.reset();
    proof_.found_by.clear();
    if (problem_.phase == Phase::Stream) return stream_within(horizon);

    const double needed = std::min<double>(horizon.value, problem_.state_count());
    refuse_if_too_large(estimate_clauses(problem_.instance, options_, needed), kRemedy);
    const Answer answer = ask(static_cast<int>(needed));
    if (answer == Answer::Sat) return finish(Result::Feasible);
    if (answer == Answer::Unknown) return finish(Result::Unknown, session_.reason());
    return needed < problem_.state_count() ? finish(Result::Infeasible) : finish_with_no_plan();
  }

 private:
  /// Below this a query is far from the optimum, and costs more to build than to answer.
  static constexpr std::uint64_t kCheapEffort = 1'500'000;
  static constexpr const char* kWalledOff = "walls part a load from where it must go (Z3 was not asked)";

  bool is_walled_off() const { return work_bound_ && !work_bound_->all_deliverable(); }

  /// See plans/squeeze.hpp.
  MakespanProof stream_within(Step horizon) {
    std::optional<Step> relaxed_from;
    for (int most = kFirstStepsKept;; most *= 2) {
      const auto [kept, last_cut] = squeeze(problem_, horizon, most);
      if (estimate_clauses(problem_.instance, options_, static_cast<double>(kept.size())) > kMaxClauses)
        return finish(Result::Unknown, "more of the idle time is too large to encode");
      const bool is_whole = !last_cut || most >= problem_.state_count();
      Answer answer = find_plan(horizon, kept, is_whole ? std::nullopt : std::optional(most));
      if (answer == Answer::Sat) return finish(Result::Feasible);
      if (answer == Answer::Unsat && !is_whole) {
        if (std::exchange(relaxed_from, last_cut) == last_cut) continue;
        answer = ask_from_any_state(*last_cut, horizon);
      }
      if (answer == Answer::Unknown) return finish(Result::Unknown, session_.reason());
      if (answer == Answer::Sat) continue;
      proof_.lower_bound = horizon.value + 1;
      return finish(Result::Infeasible);
    }
  }

  bool is_optimal() const { return proof_.makespan == refuted_ + 1; }

  void consider(PlannerAttempt attempt) {
    PlannerMakespan& entry = proof_.planners.emplace_back(PlannerMakespan{attempt.planner});
    if (!attempt.witness) return;
    entry.makespan = attempt.witness->makespan;
    entry.direct = attempt.witness->direct;
    if (entry.direct || problem_.relocations) keep(std::move(*attempt.witness), attempt.planner);
  }

  void consult_joint_search() {
    if (!options_.use_planners || problem_.instance.robots.empty()) return;
    std::optional<PlannerAttempt> attempt = ask_joint_search(problem_, options_.limits);
    if (!attempt) return;
    best_is_likely_optimal_ = attempt->exhaustive && attempt->witness;
    joint_search_found_none_ = attempt->exhaustive && !attempt->witness && !problem_.relocations;
    if (joint_search_found_none_ && proof_.makespan)
      throw std::logic_error("the joint search missed a direct plan");
    consider(std::move(*attempt));
  }

  /// How far to look while no plan is known. Without an end, an instance that has none would never return.
  double longest_blind_horizon() const {
    const Instance& instance = problem_.instance;
    return std::max(
        500.0, 4 * (rough_work(instance, problem_.phase) + 1.0 * instance.loads.count() * instance.cols));
  }

  /// Climbs from below unless the optimum is likely in hand: proofs and plans are both hardest to find near
  /// the optimum, and each step of the climb improves the bound that a time-out reports.
  int next_horizon(int stride) const {
    const int wanted = proof_.lower_bound + stride - 1;
    if (!proof_.makespan) {
      return static_cast<int>(std::min({1.0 * wanted, problem_.state_count(), longest_blind_horizon()}));
    }
    const int one_fewer = *proof_.makespan - 1;
    if (best_is_likely_optimal_ || proof_.lower_bound > one_fewer) return one_fewer;
    return std::min(wanted, (proof_.lower_bound + one_fewer) / 2);
  }

  Answer ask(int horizon) {
    const Answer answer = find_plan(Step{horizon}, steps_between(Step{1}, Step{horizon}));
    if (answer == Answer::Unsat) {
      refuted_ = std::max(refuted_, horizon);
      proof_.lower_bound = std::max(proof_.lower_bound, horizon + 1);
    }
    return answer;
  }

  /// `most_kept` is given where a plan may need steps other than `steps`.
  Answer find_plan(Step horizon, const std::vector<Step>& steps, std::optional<int> most_kept = {}) {
    options_.limits.budget.report("Z3 is looking for a plan of this many steps", horizon.value, 0);
    Formula formula;
    const Timeline timeline = encode(formula, first_state(problem_), steps);
    const Title title = most_kept
                            ? title_of(horizon, fmt::format("-keeping-{}", *most_kept), "Satisfiable only if")
                            : title_of(horizon, "", "Satisfiable exactly if");
    const Decision decision = session_.decide(title, formula);
    if (decision.answer == Answer::Sat) {
      auto witness = validated(problem_.instance, decode_plan(problem_, timeline, decision.model));
      if (!witness || witness->makespan > horizon.value || (!witness->direct && !problem_.relocations)) {
        throw std::logic_error("the validator does not accept the plan that Z3 found");
      }
      keep(std::move(*witness), "z3");
    }
    return decision.answer;
  }

  Answer ask_from_any_state(Step first, Step horizon) {
    Formula formula;
    encode(formula, any_state(formula, problem_, first - 1), steps_between(first, horizon));
    return session_.decide(title_of(horizon, fmt::format("-from-{}", first.value), "Satisfiable if"), formula)
        .answer;
  }

  Timeline encode(Formula& formula, State start, const std::vector<Step>& steps) const {
    Timeline timeline = encode_rules(formula, problem_, std::move(start), steps);
    if (work_bound_) work_bound_->require(formula, timeline);
    if (problem_.pruning.normal_form) require_normal_form(formula, problem_, timeline);
    return timeline;
  }

  Title title_of(Step horizon, std::string_view suffix, std::string_view claim) const {
    return {
        fmt::format("{}-within-{}{}", name_of(problem_.phase), horizon.value, suffix),
        fmt::format("{} a {}{} plan of at most {} steps exists.\n"
                    "F_t_r: in step t robot r does F. push_t_l, receive_t_l: of load l, from 0.",
                    claim, problem_.relocations ? "" : "direct ", name_of(problem_.phase), horizon.value)};
  }

  void keep(Witness witness, const std::string& finder) {
    if (witness.makespan < proof_.lower_bound) {
      throw std::logic_error("a valid plan beats the proved lower bound");
    }
    if (proof_.makespan && *proof_.makespan <= witness.makespan) return;
    proof_.makespan = witness.makespan;
    proof_.witness = std::move(witness.trace);
    proof_.found_by = finder;
  }

  MakespanProof finish_with_no_plan() {
    return finish(
        Result::Infeasible,
        fmt::format("a shortest plan repeats no state, there are at most {:.0f} states, and no plan "
                    "has that many steps or fewer",
                    problem_.state_count()));
  }

  MakespanProof finish(Result result, std::string reason = {}) {
    proof_.result = result;
    proof_.reason = std::move(reason);
    proof_.queries = session_.take_queries();
    return std::move(proof_);
  }

  const Problem& problem_;
  const MakespanOptions& options_;
  Session session_;
  std::optional<WorkBound> work_bound_;
  int refuted_ = -1;  ///< the longest horizon that Z3 found unsatisfiable
  bool best_is_likely_optimal_ = false;
  bool joint_search_found_none_ = false;
  MakespanProof proof_;
};

}  // namespace

void check_size(const Instance& instance, const MakespanOptions& options, std::optional<Step> horizon) {
  const Demand demand(instance, options.phase);
  double steps = 0;
  if (options.phase != Phase::Stream) {
    steps = rough_work(instance, options.phase) / std::max(1, instance.robots.count());
    if (horizon) steps = std::min<double>(steps, horizon->value);
  } else if (horizon) {
    steps = static_cast<double>(squeeze(demand, *horizon, kFirstStepsKept).kept.size());
  } else {
    throw InputError({.cause = "a stream is measured by its waits and lateness, and has no makespan to prove",
                      .remedy = "Use `gridproof prove feasible` with a --horizon"});
  }
  refuse_if_too_large(estimate_clauses(instance, options, steps), kRemedy);
}

MakespanProof prove_makespan(const Instance& instance, const MakespanOptions& options) {
  check_size(instance, options);
  const Problem problem(instance, options.phase, options.relocations, options.pruning);
  return Prover(problem, options).least();
}

MakespanProof prove_feasible(const Instance& instance, Step horizon, const MakespanOptions& options) {
  if (horizon.value < 0) throw InputError({.cause = "the horizon is negative", .remedy = "Give 0 or more"});
  check_size(instance, options, horizon);
  const Problem problem(instance, options.phase, options.relocations, options.pruning);
  return Prover(problem, options).within(horizon);
}

Answer encoding_admits(const Instance& instance, const PhasePlan& plan, const MakespanOptions& options) {
  const Problem problem(instance, plan.phase, options.relocations, kNoPruning);
  if (plan.actions.size() != instance.robots.size()) return Answer::Unsat;
  std::vector<Step> steps;
  for (const auto& [step, events] : events_of(plan)) steps.push_back(step);
  if (!steps.empty() && steps.front().value < 1) return Answer::Unsat;
  refuse_if_too_large(estimate_clauses(instance, {.pruning = kNoPruning}, static_cast<double>(steps.size())),
                      "Use `prove_trace`");

  Formula formula;
  pin_plan(formula, encode_rules(formula, problem, first_state(problem), steps), plan);
  return Session(options.limits).decide({}, formula).answer;
}

}  // namespace gridproof::proofs
