// What is claimed of an outside path-finding solver.
#pragma once

#include "gridproof/properties/generators/cases.hpp"
#include "gridproof/properties/outside/program.hpp"
#include "gridproof/validator/rule.hpp"

namespace gridproof::properties {

struct Solver {
  /// Reads `{map}` and `{scen}`, or `{yaml}`, and writes `{plan}`; `{robots}` is their number. It gives up by
  /// exiting with 0 and no plan, or with a file that says so.
  Program program;
  validator::RuleSet rules = validator::RuleSet::Classic;
  std::optional<int> gives_up_with;  ///< an exit code that means the same
  double factor = 1;                 ///< by which a cost may exceed the least
};

/// The group of the properties that a solver need not have, and that are tested only on request.
inline constexpr const char* kOptionalGroup = "optional";
/// The exhibit that holds what the solver wrote.
inline constexpr const char* kPlanExhibit = "plan.txt";

/// For the cases of `PathFinding` with the same rules. None holds on a case that the solver gave up.
std::vector<Property> solver_properties(const Solver& solver);

/// The files that the solver is given for a case.
Invocation invocation_for(const Solver& solver, const Case& drawn);

/// Runs the solver once, on a tiny case. Throws InputError if it lacks a placeholder, or cannot start.
void require_start(const Solver& solver, const Budget& budget = {});

}  // namespace gridproof::properties
