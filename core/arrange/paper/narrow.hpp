// Grids too narrow for StoRMR, where so much is forced that a search can settle the question.
#pragma once

#include "gridproof/core/arrange/orders.hpp"
#include "gridproof/core/outcome.hpp"

namespace gridproof::core::arranging {

/// Decides a grid of one column, and a full grid of two unless its search runs too long. Otherwise Undecided.
Outcome<CellsByRank> arrange_narrow(const Orders& orders, int k);

}  // namespace gridproof::core::arranging
