// Where to put a load that is in another's way in retrieval, so that it is in no one's way again.
#pragma once

#include "gridproof/core/planners/shared/departures.hpp"
#include "gridproof/core/planners/shared/unblock.hpp"

namespace gridproof::core {

/// A blocker that leaves soon waits on an outbound dock, which costs no relocation. Refuges that leave room
/// for the way's other blockers come first, and then those that are forecast to cost the fewest relocations.
std::unique_ptr<Refuges> refuges_near_docks(const Site& site, const Departures& departures);

}  // namespace gridproof::core
