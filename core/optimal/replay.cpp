#include "gridproof/core/optimal/replay.hpp"

#include <algorithm>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/actions.hpp"

namespace gridproof::core {

int makespan_of(const PhasePlan& plan) {
  int steps = 0;
  for (const std::string& actions : plan.actions) steps = std::max(steps, length_of(actions));
  for (const auto* events : {&pushes_of(plan), &receipts_of(plan)}) {
    for (const ConveyorEvent& event : *events) steps = std::max(steps, event.step.value);
  }
  return steps;
}

PerRobot<Pose> final_poses(PerRobot<Pose> starts, const PhasePlan& plan) {
  for (const RobotId robot : starts.ids()) {
    for (const char letter : plan.actions[robot]) starts[robot] = after(starts[robot], Action{letter});
  }
  return starts;
}

PerRobot<Pose> starting_poses(const Trace& trace, Phase phase) {
  const bool follows_storage =
      phase == Phase::Retrieval && !trace.phases.empty() && trace.phases.front().phase == Phase::Storage;
  return follows_storage ? final_poses(trace.instance.robots, trace.phases.front()) : trace.instance.robots;
}

void append(PhasePlan& plan, const PhasePlan& more, Step from) {
  for (const RobotId robot : plan.actions.ids()) {
    if (more.actions[robot].empty()) continue;
    plan.actions[robot].resize(from.value, letter_of(Action::Wait));
    plan.actions[robot] += more.actions[robot];
  }
  for (const auto [step, load] : more.conveyor) plan.conveyor.push_back({step + from.value, load});
}

PhasePlan tidied(PhasePlan plan) {
  for (std::string& actions : plan.actions)
    actions.erase(actions.find_last_not_of(letter_of(Action::Wait)) + 1);
  std::ranges::sort(plan.conveyor);
  return plan;
}

}  // namespace gridproof::core
