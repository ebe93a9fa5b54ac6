// The parts of a JSON instance that say nothing of its loads: the floor and the robots.
#pragma once

#include "gridproof/traces/json/fields.hpp"

namespace gridproof::json {

/// From `floor`, or from `rows` and `cols`.
Floor read_floor(const Value& instance, Version version);

/// From a count, or from a list of poses on distinct open cells.
PerRobot<Pose> read_robots(const Value& robots, const Floor& floor, Version version);

}  // namespace gridproof::json
