// Algorithms 1 and 2 of Zhang, Geft, Yu and Bekris: an idle robot plans one whole errand around all others.
#pragma once

#include "gridproof/core/planners/shared/dispatcher.hpp"

namespace gridproof::core {

/// Both are for the paper's grid, with at most one robot a column.
std::unique_ptr<Dispatcher> prioritized_storage(const Demand& demand, Search search);
std::unique_ptr<Dispatcher> prioritized_retrieval(const Demand& demand, Search search);

/// Removes from `robots` the one nearest to `cell`, and returns it. Ties go to the first.
inline RobotId take_nearest(std::vector<RobotId>& robots, const Fleet& fleet, Cell cell) {
  const auto nearest = std::ranges::min_element(
      robots, {}, [&](RobotId robot) { return manhattan(fleet.pose(robot).cell, cell); });
  const RobotId robot = *nearest;
  robots.erase(nearest);
  return robot;
}

inline std::vector<RobotId> idle_robots(const Fleet& fleet) {
  std::vector<RobotId> idle;
  for (const RobotId robot : fleet.ids()) {
    if (fleet.is_idle(robot)) idle.push_back(robot);
  }
  return idle;
}

}  // namespace gridproof::core
