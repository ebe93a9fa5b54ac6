#include "gridproof/validator/rules/setting.hpp"

#include <algorithm>

#include "gridproof/validator/rules/form.hpp"

namespace gridproof::validator {
namespace {

void add_phases(Setting& setting, std::span<const PhasePlan> phases) {
  setting.parts.reserve(phases.size());
  for (const PhasePlan& plan : phases) {
    form::check_events(setting.instance, plan);
    setting.parts.push_back({.phase = plan.phase,
                             .actions = plan.actions,
                             .tally = form::checked_tally(setting, plan.actions, name_of(plan.phase)),
                             .pushes = pushes_of(plan),
                             .receipts = receipts_of(plan)});
  }
}

void add_logs(Setting& setting, std::span<const PhaseLog> logs) {
  if (logs.empty()) return;
  if (logs.size() != setting.parts.size()) form::refuse("phases", "they do not have one log each");
  for (std::size_t i = 0; i < logs.size(); ++i) {
    Part& part = setting.parts[i];
    part.rows = logs[i].rows;
    part.conveyor_lines = logs[i].conveyor_lines;
    form::check_log(setting.instance, part);
  }
}

void add_run(Setting& setting, const TimedRun& run) {
  if (!setting.parts.empty()) form::refuse("phases", "the plan has both steps and a run");
  form::check_run(setting.instance, run);
  setting.run = &run;
  for (const PhaseRun& phase : run.phases) {
    Part& part = setting.parts.emplace_back(Part{.phase = phase.phase});
    part.timed.reserve(phase.rows.size());
    for (const TimedOperation& row : phase.rows) {
      const bool waits = row.operation.kind == Operation::Kind::Robot && row.operation.action == Action::Wait;
      if (!waits) part.timed.push_back(&row);
    }
    std::ranges::stable_sort(part.timed, {}, &TimedOperation::start);
  }
}

Floor floor_under(const Map& map) {
  std::vector<std::string> lines(map.rows, std::string(map.cols, static_cast<char>(Ground::Storage)));
  auto blocked = map.blocked.begin();
  for (std::string& line : lines) {
    for (char& cell : line) {
      if (*blocked++) cell = static_cast<char>(Ground::Blocked);
    }
  }
  return Floor::from_lines(lines);
}

Setting setting_on_map(const Plan& plan, RuleSet rules) {
  const Imported& imported = *plan.imported;
  form::check_imported(plan);
  Setting setting{.instance = plan.trace.instance,
                  .floor = floor_under(imported.map),
                  .rules = rules,
                  .headings = imported.headings,
                  .starts = imported.starts ? &*imported.starts : nullptr,
                  .goals = imported.goals ? &*imported.goals : nullptr,
                  .start_headings = imported.start_headings,
                  .vanish = imported.vanish,
                  .stated = &imported.stated,
                  .ticks = imported.ticks ? &*imported.ticks : nullptr,
                  .tasks = imported.tasks ? &*imported.tasks : nullptr};
  form::check_instance(setting.instance, setting.floor);
  add_phases(setting, plan.trace.phases);
  if (imported.requested) {
    Part& part = setting.parts.front();
    setting.executed = part;
    part.actions = *imported.requested;
    part.tally = form::checked_tally(setting, part.actions, "plannerPaths");
  }
  return setting;
}

Setting setting_on_floor(const Trace& trace) {
  Setting setting{.instance = trace.instance, .floor = form::checked_floor(trace.instance)};
  add_phases(setting, trace.phases);
  return setting;
}

}  // namespace

Setting setting_of(const Trace& trace) {
  Setting setting = setting_on_floor(trace);
  form::check_phases(setting);
  return setting;
}

Setting setting_of(const Plan& plan, std::optional<RuleSet> rules) {
  Setting setting =
      plan.imported ? setting_on_map(plan, rules.value_or(RuleSet::Classic)) : setting_on_floor(plan.trace);
  add_logs(setting, plan.logs);
  if (plan.run) add_run(setting, *plan.run);
  form::check_phases(setting);
  return setting;
}

}  // namespace gridproof::validator
