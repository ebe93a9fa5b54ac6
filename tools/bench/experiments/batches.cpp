#include "gridproof/bench/batches.hpp"

#include <algorithm>

#include "gridproof/bench/trial.hpp"
#include "gridproof/core/controller.hpp"
#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/optimal/replay.hpp"

namespace gridproof::bench {
namespace {

char undone(char letter) {
  switch (Action{letter}) {
    case Action::Forward: return letter;
    case Action::Clockwise: return letter_of(Action::CounterClockwise);
    case Action::CounterClockwise: return letter_of(Action::Clockwise);
    default: return letter_of(Action::Wait);
  }
}

/// The robots turn about, retrace their steps empty, and turn about again. The motion rules read the same
/// backwards, so this is valid wherever `plan` is.
PhasePlan way_back(const PhasePlan& plan) {
  const std::string about(2, letter_of(Action::Clockwise));
  PhasePlan back{plan.phase, {}, {}};
  for (std::string actions : plan.actions) {
    actions.resize(core::makespan_of(plan), letter_of(Action::Wait));
    std::ranges::reverse(actions);
    std::ranges::transform(actions, actions.begin(), undone);
    back.actions.push_back(about + actions + about);
  }
  return back;
}

int validated_sum(const Instance& instance, Phase phase,
                  const std::function<PhasePlan(int batch)>& plan_batch) {
  PhasePlan whole{phase, PerRobot<std::string>(instance.robots.size()), {}};
  int sum = 0;
  for (int batch = 0; batch < instance.rows; ++batch) {
    const PhasePlan plan = plan_batch(batch);
    sum += core::makespan_of(plan);
    core::append(whole, plan, Step{core::makespan_of(whole)});
    core::append(whole, way_back(plan), Step{core::makespan_of(whole)});
  }
  validated_figures({instance, {whole}});
  return sum;
}

/// The instance with only these loads, numbered in this order, which is also their order of arrival and
/// departure.
Instance with_only(Instance instance, std::span<const LoadId> loads) {
  Arrangement cells;
  instance.departure.clear();
  for (const LoadId load : loads) {
    instance.departure.push_back(LoadId{cells.count()});
    cells.push_back((*instance.arrangement)[load]);
  }
  instance.loads = numbered_loads(cells.count());
  instance.arrival = instance.departure;
  instance.actual_departure.reset();
  instance.arrangement = std::move(cells);
  return instance;
}

/// `loads` gives the whole instance's id for each of the controller's.
void take_step(core::Controller& controller, std::span<const LoadId> loads, PhasePlan& plan) {
  const core::Commands commands = solved(controller.step());
  for (const RobotId robot : plan.actions.ids()) plan.actions[robot] += letter_of(commands.robots[robot]);
  for (const LoadId load : commands.conveyor) plan.conveyor.push_back({commands.step, loads[index_of(load)]});
}

PhasePlan store_batch(const Instance& instance, int batch, core::Planner planner) {
  const auto loads = std::span(*instance.arrival).first(static_cast<std::size_t>(batch + 1) * instance.cols);
  core::StorageController controller(with_only(instance, loads), {planner}, batch);
  PhasePlan plan{Phase::Storage, PerRobot<std::string>(instance.robots.size()), {}};
  while (!controller.done()) take_step(controller, loads, plan);
  return plan;
}

PhasePlan retrieve_batch(const Instance& instance, int batch, core::Planner planner) {
  const auto loads =
      std::span(instance.effective_departure()).subspan(static_cast<std::size_t>(batch) * instance.cols);
  Instance rest = with_only(instance, loads);
  // The later batches must stay where they are, and lookahead acts on a forecast only while that has been
  // right.
  if (planner == core::Planner::Lookahead)
    std::ranges::rotate(rest.departure, rest.departure.begin() + instance.cols);
  core::RetrievalController controller(rest, {planner});
  for (int load = 0; load < instance.cols; ++load) controller.reveal(LoadId{load});
  PhasePlan plan{Phase::Retrieval, PerRobot<std::string>(instance.robots.size()), {}};
  while (std::ssize(plan.conveyor) < instance.cols) take_step(controller, loads, plan);
  return plan;
}

}  // namespace

int sum_of_optimal_batches(const Instance& instance, Phase phase, const Budget& budget) {
  return validated_sum(instance, phase, [&](int batch) {
    return solved(core::solve_batch(instance, phase, batch, {.budget = budget}));
  });
}

int sum_of_planned_batches(const Instance& instance, Phase phase, core::Planner planner) {
  const auto plan_batch = phase == Phase::Storage ? store_batch : retrieve_batch;
  return validated_sum(instance, phase, [&](int batch) { return plan_batch(instance, batch, planner); });
}

}  // namespace gridproof::bench
