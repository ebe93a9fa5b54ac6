// Which cells hold a load, on a floor that need not be full.
#pragma once

#include <vector>

#include "gridproof/core/arrange/orders.hpp"

namespace gridproof::core::arranging {

/// One storage cell for each load.
using Shape = std::vector<Cell>;

/// The cells nearest to the docks. Spare cells are first spent on aisles that join the docks to one another.
/// Then, if `depth` rows of the floor's width are more than the loads need, on evenly spaced aisles among
/// them.
///
/// Each part of the floor must have room for the loads that arrive in it.
Shape shape_within(const Orders& orders, int depth = 0);

/// The least depth at which every load can stand beside an aisle.
int greatest_useful_depth(const Orders& orders);

/// The `i`th of `count` evenly spaced places among `width`.
constexpr int spaced(int i, int count, int width) {
  return static_cast<int>(std::int64_t{2 * i + 1} * width / (2 * std::int64_t{count}));
}

}  // namespace gridproof::core::arranging
