// Local search on a full board.
#pragma once

#include <cstdint>

#include "gridproof/core/arrange/lanes/board.hpp"
#include "gridproof/core/random.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::core::arranging {

/// Exchanges loads near those that fail the neighbour test. Returns the fewest that failed at any time; if
/// that is 0 the board is left so. Gives up when `patience` tries in a row bring no new low, or the budget is
/// spent.
int mend(Board& board, std::int64_t patience, Random& random, const Budget& budget);

/// Simulated annealing on the cost of travel, with `rounds` tries for each load in a lane, or fewer if the
/// budget is spent. No load comes to fail the neighbour test. A board on which one fails already is left as
/// it is.
void polish(Board& board, int rounds, Random& random, const Budget& budget);

}  // namespace gridproof::core::arranging
