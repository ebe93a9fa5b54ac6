// The expected departures played forward: when each cell gets a way out, and what one more load would change.
#pragma once

#include "gridproof/core/planners/shared/departures.hpp"

namespace gridproof::core {

/// Time is counted in turns here: 0 is now, and each load or truck that is expected to leave takes one.
class Unloading {
 public:
  static constexpr int kNever = kUnreached;

  /// What a load on a cell would do to the others.
  struct Harm {
    int shut_in = 0;  ///< loads that would have no way out at their turn
    double sealed =
        0;  ///< free cells that it would cut off, each weighed by the share of all turns that it lasts
    int sealed_now = 0;  ///< those of them that can be reached now
  };

  explicit Unloading(const Floor& floor);

  /// Plays the stock less `newcomer` forward. A load that is shut in has its blockers leave with it.
  void play(const Stock& stock, const Departures& departures, LoadId newcomer);

  int turns() const { return turns_; }
  int own_turn() const { return own_turn_; }
  /// The turn in which the cell is rid of its load: 0 if it has none.
  int cleared(Cell cell) const { return cells_[cell].cleared; }
  /// Of the newcomer on a free cell. It costs only as many cells as hang on that one.
  Harm harm_at(Cell cell);

 private:
  struct State {
    int cleared = 0;
    int opened = kNever;  ///< the turn from which it is clear, with a clear way out
    int order = kNever;   ///< in which the cells open; each but a dock has a neighbour before it
    int delayed = -1;     ///< in `harm_at`, when it would open instead; -1 if that does not change
  };

  void open_from(std::span<const Cell> cells, int turn);
  void dig_out(Cell cell, int turn);
  bool touches_open(Cell cell) const;
  void find_dependents(Cell cell);
  void delay_dependents();

  Flood open_;
  Flood dig_;
  PerCell<State> cells_;
  std::vector<Cell> dependents_;
  int turns_ = 0;
  int own_turn_ = kNever;
};

}  // namespace gridproof::core
