// The first draft of a placement: lanes that are filled from the front, with loads near their own dock.
#pragma once

#include "gridproof/core/arrange/lanes/directions.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::core::arranging {

struct Sweeping {
  int firmness = 1;  ///< how far a load will go from its dock to keep clear of trouble
  /// Every other lane out takes most of the early departures, which so reach deep cells sooner. The rest
  /// catch up in the back half of the floor.
  bool staggered = false;
};

/// Fills the lanes of an empty board: in turn the earliest departure left in a lane out, and the latest
/// arrival left in a lane in. A few loads may be left failing the neighbour test. Loose slots stay empty.
/// Returns false, with the board unfinished, if the budget is spent.
bool sweep(Board& board, const Directions& directions, Sweeping sweeping, const Budget& budget);

}  // namespace gridproof::core::arranging
