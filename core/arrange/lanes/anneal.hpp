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

struct Polishing {
  int rounds = 0;      ///< tries for each load in a lane
  int reach = 0;       ///< how many rows and columns away a partner may be
  int first_heat = 0;  ///< in sixteenths of a step. Much heat leaves faults that no later exchange undoes.
};

/// Simulated annealing on the cost of travel, cut short if the budget is spent. No load comes to fail the
/// neighbour test. A board on which one fails already is left as it is.
void polish(Board& board, Polishing polishing, Random& random, const Budget& budget);

}  // namespace gridproof::core::arranging
