// R-StoRMR (Geft, Zhang, Yu and Bekris, arXiv 2601.19144): k-robust placements on 3 or more columns.
#pragma once

#include <optional>

#include "gridproof/core/arrange/orders.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::core::arranging {

/// With 3k + 3 columns or more, a construction that always succeeds; with fewer, its heuristic at each
/// offset in turn. Uses the fewest rows that hold the loads.
std::optional<CellsByRank> rstormr(const Orders& orders, int k, const Budget& budget);

}  // namespace gridproof::core::arranging
