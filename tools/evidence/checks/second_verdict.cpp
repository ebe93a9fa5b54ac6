// The verdicts of Z3 and of the proved checker on the plan, and on the cases that show that each can say no.
#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <set>
#include <system_error>

#include "gridproof/convert/convert.hpp"
#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/properties/outside/process.hpp"
#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/validator/explain/guide.hpp"

namespace gridproof::evidence {
namespace {

using validator::Rule;
using validator::Verdict;

constexpr std::uint64_t kEffort = 1'000'000'000;

std::string rejection(Phase phase, Step step, const std::vector<std::string>& rules) {
  return fmt::format("rejects the plan in {} step {}, by {}", name_of(phase), step.value,
                     fmt::join(rules, " and "));
}

/// The two accounts agree exactly if these words do.
std::string opinion_of(const Verdict& verdict) {
  if (verdict.violations.empty()) return verdict.valid() ? "accepts the plan" : "gives no verdict";
  std::vector<std::string> rules;
  for (const validator::Violation& violation : verdict.violations) {
    const std::string rule(name_of(violation.rule));
    if (!violation.possibly_consequent && std::ranges::count(rules, rule) == 0) rules.push_back(rule);
  }
  return rejection(verdict.violations.front().phase, verdict.violations.front().step, rules);
}

std::string opinion_of(const proofs::TraceProof& proof) {
  if (proof.result == proofs::Result::Proved) return "accepts the plan";
  const proofs::Breach& breach = proof.breach.value();
  return rejection(breach.phase, breach.step, breach.rules);
}

/// The steps in which some robot acts. The rest of a stream costs Z3 nothing.
std::int64_t busy_steps(const Plan& plan) {
  std::set<Step> steps;
  for (const std::string& letters : plan.trace.phases.at(0).actions) {
    ActionReader reader(letters);
    while (const auto next = reader.next()) steps.insert(next->step);
  }
  for (const PhaseLog& log : plan.logs) {
    for (const LogRow& row : log.rows) steps.insert(row.step);
  }
  return std::ssize(steps);
}

std::int64_t robot_steps(const Plan& plan) {
  const std::int64_t robots = plan.trace.instance.robots.count();
  if (plan.trace.instance.stream) return robots * busy_steps(plan);
  std::int64_t steps = 0;
  for (const PhasePlan& phase : plan.trace.phases) {
    int longest = 0;
    for (const std::string& letters : phase.actions) longest = std::max(longest, length_of(letters));
    steps += longest;
  }
  for (const PhaseLog& log : plan.logs) steps += log.rows.empty() ? 0 : log.rows.back().step.value;
  return robots * steps;
}

/// The plan as action strings, if those alone lead the validator to the same verdict.
std::optional<Trace> as_action_strings(const validator::Judgement& judgement) {
  try {
    Trace trace = convert::as_trace(judgement.plan);
    if (opinion_of(validator::validate(trace)) == opinion_of(judgement.verdict)) return trace;
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Check z3_verdict() {
  return {Group::Plan, "second-verdict", "Z3, with its own account of the rules, finds none broken."};
}
Check z3_agrees() {
  return {Group::SelfTest, "z3-agrees", "Z3 and the validator reach the same verdict on the plan."};
}
Check z3_cases() {
  return {Group::SelfTest, "z3-cases", "Z3 judges the cases of the rules as the validator does."};
}

Dossier not_asked(std::string_view reason, const Evidence& evidence) {
  const bool alone = std::ranges::none_of(evidence.checks, [](const Check& check) {
    return check.id() == kProvedVerdictCheck && check.grade != Grade::Skipped;
  });
  const std::string finding =
      fmt::format("Not run: {}.{}", reason, alone ? " The verdict is the validator's alone." : "");
  return {{z3_verdict().excused(Grade::Skipped, finding), z3_agrees().excused(Grade::Skipped, finding)}};
}

Dossier on_the_plan(const Evidence& evidence, const Budget& budget) {
  const validator::Judgement& judgement = evidence.judgement;
  const int replay_limit = evidence.request.replay_limit;
  if (judgement.plan.floor_kind() == FloorKind::Map)
    return not_asked("Z3 has no account of imported maps", evidence);
  if (judgement.plan.run) return not_asked("Z3 has no account of runs", evidence);
  if (const std::int64_t size = robot_steps(judgement.plan); size > replay_limit) {
    return not_asked(fmt::format("the plan has {} robot-steps, and --replay-limit is {}", size, replay_limit),
                     evidence);
  }
  const std::optional<Trace> trace = as_action_strings(judgement);
  if (!trace && judgement.verdict.valid()) {
    const std::string finding = "The validator accepts the plan, but not the same plan as action strings.";
    return {{z3_verdict().with(Grade::Undecided, finding), z3_agrees().with(Grade::Failed, finding)}};
  }
  if (!trace)
    return not_asked("Z3 replays action strings, and the plan has a fault that they cannot show", evidence);
  if (!proofs::can_prove_trace(*trace)) return not_asked("the plan is too large for Z3", evidence);

  proofs::TraceProof proof =
      proofs::prove_trace(*trace, {.budget = budget, .effort = kEffort, .keep_queries = true});
  Dossier findings{compare_verdicts(judgement.verdict, proof)};
  for (proofs::Query& query : proof.queries) {
    findings.attach(findings.checks.front(), "queries/" + query.name + ".smt2", std::move(query.smt2));
  }
  return findings;
}

Check on_the_cases(const Budget& budget) {
  int rules = 0;
  for (const Rule rule : validator::kRules) {
    const validator::RuleGuide guide = validator::guide_to(rule);
    if (!guide.failing.instance.empty()) continue;  // the rule concerns a second file, or a log
    for (const validator::Example& example : {guide.passing, guide.failing}) {
      const validator::Judgement judgement = validator::judge(example);
      const auto proof = proofs::prove_trace(judgement.plan.trace, {.budget = budget, .effort = kEffort});
      const Check agreement = compare_verdicts(judgement.verdict, proof).back();
      if (agreement.passed()) continue;
      return z3_cases().with(agreement.grade,
                             fmt::format("On a case of {}: {}", name_of(rule), agreement.finding));
    }
    ++rules;
  }
  return z3_cases().with(
      Grade::Passed, fmt::format("Z3 agrees on both cases of each of the {} rules that it knows.", rules));
}

Check proved_verdict() {
  return {Group::Plan, "proved-verdict",
          "The checker that is proved to decide the enclosed specification accepts the plan."};
}
Check proved_agrees() {
  return {Group::SelfTest, "proved-agrees",
          "The proved checker judges the plan, and the cases of the rules, as the validator does."};
}

/// The checker's exit code on that text; -1 if it did not exit. The text never touches a disk.
int run_checker(const std::string& checker, std::string_view trace, const Budget& budget) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(fdopen(memfd_create("trace", MFD_CLOEXEC), "w"),
                                                   std::fclose);
  if (!file || std::fwrite(trace.data(), 1, trace.size(), file.get()) != trace.size() ||
      std::fflush(file.get()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot hand a trace to the proved checker");
  const std::string path = fmt::format("/proc/{}/fd/{}", getpid(), fileno(file.get()));
  const auto result = properties::run_process({checker, path}, {.budget = budget, .output_bytes = 1 << 20});
  return result.ending == properties::ProcessEnding::Exited ? result.code : -1;
}

/// The first rule on one of whose cases the checker is wrong.
std::optional<Rule> misjudged_case(const std::string& checker, const Budget& budget) {
  for (const Rule rule : validator::kRules) {
    const validator::RuleGuide guide = validator::guide_to(rule);
    if (!guide.failing.instance.empty()) continue;
    if (run_checker(checker, guide.passing.plan, budget) != 0 ||
        run_checker(checker, guide.failing.plan, budget) != 1)
      return rule;
  }
  return std::nullopt;
}

/// Whether the plan's own file is that trace, with nothing taken from other files or inferred.
bool is_self_contained(const Input& plan, const Trace& trace) {
  try {
    return read_trace(decode(plan.name, plan.bytes)) == trace;
  } catch (const InputError&) {
    return false;
  }
}

std::vector<Check> proved_verdicts(const Evidence& evidence, const Budget& budget) {
  const auto without = [](std::string_view reason) {
    const std::string finding = fmt::format("Not run: {}.", reason);
    return std::vector{proved_verdict().excused(Grade::Skipped, finding),
                       proved_agrees().excused(Grade::Skipped, finding)};
  };
  const auto& [name, plan, verdict, hints] = evidence.judgement;
  if (plan.floor_kind() == FloorKind::Map)
    return without("the proved checker has no account of imported maps");
  if (plan.run) return without("the proved checker reads plans, and not runs");
  if (!evidence.request.checker)
    return without("gridproof-verified is not beside gridproof; `./dev theorems` builds it");
  const std::optional<Trace> trace = as_action_strings(evidence.judgement);
  if (!trace) return without("the proved checker reads action strings, which cannot show this verdict");

  // On the file itself the verdict owes nothing to gridproof's readers. It refuses one that is not plain
  // UTF-8.
  const std::string& checker = *evidence.request.checker;
  const Input& file = evidence.request.inputs.front();
  int code = is_self_contained(file, *trace) ? run_checker(checker, file.bytes, budget) : 2;
  const bool converted = code == 2;
  if (converted) code = run_checker(checker, to_json(*trace), budget);
  if (code < 0 || code > 2) {
    const char* finding = "The proved checker stopped with no answer; it may need more memory.";
    return {proved_verdict().with(Grade::Undecided, finding),
            proved_agrees().with(Grade::Undecided, finding)};
  }
  const Check own = proved_verdict().with(
      code == 0 ? Grade::Passed : Grade::Failed,
      fmt::format("The proved checker {} the plan, {}.", code == 0 ? "accepts" : "rejects",
                  converted ? "as a trace that gridproof wrote from the inputs"
                            : "which it read from the file itself"));
  if (code != (verdict.valid() ? 0 : 1))
    return {own, proved_agrees().with(Grade::Failed, "They differ on the plan.")};
  if (const std::optional<Rule> rule = misjudged_case(checker, budget))
    return {own,
            proved_agrees().with(Grade::Failed, fmt::format("They differ on a case of {}.", name_of(*rule)))};
  return {own,
          proved_agrees().with(Grade::Passed, "They agree on the plan, and on each case that is one trace.")};
}

}  // namespace

std::vector<Check> proved_verdict_outline() { return {proved_verdict(), proved_agrees()}; }

Dossier ask_proved_checker(const Evidence& evidence, const Budget& budget) {
  Dossier findings{proved_verdicts(evidence, budget)};
  for (const std::string path : {"theorems/Specification.v", "theorems/Statements.v"})
    findings.attach(findings.checks.front(), path, source_file("proofs/" + path));
  return findings;
}

std::vector<Check> compare_verdicts(const Verdict& verdict, const proofs::TraceProof& proof) {
  const bool proved = proof.result == proofs::Result::Proved;
  if (!proved && proof.result != proofs::Result::Refuted) {
    const std::string finding = fmt::format("Z3 gave no answer: {}.", proof.reason);
    return {z3_verdict().with(Grade::Undecided, finding), z3_agrees().with(Grade::Undecided, finding)};
  }
  const std::string opinion = opinion_of(proof);
  const Check own = z3_verdict().with(proved ? Grade::Passed : Grade::Failed, fmt::format("Z3 {}.", opinion));
  if (opinion == opinion_of(verdict))
    return {own, z3_agrees().with(Grade::Passed, fmt::format("Each {}.", opinion))};
  return {own, z3_agrees().with(Grade::Failed,
                                fmt::format("Z3 {}, but the validator {}.", opinion, opinion_of(verdict)))};
}

std::vector<Check> second_verdict_outline() { return {z3_verdict(), z3_agrees(), z3_cases()}; }

Dossier ask_z3(const Evidence& evidence, const Budget& budget) {
  Dossier findings = on_the_plan(evidence, budget);
  findings.checks.push_back(on_the_cases(budget));
  return findings;
}

}  // namespace gridproof::evidence
