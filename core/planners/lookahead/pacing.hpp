// When each of the next departures is wanted on a dock. Both functions are given the loads that still need a
// robot, in order, each with the number of loads that leave before it as its terms' `order`.
#pragma once

#include "gridproof/core/planners/lookahead/tour.hpp"
#include "gridproof/core/planners/shared/departures.hpp"

namespace gridproof::core {

/// Drops are due at the rate that the robots can keep up, until the last of the `left` loads. `round` is a
/// load for each dock, or for each robot if those are more.
void pace_by_robots(const Order& coming, int left, int round, const Site& site, const Departures& departures,
                    PerLoad<Terms>& terms);

/// Where few loads are called, staged loads hold their docks for long, and robots wait for one.
void pace_by_docks(const Order& coming, const Site& site, PerLoad<Terms>& terms);

}  // namespace gridproof::core
