// `--arranger auto`: sweep the loads into lanes, grow trees where lanes do not reach, mend what fails, and
// polish for many robots. There is at least one load, and room for each in the part of the floor where it
// arrives.
#pragma once

#include <optional>

#include "gridproof/core/arrange/orders.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::core::arranging {

/// A k-robust placement, as near to the docks as it can find one. On the paper's grid with k = 0 and 3 or
/// more columns it always succeeds.
std::optional<CellsByRank> place_robustly(const Orders& orders, int k, const Budget& budget);

/// One that satisfies the arrival order, with as few loads in the way of a departure as it can find. None
/// only if the budget is spent.
std::optional<CellsByRank> place_with_blockers(const Orders& orders, const Budget& budget);

/// On the same cells as `placement`, and quicker to serve. It is k-robust if that is.
CellsByRank polished(const Orders& orders, const CellsByRank& placement, int k, const Budget& budget);

}  // namespace gridproof::core::arranging
