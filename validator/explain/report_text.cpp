#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/explain/report.hpp"
#include "gridproof/validator/explain/words.hpp"

namespace gridproof::validator {
namespace {

std::string sentence(const Violation& violation, std::string_view phase) {
  const std::string during = violation.during ? fmt::format(" ({} to {})", to_text(violation.during->start),
                                                            to_text(violation.during->end))
                                              : "";
  return fmt::format("{} step {}{}: {}{}: {}", phase, violation.step.value, during, name_of(violation.rule),
                     violation.possibly_consequent ? " (possibly consequent)" : "", violation.message);
}

std::string indented(std::string_view lines) {
  std::string text;
  for (std::size_t end = 0; (end = lines.find('\n')) != std::string_view::npos;
       lines.remove_prefix(end + 1)) {
    text += fmt::format("      {}\n", lines.substr(0, end));
  }
  return text;
}

struct FloorWords {
  std::string_view noun;
  std::string_view key;  ///< to its pictures
};

FloorWords words_for(FloorKind kind) {
  if (kind == FloorKind::Map) return {"map", "@ an obstacle"};
  if (kind == FloorKind::Drawn) return {"floor", "# a load, @ blocked, - an aisle, I, O or D a dock"};
  return {"grid", "# a load"};
}

std::string violations(const Judgement& judgement) {
  const Plan& plan = judgement.plan;
  std::string text;
  bool drawn = false;
  for (const Violation& violation : judgement.verdict.violations) {
    text += fmt::format("  {}\n{}", to_text(violation, plan), indented(violation.picture));
    drawn = drawn || !violation.picture.empty();
  }
  if (drawn) {
    text += fmt::format("  Key: after the step; [ ] the place, {}, {}.\n",
                        plan.has_headings() ? "0> robot 0 and its heading" : "0 robot 0",
                        words_for(plan.floor_kind()).key);
  }
  if (judgement.verdict.ending == Verdict::Ending::ListIsFull) {
    text += fmt::format("  The list stops at {} violations; there may be more.\n", kMaxViolations);
  }
  if (judgement.verdict.ending == Verdict::Ending::Stopped)
    text += "  The replay was stopped before the plan's end.\n";
  return text;
}

std::string following(const std::optional<Following>& closest) {
  if (!closest) return "    No robot followed another into a cell.\n";
  const std::string lines = closest->follower_line > 0
                                ? fmt::format(" (lines {}, {})", closest->follower_line, closest->leader_line)
                                : "";
  return fmt::format("    Least following time: {} s, robot {} after robot {} into {} at {}{}.\n",
                     closest->gap.text(), index_of(closest->follower), index_of(closest->leader),
                     words(closest->cell), to_text(closest->at), lines);
}

std::string figures(const PhaseReport& report, const Plan& plan) {
  const std::optional<RunReport>& run = report.run;
  std::string text = fmt::format(
      "  {}: makespan {}, {}distance {}, turns {}, {}{}utilisation {:.1f}%\n", name_of(report.phase, plan),
      run ? run->span.length().text() + " s" : std::to_string(report.makespan),
      report.sum_of_costs ? fmt::format("sum of costs {}, ", *report.sum_of_costs) : "", report.distance,
      report.turns, run ? "" : fmt::format("waits {}, ", report.waits),
      plan.handles_loads() ? fmt::format("relocations {}, ", report.relocations) : "",
      100 * report.utilisation);
  if (report.wait && report.lateness) {
    const auto shown = [](Delays delays) {
      return fmt::format("mean {}, max {}", std::round(delays.mean * 100) / 100,
                         std::round(delays.max * 100) / 100);
    };
    text += fmt::format("    In steps of {} s: wait {}; lateness {}.\n",
                        plan.trace.instance.stream->step_seconds.text(), shown(*report.wait),
                        shown(*report.lateness));
  }
  if (!run || report.makespan == 0) return text;
  return text + fmt::format("    {} from {} to {}.\n{}", counted(report.makespan, "row"),
                            to_text(run->span.start), to_text(run->span.end), following(run->closest));
}

std::string scope(const Judgement& judgement) {
  const Plan& plan = judgement.plan;
  const Instance& instance = plan.trace.instance;
  std::string text = fmt::format(
      "  Read as {}: {}, {}, on a {} x {} {}. Rules: {}.\n", gridproof::name_of(plan.format),
      counted(instance.robots.count(), "robot"),
      plan.handles_loads()
          ? counted(instance.loads.count(), "load")
          : counted(judgement.verdict.phases.at(0).makespan, plan.ticks() != nullptr ? "tick" : "step"),
      instance.rows, instance.cols, words_for(plan.floor_kind()).noun, name_of(judgement.verdict.rules));
  for (const std::string& notice : plan.notices) text += fmt::format("  {}\n", notice);
  if (!plan.unchecked.empty()) text += fmt::format("  Not checked: {}.\n", fmt::join(plan.unchecked, "; "));
  return text;
}

}  // namespace

std::string_view result_of(const Verdict& verdict) {
  return verdict.valid() ? "valid" : verdict.undecided() ? "undecided" : "invalid";
}

std::string_view name_of(Phase phase, const Plan& plan) {
  return plan.handles_loads() ? gridproof::name_of(phase) : "motion";
}

std::string to_text(const Violation& violation) {
  return sentence(violation, gridproof::name_of(violation.phase));
}

std::string to_text(const Violation& violation, const Plan& plan) {
  const std::string text = sentence(violation, name_of(violation.phase, plan));
  if (violation.lines.empty()) return text;
  const auto lines = std::span(violation.lines).first(std::min<std::size_t>(violation.lines.size(), 4));
  return fmt::format("line{} {}: {}", lines.size() > 1 ? "s" : "", fmt::join(lines, ", "), text);
}

std::string to_text(const Judgement& judgement) {
  const Verdict& verdict = judgement.verdict;
  std::string text = fmt::format("{}: {}", judgement.name, result_of(verdict));
  if (verdict.violations.size() > 1) text += fmt::format(", {} violations", verdict.violations.size());
  text += '\n' + violations(judgement);
  for (const std::string& hint : judgement.hints) text += fmt::format("  Hint: {}\n", hint);
  for (const PhaseReport& report : verdict.phases) text += figures(report, judgement.plan);
  return text + scope(judgement);
}

junit::TestCase to_junit(const Judgement& judgement) {
  const Verdict& verdict = judgement.verdict;
  junit::TestCase result{.name = judgement.name, .details = to_text(judgement)};
  if (verdict.valid()) {
    result.outcome = junit::TestOutcome::Passed;
  } else if (verdict.undecided()) {
    // Not Skipped, which CI servers show as green.
    result.message = "The replay was stopped before the plan's end.";
  } else {
    result.outcome = junit::TestOutcome::Failed;
    result.message = to_text(verdict.violations.front(), judgement.plan);
  }
  return result;
}

}  // namespace gridproof::validator
