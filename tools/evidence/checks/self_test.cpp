// Checks of gridproof itself, as built and on the machine that it runs on. None looks at the plan.
#include <fmt/core.h>

#include <algorithm>

#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/proofs/lemmas.hpp"
#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/report/formats.hpp"
#include "gridproof/properties/runner/run.hpp"
#include "gridproof/traces/json/document.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/explain/guide.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::evidence {
namespace {

using validator::Rule;

constexpr std::uint64_t kLemmaEffort = 4'000'000'000;

void add_case(Dossier& findings, Rule rule, const validator::Example& example, bool breaks) {
  const std::string stem = fmt::format("{}-{}", name_of(rule), breaks ? "broken" : "kept");
  Check check{.group = Group::SelfTest,
              .name = stem,
              .claim = fmt::format("The validator {} this plan: {}.", breaks ? "rejects" : "accepts",
                                   example.summary)};
  findings.attach(check,
                  fmt::format("cases/{}.{}", stem, json::looks_like_json(example.plan) ? "json" : "csv"),
                  example.plan);
  if (!example.instance.empty())
    findings.attach(check, fmt::format("cases/{}.instance.json", stem), example.instance);

  const validator::Verdict verdict = validator::judge(example).verdict;
  const auto by_rule = std::ranges::count(verdict.violations, rule, &validator::Violation::rule);
  const bool as_expected =
      breaks ? by_rule > 0 && by_rule == std::ssize(verdict.violations) : verdict.valid();
  const std::string finding = verdict.violations.empty()
                                  ? fmt::format("Judged {}.", validator::result_of(verdict))
                                  : "Rejected in " + validator::to_text(verdict.violations.front());
  findings.checks.push_back(check.with(as_expected ? Grade::Passed : Grade::Failed, finding));
}

Check weigh(const proofs::LemmaProof& lemma, const std::string& reason) {
  const Check check{.group = Group::Lemma,
                    .name = lemma.name,
                    .claim = lemma.statement,
                    .facts = {{"assumptions", lemma.assumptions},
                              {"bounds", lemma.bounds},
                              {"code", lemma.code},
                              {"weakening", lemma.weakening}}};
  if (lemma.holds()) return check.with(Grade::Passed, "Proved, and its weakened twin is refuted.");
  if (lemma.lemma == proofs::Result::Refuted) return check.with(Grade::Failed, "Z3 found a counterexample.");
  if (lemma.twin == proofs::Result::Proved || lemma.premises == proofs::Result::Infeasible) {
    return check.with(Grade::Failed,
                      "It may say nothing: its twin holds too, or nothing meets its assumptions.");
  }
  return check.with(Grade::Undecided, fmt::format("Z3 gave no answer: {}.", reason));
}

/// The lemma whose name is the longest that begins the query's.
Check* owner_of(const proofs::Query& query, std::vector<Check>& lemmas) {
  Check* owner = nullptr;
  for (Check& lemma : lemmas) {
    if (query.name.starts_with(lemma.name) && (owner == nullptr || lemma.name.size() > owner->name.size()))
      owner = &lemma;
  }
  return owner;
}

Check weigh(const Json& property) {
  Check check{.group = Group::Property,
              .name = property.at("name"),
              .claim = property.at("statement"),
              .facts = {{"cases", property.at("passed")}}};
  if (!property.at("planner").is_null()) check.name += '/' + property.at("planner").get<std::string>();
  const std::int64_t cases = property.at("passed");
  if (property.contains("failure")) return check.with(Grade::Failed, property.at("failure").at("message"));
  if (property.contains("reason")) return check.with(Grade::Undecided, property.at("reason"));
  if (cases == 0) return check.with(Grade::Skipped, "Not run: no case of this run applied; raise --runs.");
  return check.with(property.at("status") == "held" ? Grade::Passed : Grade::Undecided,
                    fmt::format("Held in {}.", counted(cases, "case")));
}

}  // namespace

Dossier run_rule_cases() {
  Dossier findings;
  for (const Rule rule : validator::kRules) {
    const validator::RuleGuide guide = validator::guide_to(rule);
    add_case(findings, rule, guide.passing, false);
    add_case(findings, rule, guide.failing, true);
  }
  return findings;
}

std::vector<Check> lemmas_outline() {
  std::vector<Check> checks;
  for (std::string& name : proofs::lemma_names()) checks.push_back({Group::Lemma, std::move(name)});
  return checks;
}

Dossier prove_lemmas(const Evidence& /*evidence*/, const Budget& budget) {
  proofs::LemmasProof proof =
      proofs::prove_lemmas({.budget = budget, .effort = kLemmaEffort, .keep_queries = true});
  Dossier findings;
  for (const proofs::LemmaProof& lemma : proof.lemmas) findings.checks.push_back(weigh(lemma, proof.reason));
  for (proofs::Query& query : proof.queries) {
    if (Check* owner = owner_of(query, findings.checks))
      findings.attach(*owner, "lemmas/" + query.name + ".smt2", std::move(query.smt2));
  }
  return findings;
}

std::vector<Check> properties_outline() {
  std::vector<Check> checks;
  for (const properties::Property& property : properties::all_properties()) {
    checks.push_back({Group::Property, property.title(), property.statement});
  }
  return checks;
}

Dossier run_properties(const Evidence& evidence, const Budget& budget) {
  const properties::Report report =
      properties::run(properties::all_properties(),
                      {.runs = evidence.request.runs, .seed = evidence.request.seed, .budget = budget});
  return weigh_properties(properties::to_json(report));
}

Dossier weigh_properties(const std::string& report) {
  Dossier findings{.files = {{kPropertiesFile, report}}};
  const Json json = Json::parse(report);
  for (const Json& property : json.at("properties")) findings.checks.push_back(weigh(property));
  return findings;
}

}  // namespace gridproof::evidence
