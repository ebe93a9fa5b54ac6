// When each of the next departures is wanted on a dock.
#pragma once

#include "gridproof/core/planners/lookahead/tour.hpp"
#include "gridproof/core/planners/shared/departures.hpp"

namespace gridproof::core {

/// Terms for the loads that leave next, in that order, where they are called well ahead. Drops are due at the
/// rate that the robots can keep up. `round` is a load for each dock, or for each robot if those are more.
std::vector<Terms> paced_by_robots(const Order& coming, int round, const Site& site,
                                   const Departures& departures);

/// Terms for a load that will be staged, with `ahead` loads to leave before it. Staged loads hold their docks
/// for long, so the docks set the pace, and robots wait for them.
Terms paced_by_docks(int ahead, Step now);

}  // namespace gridproof::core
