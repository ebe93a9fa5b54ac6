// The first draft of a placement: lanes that are filled from the front, with loads near their own dock.
#pragma once

#include "gridproof/core/arrange/lanes/directions.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::core::arranging {

/// Fills the lanes of an empty board: in turn the earliest departure left in a lane out, and the latest
/// arrival left in a lane in. A few loads may be left failing the neighbour test. Loose slots stay empty.
///
/// `firmness`, from 1, is how far a load will go from its dock to keep clear of trouble.
/// Returns false, with the board unfinished, if the budget is spent.
bool sweep(Board& board, const Directions& directions, int firmness, const Budget& budget);

}  // namespace gridproof::core::arranging
