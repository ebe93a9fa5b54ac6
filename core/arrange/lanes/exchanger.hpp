// Exchanges of loads between slots, each kept only if it does not raise the cost by too much.
#pragma once

#include <array>
#include <vector>

#include "gridproof/core/arrange/lanes/directions.hpp"
#include "gridproof/core/arrange/lanes/travel.hpp"

namespace gridproof::core::arranging {

/// The cost is travel, plus a heavy penalty for each load that fails the neighbour test. Once none fails, no
/// exchange that makes one fail is kept.
class Exchanger {
 public:
  /// Every load is on the board. Keeps references to it and to the directions.
  Exchanger(Board& board, const Directions& directions);

  /// The slots of the loads that fail the neighbour test.
  const std::vector<Slot>& failing() const { return failing_; }

  /// Swaps two loads. With `settling`, each then slides along its new lane to its place in that lane's order.
  void try_swap(Slot a, Slot b, bool settling, int tolerance);

  /// Swaps the `length` loads from `a` inwards with those from `b`, in another lane. Where a lane has no
  /// slack in its order, only a whole stretch of it can move.
  void try_splice(Slot a, Slot b, int length, int tolerance);

 private:
  struct Score {
    int travel = 0;
    int wait = 0;  ///< part of `travel`
    int fault = 0;
  };
  /// Consecutive slots of one lane, or one loose slot.
  struct SlotRange {
    Slot first = 0;
    Slot last = 0;
  };
  using SlotRanges = std::array<SlotRange, 2>;

  bool slides_far(Slot from, Slot to) const;
  Slot settle(Slot slot);
  void swap(Slot a, Slot b);
  void undo_swaps();
  void keep_or_undo(SlotRanges stretches, int tolerance);
  bool rescore(const SlotRanges& stretches, int tolerance);
  Score score(Slot slot) const;
  void record(Slot slot, Score score);

  Board& board_;
  const Directions& directions_;
  Travel travel_;
  std::vector<Score> scores_;  ///< by slot
  std::vector<Slot> failing_;
  std::vector<int> place_;                    ///< of each failing slot in `failing_`
  std::vector<std::pair<Slot, Slot>> swaps_;  ///< of the exchange in hand
  std::vector<std::pair<Slot, Score>> rescored_;
  std::vector<int> seen_;  ///< by slot, the last exchange that rescored it
  int exchanges_ = 0;
};

}  // namespace gridproof::core::arranging
