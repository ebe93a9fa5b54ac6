#include "gridproof/core/optimal/joint_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/core/optimal/arranged.hpp"
#include "gridproof/core/optimal/joint_astar.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/core/plan.hpp"

namespace gridproof::core {
namespace {

using End = joint::Searched::End;

int loads_at_once(const Instance& instance, bool batches) {
  return batches ? std::min(instance.cols, instance.loads.count()) : instance.loads.count();
}

/// Its states and its prunings know one row of docks, and one order in which loads leave.
std::optional<std::string> beyond_the_paper(const Instance& instance) {
  if (instance.stream) return "it takes no streams";
  if (instance.floor && !instance.floor->is_grid()) return "it takes no floor but the paper's grid";
  const Trucks& trucks = instance.actual_departure ? instance.actual_trucks : instance.trucks;
  if (std::ranges::any_of(trucks, [](int loads) { return loads > 1; })) return "it takes no trucks";
  return std::nullopt;
}

void require_searchable(const Instance& instance, Phase phase, bool batches) {
  if (const auto refusal = beyond_the_paper(instance)) {
    throw InputError({.cause = "the joint search (--planner optimal) is the paper's, and " + *refusal,
                      .remedy = "Use --planner lookahead, or `gridproof prove` for an optimum"});
  }
  require_arranged(instance, phase);
  if (instance.robots.empty() && !instance.loads.empty()) {
    throw InputError({.cause = "the instance has loads but no robots", .remedy = "Add a robot"});
  }
  const JointSearchSize size = joint_search_size(instance, batches);
  if (!size.refusal) return;
  const bool batches_would_do = !batches && !joint_search_size(instance, true).refusal;
  throw InputError({.cause = fmt::format("the joint search would face about 10^{:.0f} states, and {}",
                                         size.log10_states, *size.refusal),
                    .remedy = batches_would_do ? "Add --batches, or use --planner lookahead with --improve"
                                               : "Use --planner lookahead with --improve"});
}

/// The `count` loads of the phase from place `first` on. The others that are in storage are obstacles.
joint::Problem problem_of(const Instance& instance, Phase phase, int first, int count,
                          PerRobot<Pose> starts) {
  joint::Problem problem{
      .floor = {instance.rows, instance.cols}, .phase = phase, .starts = std::move(starts)};
  int place = 0;
  for (const LoadId load : phase == Phase::Storage ? *instance.arrival : instance.effective_departure()) {
    const Cell home = (*instance.arrangement)[load];
    if (place >= first && place < first + count) {
      problem.loads.push_back(load);
      problem.homes.push_back(home);
    } else if ((place < first) == (phase == Phase::Storage)) {
      problem.obstacles.push_back(home);
    }
    ++place;
  }
  return problem;
}

/// The default planner's, which takes milliseconds at any size that the joint search accepts.
std::optional<PhasePlan> direct_plan(const Instance& instance, Phase phase) {
  const Floor floor = floor_of(instance);
  const bool storing = phase == Phase::Storage;
  const bool satisfied =
      storing ? satisfies_arrival(floor, *instance.arrangement, *instance.arrival)
              : satisfies_departure(floor, *instance.arrangement, instance.effective_departure());
  if (!satisfied || instance.robots.count() > instance.cols) return std::nullopt;
  const Outcome<Planned> outcome = plan(instance, {.phases = storing ? Phases::Storage : Phases::Retrieval});
  const auto* planned = std::get_if<Planned>(&outcome);
  if (planned == nullptr || planned->effort.front().counts.relocations > 0) return std::nullopt;
  return planned->trace.phases.front();
}

std::string why_stopped(End end, const JointSearchOptions& options) {
  if (end == End::OutOfMemory)
    return fmt::format("the memory limit of {} MiB was reached", options.memory_bytes >> 20);
  if (end == End::OutOfBudget) return std::string(options.budget.reason());
  return "a batch has no direct plan of its own";
}

Undecided undecided(Phase phase, const std::string& why, const JointSearchResult& result) {
  const std::string upper =
      result.best_so_far ? fmt::format(" and at most {}", makespan_of(*result.best_so_far)) : "";
  return {fmt::format("{} after {} states; the shortest direct {} plan takes at least {}{} steps", why,
                      result.states, name_of(phase), result.lower_bound, upper)};
}

}  // namespace

JointSearchSize joint_search_size(const Instance& instance, bool batches) {
  constexpr double kMostLog10States = 13;
  const int robots = instance.robots.count();
  const int loads = loads_at_once(instance, batches);
  const int cells = Grid{instance.rows, instance.cols}.cell_count();
  // Each robot has a pose and one load or none, robots are alike, and each load is delivered or not.
  JointSearchSize size{loads * std::log10(2.0) + robots * std::log10(4.0 * cells * (loads + 1))};
  // Stirling's formula for robots!
  if (robots > 1) size.log10_states -= (robots + 0.5) * std::log10(robots) - robots * 0.4343 + 0.4;

  const auto limit = [&](int count, int most, std::string_view what) {
    if (count > most && !size.refusal) size.refusal = fmt::format("it takes at most {} {}", most, what);
  };
  size.refusal = beyond_the_paper(instance);
  if (loads == 0 || size.refusal) return size;
  if (size.log10_states > kMostLog10States)
    size.refusal = fmt::format("its limit is 10^{}", kMostLog10States);
  limit(robots, joint::kMaxRobots, "robots");
  limit(loads, joint::kMaxTasks, "loads at once");
  limit(instance.cols, joint::kMaxCols, "columns");
  limit(cells, joint::kMaxCells, "cells, the I/O row included");
  return size;
}

JointSearchResult joint_search(const Instance& instance, Phase phase, const JointSearchOptions& options) {
  require_searchable(instance, phase, options.batches);
  const int loads = instance.loads.count();
  const int at_once = loads_at_once(instance, options.batches);
  const bool whole = at_once == loads;

  JointSearchResult result{.lower_bound = makespan_lower_bound(instance, phase, instance.robots)};
  PhasePlan plan{phase, PerRobot<std::string>(instance.robots.size()), {}};
  for (int first = 0; first < loads; first += at_once) {
    const joint::Searched searched = joint::search(
        problem_of(instance, phase, first, at_once, final_poses(instance.robots, plan)), options);
    result.states += searched.states;
    if (whole && searched.end == End::Exhausted) {
      result.outcome =
          Impossible{fmt::format("no direct {} plan exists: the search is exhausted after {} states",
                                 name_of(phase), result.states)};
      return result;
    }
    if (whole) result.lower_bound = std::max<std::int64_t>(result.lower_bound, searched.lower_bound);
    if (searched.end != End::Optimal) {
      result.best_so_far = direct_plan(instance, phase);
      result.outcome = undecided(phase, why_stopped(searched.end, options), result);
      return result;
    }
    append(plan, searched.plan, Step{makespan_of(plan)});
  }
  result.outcome = tidied(std::move(plan));
  return result;
}

Outcome<Trace> plan_optimal(const Instance& instance, Phases phases, const JointSearchOptions& options) {
  Trace trace{instance, {}};
  Instance from_here = instance;
  for (const Phase phase : {Phase::Storage, Phase::Retrieval}) {
    if (!includes(phases, phase)) continue;
    from_here.robots = starting_poses(trace, phase);
    JointSearchResult result = joint_search(from_here, phase, options);
    if (auto* impossible = std::get_if<Impossible>(&result.outcome)) return std::move(*impossible);
    if (auto* open = std::get_if<Undecided>(&result.outcome)) return std::move(*open);
    trace.phases.push_back(std::get<PhasePlan>(std::move(result.outcome)));
  }
  return trace;
}

Outcome<PhasePlan> solve_batch(const Instance& instance, Phase phase, int batch,
                               const JointSearchOptions& options) {
  require_searchable(instance, phase, true);
  const joint::Searched searched = joint::search(
      problem_of(instance, phase, batch * instance.cols, instance.cols, instance.robots), options);
  if (searched.end != End::Optimal) return Undecided{why_stopped(searched.end, options)};
  return tidied(searched.plan);
}

}  // namespace gridproof::core
