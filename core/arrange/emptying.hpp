// A floor from which the loads leave in a given order. Storage, run backwards, is such an emptying too.
#pragma once

#include <cassert>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

class Emptying {
 public:
  /// The turn of a cell with no load: it is vacant before any load leaves, however early.
  static constexpr int kVacant = -kUnreached;

  Emptying(const Floor& floor, const Arrangement& arrangement, const Order& order) : turns_(floor, kVacant) {
    cells_.reserve(order.size());
    for (const LoadId load : order) {
      assert(floor.is_storage(arrangement[load]) && turn_of(arrangement[load]) == kVacant);
      turns_[arrangement[load]] = count();
      cells_.push_back(arrangement[load]);
    }
  }

  int count() const { return static_cast<int>(cells_.size()); }
  /// A load's turn is its place in the order, from 0.
  int turn_of(Cell cell) const { return turns_[cell]; }
  Cell cell_of(int turn) const { return cells_[turn]; }

  /// For a flood: the cells that are free once the load of `turn` has left.
  auto vacant_after(int turn) const {
    return [this, turn](Cell cell) { return turn_of(cell) <= turn; };
  }

 private:
  PerCell<int> turns_;
  std::vector<Cell> cells_;
};

inline Order reversed(const Order& order) { return {order.rbegin(), order.rend()}; }

}  // namespace gridproof::core
