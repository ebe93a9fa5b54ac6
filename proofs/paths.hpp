// The least makespan or sum of costs of a small path-finding problem, by Z3.
#pragma once

#include <vector>

#include "gridproof/proofs/query.hpp"
#include "gridproof/traces/floor.hpp"
#include "gridproof/validator/rule.hpp"

namespace gridproof::proofs {

/// Robots have no headings, move to a neighbouring cell in a step, and stay on their goals.
struct PathProblem {
  Floor floor;
  PerRobot<Cell> starts;
  PerRobot<Cell> goals;
  validator::RuleSet rules = validator::RuleSet::Classic;
};

/// A robot's cost is the step of its last move.
enum class PathCost : std::uint8_t { Makespan, SumOfCosts };

struct CheapestPaths {
  Result result = Result::Unknown;  ///< Optimal, Infeasible or Unknown
  int cost = 0;
  std::vector<PerRobot<Cell>> states;  ///< from state 0; not validated
};

/// The cheapest plan among those that cost no more than `most`.
CheapestPaths cheapest_paths(const PathProblem& problem, PathCost measure, int most,
                             const Limits& limits = {});

}  // namespace gridproof::proofs
