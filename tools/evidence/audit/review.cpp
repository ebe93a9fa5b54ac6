#include "gridproof/evidence/audit/review.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/traces/json/document.hpp"
#include "gridproof/traces/json/read.hpp"

namespace gridproof::evidence {
namespace {

/// For each query that another build wrote, and for each bound that it claims.
constexpr std::uint64_t kReviewEffort = 4'000'000'000;

Objection untrue(std::string file, std::string problem) {
  return {Audit::Result::Failed, {std::move(file), std::move(problem)}};
}
Objection unsure(std::string file, std::string problem) {
  return {Audit::Result::Undecided, {std::move(file), std::move(problem)}};
}

bool is_query(const std::string& path) {
  return path.starts_with("queries/") && path.ends_with(".smt2") &&
         path.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-", path.find('/') + 1) ==
             path.rfind('.');
}

/// The questions, without their answers.
Dossier questions_of(const std::vector<Check>& checks) {
  Dossier questions;
  for (const Check& check : checks) questions.checks.push_back({check.group, check.name, check.claim});
  return questions;
}

}  // namespace

Review::Review(const Folder& folder, const Request& request, Budget budget, Audit& audit)
    : folder_(folder),
      request_(request),
      edition_(Edition::numbered(request.edition)),
      budget_(std::move(budget)),
      notes_(audit.notes),
      not_repeated_(audit.not_repeated) {
  const Json record = json_in(kRecordFile);
  for (const Json& check : record.at("checks")) claims_.push_back(check_from(check));
}

Json Review::json_in(const char* path) const {
  try {
    // The strict reader comes first, since it bounds the depth.
    const json::Document strict(decode(path, folder_.at(path)));
    return Json::parse(folder_.at(path));
  } catch (const std::exception&) {
    throw untrue(path, "is missing, or is not JSON");
  }
}

Dossier Review::claimed(const std::function<bool(const Check&)>& wanted) const {
  Dossier claim;
  std::ranges::copy_if(claims_, std::back_inserter(claim.checks), wanted);
  for (const Check& check : claim.checks) {
    for (const std::string& path : check.files) {
      if (!folder_.contains(path)) throw untrue(path, "is missing");
      claim.files[path] = folder_.at(path);
    }
  }
  return claim;
}

Dossier Review::claimed(std::string_view id_start) const {
  return claimed([&](const Check& check) { return check.id().starts_with(id_start); });
}

Dossier Review::vouched(std::string_view what, Dossier claim, const std::function<Dossier()>& own) const {
  const std::string fingerprint = claim.fingerprint();
  if (edition_.words("fingerprints").value(fingerprint, "") == what || own().fingerprint() == fingerprint)
    return claim;
  throw unsure(kRecordFile, fmt::format("has {} that no known release has: {}", what, fingerprint));
}

void Review::answer(const std::string& path, std::optional<proofs::Answer> expected) const {
  const std::string& text = folder_.at(path);
  const std::size_t status = text.find("\n(set-info :status ");
  if (status == std::string::npos || text.find(":status") != text.rfind(":status"))
    throw untrue(path, "does not record one answer");
  const auto records = [&](proofs::Answer given) {
    return std::string_view(text).substr(status).starts_with(
        fmt::format("\n(set-info :status {})", name_of(given)));
  };
  if (expected && !records(*expected)) throw untrue(path, "does not record the answer that its check needs");
  if (records(proofs::Answer::Unknown)) return;
  try {
    const proofs::Answer given = proofs::rerun(text, {.budget = budget_, .effort = kReviewEffort});
    if (given == proofs::Answer::Unknown) throw unsure(path, "got no answer from Z3");
    if (!records(given))
      throw untrue(path, fmt::format("does not record Z3's answer, which is {}", name_of(given)));
  } catch (const InputError& error) {
    throw untrue(path, "is no query: " + error.parts().cause);
  }
}

std::int64_t Review::lower_bound(Phase phase, std::int64_t own) {
  const std::int64_t bound =
      claimed(fmt::format("measure/lower-bound/{}", name_of(phase))).checks.at(0).facts.at("lower_bound");
  if (bound < 0 || bound > own)
    throw unsure(kRecordFile,
                 fmt::format("bounds {} by {} steps, and this build by {}", name_of(phase), bound, own));
  if (bound < own)
    not_repeated_.push_back(
        fmt::format("how the bound of {} on {} was reached; it holds, since this build's is {}", bound,
                    name_of(phase), own));
  return bound;
}

Dossier Review::rule_cases() {
  // A build that fails its own cases can confirm nothing.
  const Dossier own = run_rule_cases();
  if (summary_of(own.checks) != Grade::Passed)
    throw unsure(kVerdictFile, "cannot be judged: this build fails its self-test");
  const auto is_case = [](const Check& check) {
    return check.group == Group::SelfTest && !check.files.empty();
  };
  Dossier cases = vouched("cases", claimed(is_case), [&] { return own; });
  if (cases.fingerprint() != own.fingerprint())
    not_repeated_.emplace_back("that build's self-test; this build passes its own");
  return cases;
}

std::vector<Check> Review::outline(OptionalPart part) {
  if (part != OptionalPart::Lemmas && part != OptionalPart::Properties) return Examiner::outline(part);
  const Dossier claim = questions_of(claimed(part == OptionalPart::Lemmas ? "lemma/" : "property/").checks);
  return vouched(part == OptionalPart::Lemmas ? "names of lemmas" : "properties", claim,
                 [&] { return Dossier{Examiner::outline(part)}; })
      .checks;
}

Dossier Review::work(OptionalPart part, const Evidence& evidence, const Budget& /*budget*/) {
  Dossier findings;
  switch (part) {
    case OptionalPart::ProvedVerdict: return proved_verdict(evidence);
    case OptionalPart::Properties: return properties();
    case OptionalPart::SecondVerdict: return second_verdict(evidence);
    case OptionalPart::Lemmas:
      findings = vouched("lemmas", claimed("lemma/"), [&] { return prove_lemmas(evidence, budget_); });
      for (const auto& [path, text] : findings.files) answer(path);
      return findings;
    case OptionalPart::Optimum: break;
  }
  if (const std::optional<Check> check = why_no_optima(evidence)) return {{*check}};
  for (std::size_t phase = 0; phase < evidence.judgement.verdict.phases.size(); ++phase)
    findings.add(optimum(evidence, phase));
  return findings;
}

Dossier Review::proved_verdict(const Evidence& evidence) {
  Dossier own = ask_proved_checker(evidence, budget_);
  const Dossier claim = claimed(kProvedVerdictCheck);
  own.files = vouched("theorems", {.files = claim.files}, [&] { return Dossier{.files = own.files}; }).files;
  own.checks.front().files = claim.checks.at(0).files;
  return own;
}

Dossier Review::properties() {
  const Json report = json_in(kPropertiesFile);
  Dossier findings = weigh_properties(folder_.at(kPropertiesFile));
  vouched("properties", questions_of(findings.checks), [] { return Dossier{properties_outline()}; });
  bool agrees = report.at("seed") == std::to_string(request_.seed) &&
                report.at("cases_planned") == request_.runs && report.at("cases_run") <= request_.runs;
  for (Check& check : findings.checks) {
    agrees = agrees && check.facts.at("cases") >= 0 && check.facts.at("cases") <= report.at("cases_run");
    if (check.grade == Grade::Failed) check.finding = claimed(check.id()).checks.at(0).finding;
  }
  if (!agrees) throw untrue(kPropertiesFile, "is not of the run that request.json asks for");
  not_repeated_.emplace_back("the property run, which tested that build");
  return findings;
}

Dossier Review::second_verdict(const Evidence& evidence) {
  Dossier own = ask_z3(evidence, budget_);
  Check& verdict = own.checks.at(0);
  Check& agreement = own.checks.at(1);
  own.checks.at(2) = vouched("cases for Z3", claimed("self-test/z3-cases"), [&] {
                       return Dossier{{own.checks.at(2)}};
                     }).checks.at(0);

  // One Z3 may give up, or find a plan too large, where another does not. To have no answer claims nothing.
  const Dossier claim = claimed(kSecondVerdictCheck);
  const Check& said = claim.checks.at(0);
  const bool unanswered = said.grade == Grade::Skipped || said.grade == Grade::Undecided;
  if (unanswered && agreement.passed() && edition_.could_say(said.finding)) {
    for (Check* check : {&verdict, &agreement})
      *check = said.grade == Grade::Skipped ? check->excused(said.grade, said.finding)
                                            : check->with(said.grade, said.finding);
  } else if (!unanswered && !agreement.passed()) {
    throw unsure(kRecordFile, "has a verdict of Z3 that this build does not reach. " + agreement.finding);
  }

  if (claim.files == own.files || !std::ranges::all_of(said.files, is_query) ||
      (!unanswered && said.files.empty()))
    return own;
  for (const std::string& path : said.files)
    answer(path, unanswered      ? proofs::Answer::Unknown
                 : said.passed() ? proofs::Answer::Unsat
                                 : proofs::Answer::Sat);
  if (!unanswered)
    not_repeated_.emplace_back(
        "the making of Z3's query on the plan; its answer holds, and this build's own query has the same");
  verdict.files = said.files;
  own.files = claim.files;
  return own;
}

Dossier Review::optimum(const Evidence& evidence, std::size_t phase) {
  const validator::PhaseReport& report = evidence.judgement.verdict.phases[phase];
  const Instance problem = phase_problem(evidence.judgement, phase);
  Dossier claim = claimed(fmt::format("measure/optimum/{}", name_of(report.phase)));
  const Check said = claim.checks.at(0);
  proofs::MakespanProof proof{.lower_bound = said.facts.at("lower_bound")};

  for (const std::string& path : said.files) {
    if (is_query(path)) {
      answer(path, proofs::Answer::Unsat);
    } else if (path == fmt::format("witnesses/{}.json", name_of(report.phase))) {
      const Phases phases = report.phase == Phase::Storage ? Phases::Storage : Phases::Retrieval;
      const validator::Verdict verdict = validator::validate(read_trace(decode(path, folder_.at(path))),
                                                             {.instance = &problem, .phases = phases});
      if (!verdict.valid() || verdict.phases.size() != 1 ||
          (report.relocations == 0 && verdict.phases[0].relocations > 0))
        throw untrue(path, "is not a valid plan of the kind that it stands for");
      proof.makespan = verdict.phases[0].makespan;
    } else {
      throw untrue(path, "is not a file that the inputs give");
    }
  }
  if (proof.makespan == proof.lower_bound && said.facts.contains("optimum"))
    proof.result = proofs::Result::Optimal;
  const std::string reason = said.finding.substr(0, said.finding.find(". The shortest"));
  if (edition_.could_say(reason)) proof.reason = reason.substr(reason.find(": ") + 2);

  // No plan is shorter than the bound exactly if there is none of one step fewer.
  if (proof.lower_bound < 0 || proof.lower_bound > report.makespan)
    throw untrue(kRecordFile, "has a bound that no plan can have");
  const proofs::Result shorter =
      proof.lower_bound == 0
          ? proofs::Result::Infeasible
          : proofs::prove_feasible(problem, Step{proof.lower_bound - 1},
                                   {.phase = report.phase,
                                    .relocations = report.relocations > 0,
                                    .limits = {.budget = budget_, .effort = kReviewEffort}})
                .result;
  const std::string bound =
      fmt::format("says that {} takes {} steps or more", name_of(report.phase), proof.lower_bound);
  if (shorter == proofs::Result::Feasible) throw untrue(kRecordFile, bound + ", but there is a shorter plan");
  if (shorter != proofs::Result::Infeasible) throw unsure(kRecordFile, bound + ", which Z3 could not settle");

  claim.checks = {weigh_optimum(report, proof)};
  claim.checks[0].files = said.files;
  return claim;
}

}  // namespace gridproof::evidence
