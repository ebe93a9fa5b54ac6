// A placement in the making, kept so that the neighbour test of a cell is four array reads.
#pragma once

#include "gridproof/core/arrange/lanes/lanes.hpp"
#include "gridproof/core/arrange/neighbour_test.hpp"

namespace gridproof::core::arranging {

/// Where every load `passes`, the placement satisfies both orders and is k-robust. On a full floor whose
/// docks and aisles are all joined, the converse holds too.
class Board {
 public:
  /// With no load placed yet. Keeps references to `orders` and `lanes`.
  Board(const Orders& orders, const Lanes& lanes, int k);

  const Orders& orders() const { return orders_; }
  const Lanes& lanes() const { return lanes_; }
  const Lanes::Place& place(Slot slot) const { return lanes_.places[slot]; }
  int slot_count() const { return static_cast<int>(ranks_.size()); }
  /// By how many places a neighbour must be ahead of a load.
  int margin(Way way) const { return way == kOut ? k_ : 0; }

  Ranks ranks(Slot slot) const { return ranks_[slot]; }
  int rank(Slot slot, Way way) const { return ranks_[slot][way]; }
  bool holds_load(Slot slot) const { return slot < lanes_.shape_size && rank(slot, kOut) != kWall; }
  bool is_placed(Rank load) const { return slots_[load] != lanes_.wall(); }
  Slot slot_of(Rank load) const { return slots_[load]; }
  int group_of(Rank load) const { return lanes_.dock_groups[orders_.home_dock(load)]; }
  /// The dock at which it arrives.
  Cell home_of(Rank load) const { return homes_[load]; }

  /// A way in that leads to another group's docks is a wall.
  [[gnu::always_inline]] std::array<int, 4> ranks_around(Slot slot, Way way) const {
    std::array<int, 4> found{};
    for (int side = 0; side < 4; ++side) {
      const Slot next = place(slot).around[side];
      const bool foreign = way == kIn && !groups_.empty() && groups_[next] != groups_[slot];
      found[side] = foreign ? kWall : rank(next, way);
    }
    return found;
  }
  bool passes(Slot slot, Way way) const {
    return passes_neighbour_test(false, rank(slot, way), ranks_around(slot, way), margin(way));
  }
  bool passes(Slot slot) const { return passes(slot, kOut) && passes(slot, kIn); }

  void put(Rank load, Slot slot) {
    ranks_[slot] = orders_.ranks_of(load);
    slots_[load] = slot;
    if (!groups_.empty()) groups_[slot] = group_of(load);
  }
  void swap(Slot a, Slot b) {
    std::swap(ranks_[a], ranks_[b]);
    slots_[rank(a, kOut)] = a;
    slots_[rank(b, kOut)] = b;
    if (!groups_.empty()) std::swap(groups_[a], groups_[b]);
  }

  /// Its cells are those of the shape.
  void put_all(const CellsByRank& placement);
  /// kUnplaced for a load that is not on the board.
  CellsByRank placement() const;

 private:
  const Orders& orders_;
  const Lanes& lanes_;
  int k_;
  std::vector<Ranks> ranks_;  ///< by slot
  std::vector<int> groups_;   ///< by slot; empty where there is only one
  std::vector<Slot> slots_;   ///< by load
  std::vector<Cell> homes_;   ///< by load
};

}  // namespace gridproof::core::arranging
