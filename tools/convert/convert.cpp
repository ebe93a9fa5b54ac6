#include "gridproof/convert/convert.hpp"

#include <fmt/core.h>
#include <range/v3/view/zip.hpp>

#include <algorithm>

#include "gridproof/convert/playback.hpp"
#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/plans/respell.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::convert {
namespace {

using validator::Violation;

void require_steps(const Plan& plan) {
  if (plan.ticks() != nullptr) {
    throw InputError({.cause = "its robots move in ticks, which no other form of plan can hold",
                      .remedy = "Check it with `gridproof validate`; PlanViz plays it as it is"});
  }
  if (!plan.run) return;
  throw InputError({.cause = "a timed log has clock times, which no other form of plan can hold",
                    .remedy = "Check it with `gridproof validate`, or convert the plan that it came from"});
}

void require_loads(const Plan& plan) {
  if (plan.handles_loads()) return;
  throw InputError({.cause = "a path-finding plan has no storage problem, so it is no trace or log",
                    .remedy = "Check it with `gridproof validate`, or convert it with --to lorr"});
}

/// Every violation, which also shows that the plan is well formed.
std::vector<Violation> faults_of(const Plan& plan) {
  return validator::validate(plan, {.all = true, .rules = validator::RuleSet::Strict}).violations;
}

[[noreturn]] void refuse_to_hide(const Violation& violation, const Plan& plan, std::string_view form) {
  std::string fault = to_text(violation, plan);
  fault.pop_back();
  throw InputError({.cause = fmt::format("{} cannot show this fault of the plan: {}", form, fault),
                    .remedy = "Mend the plan first"});
}

void require_same(const std::vector<Violation>& faults, const Plan& converted, std::string_view form) {
  const std::vector<Violation> kept = faults_of(converted);
  const auto key = [](const Violation& v) { return std::tie(v.phase, v.step, v.rule, v.robots); };
  const auto [lost, added] = std::ranges::mismatch(faults, kept, {}, key, key);
  if (lost != faults.end()) refuse_to_hide(*lost, converted, form);
  if (added != kept.end()) refuse_to_hide(*added, converted, form);
}

/// A string that ends in a counted wait has no row for its last step, which the makespan counts.
void add_last_steps(const PhasePlan& plan, std::vector<LogRow>& rows) {
  PerRobot<LogRow> last(plan.actions.size());
  for (const LogRow& row : rows) last[row.robot] = row;
  const std::ptrdiff_t played = std::ssize(rows);
  for (const RobotId robot : last.ids()) {
    const Step end{length_of(plan.actions[robot])};
    if (end > last[robot].step) rows.push_back({.step = end, .robot = robot, .stance = last[robot].stance});
  }
  const auto order = [](const LogRow& row) { return std::pair(row.step, row.robot); };
  std::ranges::sort(rows.begin() + played, rows.end(), {}, order);
  std::ranges::inplace_merge(rows, rows.begin() + played, {}, order);
}

}  // namespace

Trace as_letters(const Plan& plan) {
  require_steps(plan);
  if (plan.logs.empty()) return plan.trace;
  const std::vector<Violation> faults = faults_of(plan);
  Plan result = without_actions(plan, PlanFormat::Trace);
  result.trace = spelt_in_letters(plan);
  require_same(faults, result, "action strings");
  return std::move(result.trace);
}

Trace as_trace(const Plan& plan) {
  require_loads(plan);
  return as_letters(plan);
}

Plan as_action_log(const Plan& plan) {
  require_loads(plan);
  require_steps(plan);
  const std::vector<Violation> faults = faults_of(plan);
  Plan result = spelt_in_action_rows(plan);
  // Strings and rows of actions say the same things, but --all may repeat a lasting collision less often in
  // rows.
  if (!plan.logs.empty()) require_same(faults, result, "an action log");
  return result;
}

Plan as_position_log(const Plan& plan) {
  require_loads(plan);
  require_steps(plan);
  const std::vector<Violation> faults = faults_of(plan);
  std::vector<PhasePlayback> phases = play(plan);
  if (phases.size() < plan.trace.phases.size()) {
    throw InputError({.cause = "there is no arrangement for retrieval to start from",
                      .remedy = "Give the instance an `arrangement`, or mend the storage phase"});
  }
  Plan result = without_actions(plan, PlanFormat::PositionLog);
  for (auto&& [written, played] : ranges::views::zip(plan.trace.phases, phases)) {
    add_last_steps(written, played.rows);
    result.logs.push_back({.rows = std::move(played.rows)});
  }
  require_same(faults, result, "a position log");
  return result;
}

}  // namespace gridproof::convert
