// Plans that a proof may rely on: each has been through the validator.
#pragma once

#include <optional>

#include "gridproof/proofs/plans/problem.hpp"

namespace gridproof::proofs {

struct Witness {
  Trace trace;
  int makespan = 0;
  bool direct = true;
};

/// None unless the validator accepts the plan.
std::optional<Witness> validated(const Instance& instance, PhasePlan plan);

struct PlannerAttempt {
  std::string planner;
  std::optional<Witness> witness;  ///< none if it gave no valid plan
  bool exhaustive = false;         ///< it claims that no direct plan is shorter, or, with no witness, exists
};

/// Runs those of the two fast planners that take the instance.
std::vector<PlannerAttempt> ask_planners(const Problem& problem, const Budget& budget);

/// Its cap is on memory, which ends it at the same point on every run. It leaves Z3 half of any time limit.
/// Nothing if it refuses the instance.
std::optional<PlannerAttempt> ask_joint_search(const Problem& problem, const Limits& limits);

}  // namespace gridproof::proofs
