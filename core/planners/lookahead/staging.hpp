// Taking a load to a dock before it is called, at no other load's expense.
#pragma once

#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// Whether every shortest way out leaves room for the robots, however staged loads lengthen it.
bool has_room_to_stage(const Site& site);

/// Up to `most` free outbound docks, nearest first, that are neither `spoken_for` nor another load's only
/// exit, and to which the load can be carried in at most `longest` moves.
std::vector<Cell> harmless_docks(const Site& site, LoadId load, const CellSet& spoken_for, int longest,
                                 int most);

}  // namespace gridproof::core
