// The way that each lane serves. A lane out is sorted by departure and a lane in by arrival, so that its own
// loads and those beside it travel straight along it.
#pragma once

#include "gridproof/core/arrange/lanes/board.hpp"
#include "gridproof/core/random.hpp"

namespace gridproof::core::arranging {

/// By lane.
using Directions = std::vector<Way>;

/// `lanes_out` of the lanes lead out and the rest in, evenly mixed. Lanes then trade ways until, as far as
/// can be, every slot is in or beside a lane of each.
Directions mixed_directions(const Lanes& lanes, int lanes_out, bool mirrored, Random& random);

/// The way in whose order each lane of a full board more nearly is.
Directions directions_of(const Board& board);

}  // namespace gridproof::core::arranging
