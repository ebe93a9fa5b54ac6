// From a failing case to the smallest that fails in the same way.
#pragma once

#include "gridproof/properties/runner/problem.hpp"
#include "gridproof/properties/runner/report.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::properties {

struct MinimizeOptions {
  Domain domain;
  std::uint64_t seed = 0;
  /// Shrinking takes one step at a time, and can end on a grid that is not the smallest to fail. So this many
  /// fresh cases are then drawn on smaller grids, and all starts again from the first that fails.
  std::int64_t fresh_draws = 0;
  Budget budget;
};

/// Replaces the case and the failure of `found`. Keeps the best so far when the budget ends.
void minimize(Counterexample& found, const Property& property, const ProblemKind& problem,
              const MinimizeOptions& options);

}  // namespace gridproof::properties
