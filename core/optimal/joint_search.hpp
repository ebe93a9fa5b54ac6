// The paper's optimal solver: A* over the poses of all robots and the places of all loads at once.
// It searches direct plans, sees the whole departure order, and weighs every useful timing of the pushes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "gridproof/core/outcome.hpp"
#include "gridproof/traces/budget.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

/// Both are admissible, so both give the same makespan.
enum class Heuristic : std::uint8_t {
  Tours,  ///< the best split of the loads into one tour a robot; the paper's where there are too many splits
  Paper,  ///< the work that is left, shared evenly
};

struct JointSearchOptions {
  /// Solve `cols` loads at a time, as the paper does. Each batch is optimal; the whole need not be.
  bool batches = false;
  Heuristic heuristic = Heuristic::Tours;
  std::uint64_t memory_bytes = std::uint64_t{3} << 30;  ///< for the states
  Budget budget;
};

struct JointSearchResult {
  /// A direct plan, of least makespan unless `batches` was asked for. Impossible: every reachable state was
  /// visited, so no direct plan exists. Undecided: a limit was reached; the reason gives the bounds so far.
  Outcome<PhasePlan> outcome;
  std::int64_t lower_bound = 0;          ///< no direct plan of the whole phase is shorter
  std::optional<PhasePlan> best_so_far;  ///< when Undecided: the default planner's plan, if it is direct
  std::int64_t states = 0;               ///< stored, over all batches
};

struct JointSearchSize {
  double log10_states = 0;             ///< an estimate of the joint space, of which the search visits a part
  std::optional<std::string> refusal;  ///< why the search will not be tried, as a clause
};

/// Refuses other floors than the paper's grid, trucks and streams too.
JointSearchSize joint_search_size(const Instance& instance, bool batches = false);

/// Plans one phase for robots that start where the instance puts them. The same input gives the same plan.
///
/// Throws InputError if the instance has no arrangement, has no arrival order for storage, or is refused by
/// `joint_search_size`. The arrangement need not satisfy either order.
JointSearchResult joint_search(const Instance& instance, Phase phase, const JointSearchOptions& options = {});

/// `joint_search` for each phase in turn. Retrieval is optimal from where the storage plan leaves the robots.
Outcome<Trace> plan_optimal(const Instance& instance, Phases phases, const JointSearchOptions& options = {});

/// The shortest plan for one batch, counted from 0, with the earlier batches done and the robots where the
/// instance puts them. The paper's Table 1 is measured with these.
Outcome<PhasePlan> solve_batch(const Instance& instance, Phase phase, int batch,
                               const JointSearchOptions& options = {});

}  // namespace gridproof::core
