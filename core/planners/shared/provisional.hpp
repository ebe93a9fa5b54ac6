// Hauls that take precedence over other robots' parking.
#pragma once

#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// Queues the haul for this robot, firm up to the drop or the way out of a door. Robots whose provisional
/// parking is in the way get new parking. Returns false, with nothing changed, if there is no path.
bool try_haul(Site& site, RobotId robot, const Haul& haul);

/// The same for a robot that only drives to `cell`, and waits there. If it can, it leaves robots that are
/// parked beneath other loads where they are.
bool try_drive(Site& site, RobotId robot, Cell cell);

/// Queues a haul that has a route free of loads: by one of the robots that can start it soonest, or else by
/// force_haul, whose result it gives.
[[nodiscard]] bool haul_by_any_robot(Site& site, const Haul& haul);
/// The same without force_haul.
bool try_haul_by_any_robot(Site& site, const Haul& haul);

}  // namespace gridproof::core
