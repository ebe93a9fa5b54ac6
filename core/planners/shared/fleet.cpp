#include "gridproof/core/planners/shared/fleet.hpp"

#include <algorithm>

namespace gridproof::core {
namespace {

Pose after_all(Pose pose, std::string_view actions) {
  for (const char letter : actions) pose = after(pose, static_cast<Action>(letter));
  return pose;
}

std::string_view skip(std::string_view actions, int steps) {
  return actions.substr(std::min<std::size_t>(steps, actions.size()));
}

}  // namespace

Fleet::Fleet(const PerRobot<Pose>& poses, Reservations& table) {
  for (const RobotId robot : poses.ids()) {
    robots_.push_back({.pose = poses[robot], .free_pose = poses[robot], .parking = poses[robot].cell});
    table.place(robot, poses[robot].cell);
  }
}

bool Fleet::all_idle() const {
  return std::ranges::all_of(robots_, [&](const Robot& robot) { return robot.free_at == now_; });
}

Course Fleet::provisional(RobotId robot) const {
  const Robot& state = robots_[robot];
  return {robot, state.free_pose, state.free_at, skip(state.queue, state.free_at - state.queued_at)};
}

void Fleet::replace_provisional(RobotId robot, std::string_view actions, Reservations& table) {
  table.release(provisional(robot));
  Robot& state = robots_[robot];
  state.queue.erase(0, now_ - state.queued_at);
  state.queued_at = now_;
  state.queue.resize(state.free_at - now_);
  state.queue += actions;
  state.parking = after_all(state.free_pose, actions).cell;
  table.reserve(provisional(robot));
}

void Fleet::make_firm(RobotId robot, std::size_t steps) {
  const std::string_view actions = provisional(robot).actions.substr(0, steps);
  Robot& state = robots_[robot];
  state.free_pose = after_all(state.free_pose, actions);
  state.free_at = state.free_at + static_cast<int>(actions.size());
}

PerRobot<Action> Fleet::advance() {
  PerRobot<Action> actions;
  actions.reserve(robots_.size());
  for (Robot& robot : robots_) {
    const std::string_view left = skip(robot.queue, now_ - robot.queued_at);
    actions.push_back(left.empty() ? Action::Wait : static_cast<Action>(left.front()));
    robot.pose = after(robot.pose, actions.back());
    if (robot.free_at == now_) {
      ++robot.free_at;
      robot.free_pose = robot.pose;
    }
  }
  ++now_;
  return actions;
}

bool Fleet::stands_still() const {
  return std::ranges::all_of(
      robots_, [&](const Robot& robot) { return skip(robot.queue, now_ - robot.queued_at).empty(); });
}

void Fleet::stand_until(Step state) {
  now_ = state;
  for (Robot& robot : robots_) robot.free_at = state;
}

}  // namespace gridproof::core
