// Timed logs, which hold runs.
#include "gridproof/traces/plans/log_table.hpp"

namespace gridproof::plans {

Plan read_timed_log(const TextFile& file, const PlanContext& context) {
  enum : std::uint8_t { kStart = LogTable::kOwn, kEnd };
  LogTable table(file, context, true, {{"start"}, {"end"}});
  const auto seconds_in = [&](std::size_t column) {
    const auto seconds = Seconds::parse(table.required_text(column));
    if (!seconds) table.fail(column, "this is no number of seconds", "Write one");
    return *seconds;
  };
  std::array<std::optional<PhaseRun>, LogTable::kPhases.size()> phases;
  while (table.next()) {
    const Phase phase = table.phase();
    std::optional<PhaseRun>& part = phases[static_cast<std::size_t>(phase)];
    if (!part) part = PhaseRun{phase};
    if (table.is_bare()) continue;
    const Operation operation = table.is_conveyor() ? table.conveyor_operation(phase, true)
                                                    : Operation{Operation::Kind::Robot, table.robot(),
                                                                table.action(), table.named_load()};
    if (operation.kind == Operation::Kind::Robot && operation.action == Action::Wait) continue;
    part->rows.push_back({operation, seconds_in(kStart), seconds_in(kEnd), static_cast<int>(table.line())});
  }
  Plan plan{.format = PlanFormat::TimedLog, .trace = {.instance = *context.instance}, .run = TimedRun{}};
  for (std::optional<PhaseRun>& part : phases) {
    if (part) plan.run->phases.push_back(std::move(*part));
  }
  if (plan.run->phases.empty()) LogTable::refuse_empty();
  return plan;
}

}  // namespace gridproof::plans
