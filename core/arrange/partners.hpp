// What a local search tries a load's cell against.
#pragma once

#include <algorithm>

#include "gridproof/core/arrange/orders.hpp"
#include "gridproof/core/arrange/tolerance.hpp"

namespace gridproof::core::arranging {

/// A cell of the floor at most `reach` rows and columns from `cell`.
inline Cell cell_near(const Floor& floor, Cell cell, int reach, Random& random) {
  const int col = std::clamp(cell.col + random.between(-reach, reach), 0, floor.cols() - 1);
  return {std::clamp(cell.row + random.between(-reach, reach), 0, floor.rows() - 1), col};
}

/// A load that is close to this one in one of the orders, and so may well fit its cell.
inline Rank close_in_order(const Orders& orders, Rank load, Random& random) {
  const Way way = kWays[random.below(2)];
  const int reach =
      4 << random.below(static_cast<int>(std::bit_width(static_cast<unsigned>(orders.width()))));
  const int own = orders.ranks_of(load)[way];
  return orders.load_ranked(
      random.between(std::max(0, own - reach), std::min(orders.count() - 1, own + reach)), way);
}

}  // namespace gridproof::core::arranging
