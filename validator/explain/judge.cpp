#include "gridproof/validator/explain/judge.hpp"

#include <fmt/core.h>
#include <range/v3/view/zip.hpp>

#include <algorithm>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/plans/no_timing.hpp"
#include "gridproof/validator/explain/costs.hpp"
#include "gridproof/validator/explain/diagnose.hpp"
#include "gridproof/validator/explain/report.hpp"
#include "gridproof/validator/rules/examine.hpp"

namespace gridproof::validator {
namespace {

/// Swapped axes often put a robot's start off the floor, which is a fault of form.
Verdict validate_or_explain(const std::string& name, const Plan& plan, const Options& options) {
  try {
    return validate(plan, options);
  } catch (const InputError& error) {
    InputError::Parts parts = error.in_file(name).parts();
    if (plan.floor_kind() != FloorKind::Map || parts.place != "robots") throw InputError(std::move(parts));
    for (const std::string& hint : diagnose(plan, options)) {
      parts.remedy += (parts.remedy.empty() ? "Hint: " : ". Hint: ") + hint.substr(0, hint.size() - 1);
    }
    throw InputError(std::move(parts));
  }
}

void note_path_scope(Plan& plan, const Verdict& verdict) {
  const TaskRecord* tasks = plan.tasks();
  if (plan.requested() == nullptr) {
    for (std::string& sentence : misstatements(plan, verdict.phases.at(0).makespan))
      plan.notices.push_back(std::move(sentence));
  }
  if (tasks != nullptr && !tasks->claims.empty() && verdict.valid())
    plan.notices.push_back(
        fmt::format("Every errand that the file claims was done: {} in all.", tasks->claims.size()));
  if (const Ticks* ticks = plan.ticks()) {
    plan.notices.push_back(
        fmt::format("An action takes {} ticks. Bodies may not overlap at any instant, whatever --rules says.",
                    ticks->per_action));
    plan.unchecked.insert(plan.unchecked.begin(), "that the starts and tasks are those that were set");
    return;
  }
  if (plan.starts() == nullptr) plan.unchecked.insert(plan.unchecked.begin(), "starts (see --scen)");
  if (plan.goals() == nullptr) plan.unchecked.insert(plan.unchecked.begin(), "goals (see --scen)");
  if (plan.goals() != nullptr && !plan.has_scenario()) {
    plan.notices.emplace_back(
        "The goals are those of the plan's own header; --scen gives them independently.");
  }
  if (verdict.rules == RuleSet::Classic)
    plan.unchecked.emplace_back("corner-following and rings (see --rules strict)");
}

void note_load_scope(Plan& plan, const Options& options) {
  const Instance& instance = plan.trace.instance;
  const Phases phases = phases_of(plan);
  if (options.rules == RuleSet::Classic) {
    plan.notices.emplace_back(
        "A floor with loads is always judged by the strict rules, so --rules classic was not used.");
  }
  if (options.instance == nullptr)
    plan.unchecked.emplace_back("that the plan's own instance is the one meant (see --instance)");
  if (phases == Phases::Retrieval) plan.unchecked.emplace_back("storage, which the plan does not have");
  if (phases == Phases::Storage) plan.unchecked.emplace_back("retrieval, which the plan does not have");
  if (instance.robustness > 0 || (options.instance != nullptr && options.instance->robustness > 0)) {
    plan.unchecked.emplace_back("the arrangement's robustness");
  }
  if (instance.actual_departure) plan.unchecked.emplace_back("how early the planner used actual_departure");
  if (instance.stream && !plan.run) plan.unchecked.emplace_back("how far ahead the planner looked");
  if (plan.run)
    plan.unchecked.emplace_back("that the log is true and complete, and that its rows share one clock");
}

/// Inference is exact, except where a load can be received on the dock that it was pushed onto.
void require_decided(const std::string& name, const Plan& plan, const Verdict& verdict) {
  const Instance& instance = plan.trace.instance;
  if (!instance.stream || verdict.violations.empty() || verdict.phases.empty() ||
      !verdict.phases.front().inferred_conveyor)
    return;
  if (!instance.arrival || instance.arrival->empty() || instance.departure.empty()) return;
  const Floor floor = floor_of(instance);
  const auto is_broken = [&](Rule rule) { return verdict.breaks(rule); };
  if (std::ranges::none_of(floor.inbound_docks(), [&](Cell dock) { return floor.is_outbound(dock); }) ||
      std::ranges::any_of(std::array{Rule::Bounds, Rule::RobotCollision, Rule::DirectionalCollision,
                                     Rule::Jump, Rule::Instance},
                          is_broken))
    return;
  std::string fault = to_text(verdict.violations.front(), plan);
  fault.pop_back();
  throw NoTimingFound({.file = name,
                       .cause = "no valid timing was found, though with docks that serve both ways there may "
                                "be one. The one tried fails at " +
                                fault,
                       .remedy = "Give the plan its pushes and receipts"});
}

void add_inferred(Plan& plan, const Verdict& verdict, const Options& options) {
  if (!options.infer_conveyor) return;
  if (plan.run) return plan.notices.push_back("A run is judged as it was logged, so no timing was inferred.");
  for (auto&& [report, part] : ranges::views::zip(verdict.phases, plan.trace.phases)) {
    const std::string_view phase = name_of(report.phase);
    if (!report.inferred_conveyor) {
      plan.notices.push_back(
          fmt::format("The plan gives the conveyor's timing in {}, so none was inferred.", phase));
      continue;
    }
    part.conveyor = *report.inferred_conveyor;
    part.pushes = report.inferred_pushes;
    part.receipts = report.inferred_receipts;
    const bool failed = !verdict.violations.empty() && verdict.violations.front().phase == report.phase &&
                        verdict.violations.front().rule != Rule::Instance &&
                        verdict.ending != Verdict::Ending::Stopped;
    plan.notices.push_back(fmt::format("The conveyor's timing in {} was inferred{}.", phase,
                                       failed ? "; no other timing makes the phase valid" : ""));
  }
}

void add_arrangement(Plan& plan, const Verdict& verdict, const Options& options) {
  std::optional<Arrangement>& arrangement = plan.trace.instance.arrangement;
  if (!arrangement) arrangement = arrangement_for(plan.trace.instance, options.instance);
  const bool stored = !verdict.phases.empty() && verdict.phases.front().phase == Phase::Storage &&
                      verdict.ending != Verdict::Ending::Stopped &&
                      std::ranges::count(verdict.violations, Phase::Storage, &Violation::phase) == 0;
  if (arrangement || !stored) return;
  arrangement.emplace();
  for (const std::optional<Cell>& cell : verdict.phases.front().final_cells)
    arrangement->push_back(cell.value());
  plan.notices.emplace_back("No arrangement was given, so it is where storage left the loads.");
}

}  // namespace

Phases phases_of(const Plan& plan) {
  if ((plan.run ? plan.run->phases.size() : plan.trace.phases.size()) > 1) return Phases::Both;
  const Phase phase = plan.run ? plan.run->phases.at(0).phase : plan.trace.phases.at(0).phase;
  return phase == Phase::Stream    ? Phases::Stream
         : phase == Phase::Storage ? Phases::Storage
                                   : Phases::Retrieval;
}

Judgement judge(std::string name, Plan plan, const Options& options) {
  Verdict verdict = validate_or_explain(name, plan, options);
  require_decided(name, plan, verdict);
  std::vector<std::string> hints;
  if (!verdict.violations.empty()) hints = diagnose(plan, options);
  if (plan.handles_loads()) {
    note_load_scope(plan, options);
    add_inferred(plan, verdict, options);
    add_arrangement(plan, verdict, options);
  } else {
    note_path_scope(plan, verdict);
  }
  return {std::move(name), std::move(plan), std::move(verdict), std::move(hints)};
}

Judgement judge(TextFile file, const Terms& terms, const Budget& budget) {
  std::string name = file.name;
  const std::optional<Instance>& instance = terms.context.instance;
  return judge(std::move(name), read_plan(std::move(file), terms.context),
               {.instance = instance ? &*instance : nullptr,
                .phases = terms.context.phases,
                .all = terms.all,
                .infer_conveyor = terms.infer_conveyor,
                .rules = terms.rules,
                .budget = budget});
}

}  // namespace gridproof::validator
