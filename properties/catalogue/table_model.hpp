// What the reservation table should know, kept in the most obvious way: every robot's letters from state 0.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "gridproof/core/search/reservations.hpp"

namespace gridproof::properties {

struct TableModel {
  struct Resting {
    Cell cell;
    core::Rest rest;
  };

  core::Grid floor;
  PerRobot<Pose> starts;
  PerRobot<std::string> letters;
  std::set<std::pair<Step, Cell>> pushes;
  std::vector<Resting> rests;
  Step now;  ///< nothing is asked of earlier states

  /// Past its letters a robot stands for good.
  Pose pose(RobotId robot, Step state) const;
  bool is_laden(RobotId robot, Step state) const;
  /// The last state in which anything changes.
  Step last_change() const;
  /// The other robots against which `robot` breaks a motion rule after state `since`, ascending.
  std::vector<RobotId> crossed_by(RobotId robot, Step since) const;
  /// Whether no two robots break a motion rule, and none stands on a cell as a load is pushed onto it.
  bool is_sound() const;

  /// A question about `now` or later that `table` answers wrongly, if there is one.
  std::optional<std::string> difference_from(const core::Reservations& table) const;
};

}  // namespace gridproof::properties
