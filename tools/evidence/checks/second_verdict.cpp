// Z3's own verdict on the plan, and on the cases that show that it can say no.
#include <fmt/format.h>

#include <algorithm>

#include "gridproof/convert/convert.hpp"
#include "gridproof/evidence/checks/checks.hpp"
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

/// With every wait spelt out, which a log need not do.
std::int64_t robot_steps(const Plan& plan) {
  std::int64_t steps = 0;
  for (const PhasePlan& phase : plan.trace.phases) {
    std::int64_t longest = 0;
    for (const std::string& letters : phase.actions) longest = std::max(longest, std::ssize(letters));
    steps += longest;
  }
  for (const PhaseLog& log : plan.logs) steps += log.rows.empty() ? 0 : log.rows.back().step.value;
  return steps * plan.trace.instance.robots.count();
}

/// The plan as action strings, if those alone lead the validator to the same verdict.
std::optional<Trace> as_z3_takes_it(const validator::Judgement& judgement) {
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

Findings not_asked(std::string_view reason) {
  const std::string finding = fmt::format("Not run: {}. The verdict is the validator's alone.", reason);
  return {{z3_verdict().excused(Outcome::Skipped, finding), z3_agrees().excused(Outcome::Skipped, finding)}};
}

Findings on_the_plan(const validator::Judgement& judgement, int replay_limit, const Budget& budget) {
  if (judgement.plan.imported) return not_asked("Z3 has no account of imported maps");
  if (const std::int64_t size = robot_steps(judgement.plan); size > replay_limit) {
    return not_asked(
        fmt::format("the plan has {} robot-steps, and --replay-limit is {}", size, replay_limit));
  }
  const std::optional<Trace> trace = as_z3_takes_it(judgement);
  if (!trace && judgement.verdict.valid()) {
    const std::string finding = "The validator accepts the plan, but not the same plan as action strings.";
    return {{z3_verdict().with(Outcome::Undecided, finding), z3_agrees().with(Outcome::Failed, finding)}};
  }
  if (!trace) return not_asked("Z3 replays action strings, and the plan has a fault that they cannot show");
  if (!proofs::can_prove_trace(*trace)) return not_asked("the plan is too large for Z3");

  proofs::TraceProof proof =
      proofs::prove_trace(*trace, {.budget = budget, .effort = kEffort, .keep_queries = true});
  Findings findings{compare_verdicts(judgement.verdict, proof)};
  for (proofs::Query& query : proof.queries) {
    findings.attach(findings.checks.front(), "queries/" + query.name + ".smt2", std::move(query.smt2));
  }
  return findings;
}

Check on_the_cases(const Budget& budget) {
  int rules = 0;
  for (const Rule rule : validator::kRules) {
    // These concern files, not steps, and Z3 has no account of them.
    if (rule >= Rule::Instance) continue;
    const validator::RuleGuide guide = validator::guide_to(rule);
    for (const validator::Example& example : {guide.passing, guide.failing}) {
      const validator::Judgement judgement = validator::judge(example);
      const auto proof = proofs::prove_trace(judgement.plan.trace, {.budget = budget, .effort = kEffort});
      const Check agreement = compare_verdicts(judgement.verdict, proof).back();
      if (agreement.passed()) continue;
      return z3_cases().with(agreement.outcome,
                             fmt::format("On a case of {}: {}", name_of(rule), agreement.finding));
    }
    ++rules;
  }
  return z3_cases().with(
      Outcome::Passed, fmt::format("Z3 agrees on both cases of each of the {} rules that it knows.", rules));
}

}  // namespace

std::vector<Check> compare_verdicts(const Verdict& verdict, const proofs::TraceProof& proof) {
  const bool proved = proof.result == proofs::Result::Proved;
  if (!proved && proof.result != proofs::Result::Refuted) {
    const std::string finding = fmt::format("Z3 gave no answer: {}.", proof.reason);
    return {z3_verdict().with(Outcome::Undecided, finding), z3_agrees().with(Outcome::Undecided, finding)};
  }
  const std::string opinion = opinion_of(proof);
  const Check own =
      z3_verdict().with(proved ? Outcome::Passed : Outcome::Failed, fmt::format("Z3 {}.", opinion));
  if (opinion == opinion_of(verdict))
    return {own, z3_agrees().with(Outcome::Passed, fmt::format("Each {}.", opinion))};
  return {own, z3_agrees().with(Outcome::Failed,
                                fmt::format("Z3 {}, but the validator {}.", opinion, opinion_of(verdict)))};
}

std::vector<Check> second_verdict_outline() { return {z3_verdict(), z3_agrees(), z3_cases()}; }

Findings ask_second_verdict(const Evidence& evidence, const Budget& budget) {
  Findings findings = on_the_plan(evidence.judgement, evidence.request.replay_limit, budget);
  findings.checks.push_back(on_the_cases(budget));
  return findings;
}

}  // namespace gridproof::evidence
