// StoRMR (Geft, Bekris and Yu, arXiv 2505.22497): on 3 or more columns any two orders have an arrangement.
#pragma once

#include <span>

#include "gridproof/core/arrange/orders.hpp"

namespace gridproof::core::arranging {

/// Adjacent columns that are arranged without regard to the others.
struct Strip {
  int first_col = 0;
  int width = 0;
};

/// Puts `arrivals`, some loads in order of arrival, in the fewest front rows of `strip` that hold them, so
/// that each gets in and out within the strip. The strip is at least 3 wide.
void stormr(const Orders& orders, std::span<const Rank> arrivals, Strip strip, CellsByRank& placement);

/// StoRMR on the whole width.
CellsByRank stormr(const Orders& orders);

/// StoRMR on strips 3 to 5 wide, each with the loads that arrive in its own columns.
CellsByRank stormr_on_strips(const Orders& orders);

}  // namespace gridproof::core::arranging
