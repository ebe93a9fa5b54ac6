// An arrangement whose loads leave in a given order.
#pragma once

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core::arranging {

/// `floor` with at most `rows` rows of storage, if it is the paper's grid. That floor alone can be far larger
/// than the input that names it, so work must not follow its area.
inline Floor front_of(const Floor& floor, int rows) {
  return floor.is_grid() && rows < floor.rows() - 1 ? Floor::grid(rows, floor.cols()) : floor;
}

/// A load's turn is its place in the order, from 0. Cells are those of `floor()`, which has the same ways as
/// the floor given.
class Emptying {
 public:
  /// The turn of a cell with no load: it is vacant before any load leaves, however early.
  static constexpr int kVacant = -kUnreached;

  Emptying(const Floor& floor, const Arrangement& arrangement, const Order& order)
      // One empty row behind the deepest load joins all that the rows behind it would.
      : floor_(front_of(floor, arrangement.empty() ? 1 : floor.rows() - std::ranges::min(arrangement).row)),
        turns_(floor_, kVacant) {
    cells_.reserve(order.size());
    for (const LoadId load : order) {
      const Cell cell{arrangement[load].row - (floor.rows() - floor_.rows()), arrangement[load].col};
      turns_[cell] = count();
      cells_.push_back(cell);
    }
  }

  const Floor& floor() const { return floor_; }
  int count() const { return static_cast<int>(cells_.size()); }
  int turn_of(Cell cell) const { return turns_[cell]; }
  /// By turn.
  const std::vector<Cell>& cells() const { return cells_; }

 private:
  Floor floor_;
  PerCell<int> turns_;
  std::vector<Cell> cells_;
};

inline Order reversed(const Order& order) { return {order.rbegin(), order.rend()}; }

}  // namespace gridproof::core::arranging
