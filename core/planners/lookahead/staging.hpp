// Taking a load to a dock before it is called, at no other load's expense.
#pragma once

#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// Whether every shortest way out leaves room for the robots, however staged loads lengthen it.
bool has_room_to_stage(const Site& site);

/// Queues the load's haul to an outbound dock on which it shuts in no load that has a way out now. Returns
/// false, with nothing changed, if there is no such dock or no path.
bool try_stage(Site& site, RobotId robot, LoadId load);

}  // namespace gridproof::core
