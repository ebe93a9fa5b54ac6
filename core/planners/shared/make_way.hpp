// The step that cannot fail, on which every planner's completeness rests: see docs/planners.md.
#pragma once

#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// Queues a haul that has a route free of loads, whatever robots are parked where. Those in the way are moved
/// aside first. A route longer than `Site::longest_way` is driven in hops, each of which is a relocation.
///
/// Returns false if there is no route, no robot can reach it, or the robots leave no room to move a load at
/// all.
[[nodiscard]] bool force_haul(Site& site, const Haul& haul);

/// Along a chain whose last cell is a hole, calls `move(from, hole)` for each cell that is `occupied`, the
/// farthest first. That frees the first occupied cell and fills the hole, and leaves all between as full as
/// they were.
template <class Occupied, class Move>
bool shift_along(const Route& chain, Occupied occupied, Move move) {
  Cell hole = chain.back();
  for (auto from = chain.rbegin() + 1; from != chain.rend(); ++from) {
    if (!occupied(*from)) continue;
    if (!move(*from, hole)) return false;
    hole = *from;
  }
  return true;
}

}  // namespace gridproof::core
