// The robots' queues of actions, kept in step with the table's robot layer.
//
//     now              free_at           end of the queue
//      |---- firm ------->|---- provisional ---->|---- parked for good ...
//
// The provisional part only takes the robot to a cell that it can hold, and may be replaced.
#pragma once

#include <string>

#include "gridproof/core/search/reservations.hpp"

namespace gridproof::core {

class Fleet {
 public:
  Fleet(const PerRobot<Pose>& poses, Reservations& table);

  auto ids() const { return robots_.ids(); }
  int count() const { return robots_.count(); }
  Step now() const { return now_; }

  Pose pose(RobotId robot) const { return robots_[robot].pose; }
  Step free_at(RobotId robot) const { return robots_[robot].free_at; }
  Pose free_pose(RobotId robot) const { return robots_[robot].free_pose; }
  Cell parking(RobotId robot) const { return robots_[robot].parking; }
  /// Whether the robot has no firm action left.
  bool is_idle(RobotId robot) const { return free_at(robot) == now_; }
  bool all_idle() const;

  /// The provisional part. Its actions are valid until the robot's queue next changes.
  Course provisional(RobotId robot) const;
  void replace_provisional(RobotId robot, std::string_view actions, Reservations& table);
  /// Makes the first `steps` of the provisional part firm; by default all of it.
  void make_firm(RobotId robot, std::size_t steps = std::string::npos);

  /// Takes the next step's actions off the queues.
  PerRobot<Action> advance();
  /// Whether no robot has an action left, firm or not.
  bool stands_still() const;
  /// Goes on to `state`. The fleet must stand still.
  void stand_until(Step state);

 private:
  struct Robot {
    Pose pose;
    Pose free_pose;
    Cell parking;
    Step free_at;
    Step queued_at;  ///< the state from which `queue` runs
    std::string queue;
  };

  PerRobot<Robot> robots_;
  Step now_;
};

}  // namespace gridproof::core
