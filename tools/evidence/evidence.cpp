#include "gridproof/evidence/evidence.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/evidence/documents/documents.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/evidence/traceability.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::evidence {
namespace {

/// Cells for the loads of `given`, which has the same names as `own` but perhaps other ids.
Arrangement carried_over(const Instance& own, const Instance& given) {
  std::map<std::string_view, Cell> cells;
  for (const LoadId load : own.loads.ids()) cells[own.loads[load].text] = (*own.arrangement)[load];
  Arrangement arrangement;
  for (const LoadName& name : given.loads) arrangement.push_back(cells.at(name.text));
  return arrangement;
}

/// A plan's own instance may promise another robustness, or plan for another departure order, than the one
/// that it is checked against, and still keep the rules. What was set is what counts.
std::optional<Instance> problem_of(const validator::Judgement& judgement, std::optional<Instance> given) {
  if (!judgement.plan.handles_loads()) return std::nullopt;
  const Instance& own = judgement.plan.trace.instance;
  if (!given) return own;
  if (own.arrangement && !given->arrangement && !judgement.verdict.breaks(validator::Rule::Instance)) {
    given->arrangement = carried_over(own, *given);
  }
  return given;
}

Evidence judge_inputs(Request request, const Budget& budget) {
  validator::Terms terms = request.terms;
  terms.context.instance.reset();
  terms.context.map.reset();
  terms.context.scenario.reset();
  terms.context.table = request.manifest.table;
  ManifestOptions manifest = request.manifest;
  manifest.floor.reset();
  TextFile plan;
  std::vector<std::string> notices;
  for (const Input& input : request.inputs) {
    TextFile file = decode(input.name, input.bytes);
    switch (input.role) {
      case Role::Plan: plan = std::move(file); break;
      case Role::Floor: manifest.floor = std::move(file); break;
      case Role::Map: terms.context.map = read_map(file); break;
      case Role::Scenario: terms.context.scenario = read_scenario(file); break;
      case Role::Instance:
        LoadedInstance loaded = load_instance(std::move(file), manifest);
        terms.context.instance = std::move(loaded.instance);
        notices = std::move(loaded.notices);
    }
  }
  Evidence evidence{{}, std::move(request), validator::judge(std::move(plan), terms, budget)};
  evidence.problem = problem_of(evidence.judgement, std::move(terms.context.instance));
  std::ranges::move(notices, std::back_inserter(evidence.judgement.plan.notices));
  return evidence;
}

Dossier do_part(OptionalPart part, Evidence& evidence, const Budget& budget, Examiner& examiner) {
  Request& request = evidence.request;
  const bool skipped = request.skipped.contains(part);
  if (!skipped && !request.timed_out.contains(part)) {
    Dossier findings = budget.spent() ? Dossier{} : examiner.work(part, evidence, budget);
    // A short run may draw no case for a rare property, which leaves a gap only if that bears on the plan.
    for (Check& check : findings.checks) {
      if (check.group == Group::Property && check.grade == Grade::Skipped &&
          is_aside(check, evidence.edition()))
        check.required = false;
    }
    if (!budget.spent()) return findings;
    request.timed_out.insert(part);
  }
  Dossier none;
  for (Check check : examiner.outline(part)) {
    check.required = check.required || !skipped;
    none.checks.push_back(skipped ? check.with(Grade::Skipped, "Not run: --skip was given.")
                                  : check.with(Grade::TimedOut, "No answer: the time limit was reached."));
  }
  return none;
}

}  // namespace

std::string_view name_of(Conclusion conclusion) {
  constexpr std::array kNames{"passed", "invalid", "incomplete", "tool-fault"};
  return kNames.at(static_cast<std::size_t>(conclusion));
}

Conclusion Evidence::conclusion() const {
  const auto is_fault = [](const Check& check) {
    return check.grade == Grade::Failed && check.group != Group::Plan && check.group != Group::Rule;
  };
  if (std::ranges::any_of(checks, is_fault)) return Conclusion::ToolFault;
  if (!judgement.verdict.violations.empty()) return Conclusion::Invalid;
  const bool gap = std::ranges::any_of(checks, [](const Check& c) { return c.required && !c.passed(); });
  return judgement.verdict.valid() && !gap ? Conclusion::Passed : Conclusion::Incomplete;
}

bool Evidence::has_second_verdict() const {
  return std::ranges::any_of(in(Group::Plan),
                             [](const Check& c) { return c.id() != kVerdictCheck && c.passed(); });
}

std::vector<std::string> Evidence::not_covered() const {
  std::vector<std::string> phrases = judgement.plan.unchecked;
  // The validator leaves it out, but it is measured here.
  if (problem && problem->arrangement) std::erase(phrases, "the arrangement's robustness");
  return phrases;
}

const Check* Evidence::find(std::string_view id) const {
  const auto found = std::ranges::find(checks, id, &Check::id);
  return found == checks.end() ? nullptr : &*found;
}

std::vector<Check> Evidence::in(Group group) const {
  const auto found = std::ranges::equal_range(checks, group, {}, &Check::group);
  return {found.begin(), found.end()};
}

Json Examiner::verdict(validator::Judgement& judgement) { return Json::parse(validator::to_json(judgement)); }

Dossier Examiner::rule_cases() { return run_rule_cases(); }

std::vector<Check> Examiner::outline(OptionalPart part) {
  constexpr std::array kOutlines{proved_verdict_outline, lemmas_outline, properties_outline,
                                 second_verdict_outline, optimum_outline};
  return kOutlines.at(static_cast<std::size_t>(part))();
}

Dossier Examiner::work(OptionalPart part, const Evidence& evidence, const Budget& budget) {
  constexpr std::array kWorks{ask_proved_checker, prove_lemmas, run_properties, ask_z3, prove_optima};
  return kWorks.at(static_cast<std::size_t>(part))(evidence, budget);
}

std::optional<Evidence> examine(Request request, const Budget& budget, Examiner&& examiner) {
  Evidence evidence = judge_inputs(std::move(request), budget);
  // Even a verdict that was reached in time may have lost its hints to the clock.
  if (budget.spent()) return std::nullopt;
  evidence.verdict = examiner.verdict(evidence.judgement);
  evidence.add(report_verdict(evidence));
  evidence.add(measure(evidence, examiner));
  evidence.add(examiner.rule_cases());
  for (const OptionalPart part : kParts) {
    if (std::ranges::count(evidence.edition().words("parts"), Json(name_of(part))) > 0)
      evidence.add(do_part(part, evidence, budget, examiner));
  }
  if (budget.interrupted()) return std::nullopt;
  std::ranges::stable_sort(evidence.checks, {}, &Check::group);
  return evidence;
}

Folder make_folder(const Evidence& evidence) {
  Folder folder = files_of(evidence.request);
  folder.insert(evidence.files.begin(), evidence.files.end());
  const Json view = view_of(evidence);
  folder[kVerdictFile] = text_of(evidence.verdict);
  folder[kRecordFile] = text_of(record_of(evidence));
  folder[kReportFile] = evidence.edition().render("report", view);
  folder[kJunitFile] = to_junit(evidence, evidence.edition().render("junit.txt", view));
  folder[kTraceabilityFile] = traceability_csv(evidence);
  if (evidence.problem) folder[kLoadsFile] = loads_csv(*evidence.problem);
  folder[kStatementFile] = to_statement(evidence, folder);
  folder[kHashesFile] = hash_list(folder);
  return folder;
}

}  // namespace gridproof::evidence
