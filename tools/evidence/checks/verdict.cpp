#include <fmt/format.h>

#include <algorithm>

#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::evidence {
namespace {

using validator::Judgement;
using validator::Rule;
using validator::Violation;

std::string place_of(const Violation& violation, const Plan& plan) {
  return fmt::format("{} step {}", validator::name_of(violation.phase, plan), violation.step.value);
}

Check whole_verdict(const Judgement& judgement) {
  const Check check{.group = Group::Plan,
                    .name = "verdict",
                    .claim = "The validator replays every step, and no rule is broken.",
                    .files = {kVerdictFile}};
  const auto& [name, plan, verdict, hints] = judgement;
  if (!verdict.violations.empty()) {
    const Violation& first = verdict.violations.front();
    return check.with(Grade::Failed, fmt::format("Rule {} is broken in {}. {}", name_of(first.rule),
                                                 place_of(first, plan), first.message));
  }
  if (!verdict.valid()) return check.with(Grade::Undecided, "The replay stopped before the plan's end.");

  std::vector<std::string> phases;
  bool inferred = false;
  for (const validator::PhaseReport& report : verdict.phases) {
    phases.push_back(fmt::format("{} of {}", counted(report.makespan, report.run ? "row" : "step"),
                                 validator::name_of(report.phase, plan)));
    inferred = inferred ||
               (report.inferred_conveyor && report.inferred_conveyor->size() + report.inferred_pushes.size() +
                                                    report.inferred_receipts.size() >
                                                0);
  }
  const std::string kept = fmt::format("No rule is broken in {}.", fmt::join(phases, " and "));
  if (inferred) {
    return check.with(Grade::Warning,
                      kept + " That holds for a conveyor timing that gridproof chose; the plan has none.");
  }
  if (!verdict.uses[Rule::Goal].applies) {
    return check.with(Grade::Warning, kept + " No goals were given, so the plan may achieve nothing.");
  }
  return check.with(Grade::Passed, kept);
}

Check one_rule(Rule rule, const Json& words, const Judgement& judgement) {
  const validator::Verdict& verdict = judgement.verdict;
  const auto [applies, exercised] = verdict.uses[rule];
  const auto broken = std::ranges::count(verdict.violations, rule, &Violation::rule);
  const Check check{.group = Group::Rule,
                    .name = std::string(name_of(rule)),
                    .claim = "This never happens: " + words.at("meaning").get<std::string>(),
                    .required = false,
                    .facts = {{"exercised", exercised}, {"violations", broken}}};
  if (broken > 0) {
    const Violation& first = *std::ranges::find(verdict.violations, rule, &Violation::rule);
    return check.with(Grade::Failed,
                      fmt::format("Broken in {}{}.", place_of(first, judgement.plan),
                                  first.possibly_consequent ? ", perhaps as a consequence" : ""));
  }
  if (!applies && judgement.plan.run && words.contains("in_a_run"))
    return check.with(Grade::NotApplicable, words.at("in_a_run"));
  if (!applies) {
    const char* usual = judgement.plan.handles_loads() ? "The plan does not have that phase."
                                                       : "A map has no loads or conveyor.";
    return check.with(Grade::NotApplicable, words.value("idle", usual));
  }
  if (!verdict.valid()) return check.with(Grade::Undecided, "Not broken before the plan failed.");
  if (exercised == 0) return check.with(Grade::NotExercised, "The plan gives it no occasion.");
  if (rule == Rule::DirectionalCollision && verdict.rules == validator::RuleSet::Classic) {
    return check.with(Grade::Passed, "Under classic rules, which forbid only swaps.");
  }
  return check.with(Grade::Passed, "");
}

}  // namespace

Dossier report_verdict(const Evidence& evidence) {
  Dossier findings{.checks = {whole_verdict(evidence.judgement)}};
  for (const auto& [name, words] : evidence.edition().words("rules").items())
    findings.checks.push_back(one_rule(validator::rule_named(name).value(), words, evidence.judgement));
  return findings;
}

}  // namespace gridproof::evidence
