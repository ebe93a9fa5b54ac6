// The paper's grid as the methods that work on no other floor see it: columns that are filled from the front.
#pragma once

#include "gridproof/core/arrange/neighbour_test.hpp"
#include "gridproof/core/arrange/orders.hpp"

namespace gridproof::core::arranging {

inline Grid grid_of(const Orders& orders) { return {orders.floor.rows() - 1, orders.floor.cols()}; }

/// The fewest rows that hold every load.
inline int least_depth(const Orders& orders) {
  return (orders.count() + orders.floor.cols() - 1) / orders.floor.cols();
}

/// Cells with no load count as walls.
class Columns {
 public:
  /// A cell. The one in front of it is `spot - 1`.
  using ColumnSpot = int;

  /// Keeps a reference to `orders`.
  Columns(const Orders& orders, int k)
      : orders_(orders),
        k_(k),
        stride_(least_depth(orders) + 2),
        ranks_(static_cast<std::size_t>(stride_) * (cols() + 2), {kWall, kWall}),
        placement_(orders.count()) {
    for (int col = 0; col < cols(); ++col) ranks_[spot(col, -1)] = {kOpen, kOpen};
  }

  const Orders& orders() const { return orders_; }
  int cols() const { return orders_.floor.cols(); }
  /// By how many places a neighbour must be ahead of a load.
  int margin(Way way) const { return way == kOut ? k_ : 0; }

  /// Depth 0 is the front row, and -1 the I/O row.
  ColumnSpot spot(int col, int depth) const { return (col + 1) * stride_ + depth + 1; }
  int rank(ColumnSpot spot, Way way) const { return ranks_[spot][way]; }
  std::array<int, 4> ranks_around(ColumnSpot spot, Way way) const {
    return {rank(spot - 1, way), rank(spot - stride_, way), rank(spot + stride_, way), rank(spot + 1, way)};
  }
  bool passes(ColumnSpot spot) const {
    return std::ranges::all_of(kWays, [&](Way way) {
      return passes_neighbour_test(false, rank(spot, way), ranks_around(spot, way), margin(way));
    });
  }

  void put(Rank load, ColumnSpot spot) {
    ranks_[spot] = orders_.ranks_of(load);
    placement_[load] = {grid_of(orders_).io_row() - spot % stride_, spot / stride_ - 1};
  }
  const CellsByRank& placement() const { return placement_; }

 private:
  const Orders& orders_;
  int k_;
  int stride_;
  std::vector<Ranks> ranks_;
  CellsByRank placement_;
};

}  // namespace gridproof::core::arranging
