#include "gridproof/traces/plans/respell.hpp"

#include <algorithm>

#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof {
namespace {

/// The letter for what changed between two rows. Whether it could change so is for the validator to say.
Action change_between(const Stance& before, const Stance& after, bool headings) {
  const auto [from, heading] = before.pose;
  const Cell to = after.pose.cell;
  if (from != to) {
    const int way = to.row < from.row ? 0 : to.col > from.col ? 1 : to.row > from.row ? 2 : 3;
    return headings ? Action::Forward : static_cast<Action>(kCompassLetters[way]);
  }
  const int quarters = (static_cast<int>(after.pose.heading) - static_cast<int>(heading) + 4) % 4;
  if (quarters != 0) return quarters == 1 ? Action::Clockwise : Action::CounterClockwise;
  if (before.load == after.load) return Action::Wait;
  return after.load ? Action::Pick : Action::Drop;
}

/// Calls `visit(robot, step, action)` for each action of a phase but the waits, in time order for each robot.
/// Returns each robot's last step.
template <class Visit>
PerRobot<Step> for_each_action(const Plan& plan, std::size_t phase, Visit visit) {
  const PerRobot<std::string>& strings = plan.trace.phases[phase].actions;
  PerRobot<Step> last(strings.size());
  for (const RobotId robot : strings.ids()) {
    ActionReader reader(strings[robot]);
    while (const auto next = reader.next()) visit(robot, next->step, next->action);
    last[robot] = {reader.steps()};
  }
  if (plan.logs.empty()) return last;
  PerRobot<Stance> stances(strings.size());
  const bool headings = plan.has_headings();
  for (const LogRow& row : plan.logs[phase].rows) {
    const Action action = row.action ? *row.action : change_between(stances[row.robot], row.stance, headings);
    if (row.step > Step{0} && action != Action::Wait) visit(row.robot, row.step, action);
    stances[row.robot] = row.stance;
    last[row.robot] = row.step;
  }
  return last;
}

bool needs_counts(const Plan& plan) {
  std::uint64_t letters = 0;
  for (std::size_t phase = 0; phase < plan.logs.size(); ++phase) {
    for (const Step last : for_each_action(plan, phase, [](auto...) {})) letters += last.value;
  }
  // The instance and the conveyor need room too.
  return plan.trace.instance.stream || letters > kMaxFileBytes / 2;
}

}  // namespace

Plan without_actions(const Plan& plan, PlanFormat format) {
  Plan result{.format = format, .trace = {.instance = plan.trace.instance}, .imported = plan.imported};
  for (const PhasePlan& phase : plan.trace.phases) {
    result.trace.phases.push_back({phase.phase, PerRobot<std::string>(phase.actions.size()), phase.conveyor,
                                   phase.pushes, phase.receipts});
  }
  if (result.imported) result.imported->requested.reset();
  return result;
}

Trace spelt_in_letters(const Plan& plan) {
  if (plan.logs.empty()) return plan.trace;
  Trace trace = without_actions(plan, PlanFormat::Trace).trace;
  const ActionWriter blank(needs_counts(plan));
  for (std::size_t phase = 0; phase < plan.logs.size(); ++phase) {
    PerRobot<ActionWriter> writers(trace.instance.robots.size(), blank);
    const PerRobot<Step> last = for_each_action(
        plan, phase, [&](RobotId robot, Step step, Action action) { writers[robot].add(step, action); });
    for (const RobotId robot : writers.ids()) {
      writers[robot].wait_until(last[robot]);
      trace.phases[phase].actions[robot] = writers[robot].letters();
    }
  }
  return trace;
}

Plan spelt_in_action_rows(const Plan& plan) {
  Plan result = without_actions(plan, PlanFormat::ActionLog);
  for (std::size_t phase = 0; phase < plan.trace.phases.size(); ++phase) {
    std::vector<LogRow>& rows = result.logs.emplace_back().rows;
    PerRobot<Step> acted(plan.trace.instance.robots.size());
    const PerRobot<Step> last = for_each_action(plan, phase, [&](RobotId robot, Step step, Action action) {
      rows.push_back({step, robot, action});
      acted[robot] = step;
    });
    for (const RobotId robot : last.ids()) {
      if (last[robot] > acted[robot]) rows.push_back({last[robot], robot, Action::Wait});
    }
    std::ranges::sort(rows, {}, [](const LogRow& row) { return std::pair(row.step, row.robot); });
  }
  return result;
}

}  // namespace gridproof
