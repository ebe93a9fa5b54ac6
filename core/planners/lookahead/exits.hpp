// A load that waits on a dock for its turn shuts the lane behind that dock. Where successive departures share
// a lane, as they do when goods leave as they came, it is better set down a little to one side.
#pragma once

#include "gridproof/core/planners/shared/departures.hpp"

namespace gridproof::core {

/// The outbound dock that a load in stock is likely to make for once the loads before it have left.
std::optional<Cell> likely_exit(LoadId load, const Site& site, const Departures& departures);

/// The free outbound docks near `own` that are none of the `later` exits. Empty unless `own` is one of those.
std::vector<Cell> docks_out_of_the_way(Cell own, std::span<const Cell> later, const Site& site);

}  // namespace gridproof::core
