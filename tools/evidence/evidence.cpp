#include "gridproof/evidence/evidence.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/evidence/documents/documents.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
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
  if (judgement.plan.imported) return std::nullopt;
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
  TextFile plan;
  std::vector<std::string> notices;
  for (const Input& input : request.inputs) {
    TextFile file = decode(input.name, input.bytes);
    switch (input.role) {
      case Role::Plan: plan = std::move(file); break;
      case Role::Map: terms.context.map = read_map(file); break;
      case Role::Scenario: terms.context.scenario = read_scenario(file); break;
      case Role::Instance:
        LoadedInstance loaded = load_instance(std::move(file), request.manifest);
        terms.context.instance = std::move(loaded.instance);
        notices = std::move(loaded.notices);
    }
  }
  Evidence evidence{std::move(request), validator::judge(std::move(plan), terms, budget)};
  evidence.problem = problem_of(evidence.judgement, std::move(terms.context.instance));
  std::ranges::move(notices, std::back_inserter(evidence.judgement.plan.notices));
  return evidence;
}

void add(Evidence& evidence, Findings findings) {
  std::ranges::move(findings.checks, std::back_inserter(evidence.checks));
  evidence.attachments.merge(findings.files);
}

struct Work {
  std::vector<Check> (*outline)();
  Findings (*run)(const Evidence&, const Budget&);
};

Work work_of(Part part) {
  switch (part) {
    case Part::SecondVerdict: return {second_verdict_outline, ask_second_verdict};
    case Part::Lemmas: return {lemmas_outline, prove_lemmas};
    case Part::Properties: return {properties_outline, run_properties};
    case Part::Optimum: break;
  }
  return {optimum_outline, prove_optima};
}

Findings do_part(Part part, Evidence& evidence, const Budget& budget) {
  const Work work = work_of(part);
  Request& request = evidence.request;
  const bool skipped = request.skipped.contains(part);
  if (!skipped && !request.timed_out.contains(part)) {
    Findings findings = budget.spent() ? Findings{} : work.run(evidence, budget);
    if (!budget.spent()) return findings;
    request.timed_out.insert(part);
  }
  Findings none;
  for (Check check : work.outline()) {
    check.required = check.required || !skipped;
    none.checks.push_back(skipped ? check.with(Outcome::Skipped, "Not run: --skip was given.")
                                  : check.with(Outcome::TimedOut, "No answer: the time limit was reached."));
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
    return check.outcome == Outcome::Failed && check.group != Group::Plan && check.group != Group::Rule;
  };
  if (std::ranges::any_of(checks, is_fault)) return Conclusion::ToolFault;
  if (!judgement.verdict.violations.empty()) return Conclusion::Invalid;
  const bool gap = std::ranges::any_of(checks, [](const Check& c) { return c.required && !c.passed(); });
  return judgement.verdict.valid() && !gap ? Conclusion::Passed : Conclusion::Incomplete;
}

const Check* Evidence::find(std::string_view id) const {
  const auto found = std::ranges::find(checks, id, &Check::id);
  return found == checks.end() ? nullptr : &*found;
}

std::vector<Check> Evidence::in(Group group) const {
  const auto found = std::ranges::equal_range(checks, group, {}, &Check::group);
  return {found.begin(), found.end()};
}

std::optional<Evidence> examine(Request request, const Budget& budget) {
  Evidence evidence = judge_inputs(std::move(request), budget);
  // Even a verdict that was reached in time may have lost its hints to the clock.
  if (budget.spent()) return std::nullopt;
  add(evidence, report_verdict(evidence.judgement));
  add(evidence, measure(evidence));
  add(evidence, run_rule_cases());
  for (const Part part : kParts) add(evidence, do_part(part, evidence, budget));
  if (budget.interrupted()) return std::nullopt;
  std::ranges::stable_sort(evidence.checks, {}, &Check::group);
  return evidence;
}

Folder make_folder(const Evidence& evidence) {
  Folder folder = files_of(evidence.request);
  folder.insert(evidence.attachments.begin(), evidence.attachments.end());
  folder[kVerdictFile] = validator::to_json(evidence.judgement) + '\n';
  folder[kRecordFile] = to_record(evidence);
  folder[kReportFile] = to_html(evidence);
  folder[kJunitFile] = to_junit(evidence);
  folder[kTraceabilityFile] = traceability_csv(evidence);
  if (evidence.problem) folder[kLoadsFile] = loads_csv(*evidence.problem);
  folder[kStatementFile] = to_statement(evidence, folder);
  folder[kHashesFile] = hash_list(folder);
  return folder;
}

}  // namespace gridproof::evidence
