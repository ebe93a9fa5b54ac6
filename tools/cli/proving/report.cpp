#include "gridproof/cli/proving/report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "gridproof/core/arrange/load_list.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

using Json = nlohmann::ordered_json;
using proofs::Result;

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json(nullptr);
}

std::string document(Result result, const std::string& reason, const Json& fields) {
  Json whole{{"format", "gridproof-proof/1"}, {"result", name_of(result)}};
  whole.update(fields);
  if (!reason.empty()) whole["reason"] = reason;
  return whole.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string answer_on_plans(const proofs::MakespanProof& proof, const std::string& plan,
                            std::optional<Step> horizon) {
  const std::string witness = proof.makespan
                                  ? fmt::format("  witness: {}, found by {}, accepted by the validator\n",
                                                counted(*proof.makespan, "step"),
                                                proof.found_by == "z3" ? "Z3" : "planner " + proof.found_by)
                                  : "";
  if (proof.result == Result::Optimal) {
    const int makespan = *proof.makespan;
    return fmt::format(
        "the shortest {} takes {}.\n{}{}", plan, counted(makespan, "step"), witness,
        makespan > 0 ? fmt::format("  Z3 proved that none takes {} or fewer\n", makespan - 1) : "");
  }
  if (proof.result == Result::Feasible) {
    return fmt::format("there is a {} of at most {}.\n{}", plan, counted(horizon->value, "step"), witness);
  }
  if (proof.result == Result::Infeasible && !proof.reason.empty()) {
    return fmt::format("there is no {} of any length: {}.\n", plan, proof.reason);
  }
  if (proof.result == Result::Infeasible) {
    return fmt::format("there is no {} of at most {}. This says nothing of longer plans.\n", plan,
                       counted(horizon->value, "step"));
  }
  return fmt::format("{}.\n  lower bound: no {} takes fewer than {}\n{}", proof.reason, plan,
                     counted(proof.lower_bound, "step"), witness);
}

std::string planner_line(const proofs::PlannerMakespan& entry, const proofs::MakespanProof& proof) {
  if (!entry.makespan) return fmt::format("  planner {}: none found\n", entry.planner);
  std::string line = fmt::format("  planner {}: {}", entry.planner, counted(*entry.makespan, "step"));
  if (proof.result == Result::Optimal && *entry.makespan > *proof.makespan && *proof.makespan > 0) {
    line += fmt::format(" (+{:.1f}%)", 100.0 * (*entry.makespan - *proof.makespan) / *proof.makespan);
  }
  return line + (entry.direct ? "\n" : ", with relocations\n");
}

std::string answer_on_arrangements(const proofs::ArrangementProof& proof, const Instance& instance) {
  const std::string property = fmt::format(
      "{}is {}-robust", instance.arrival ? "satisfies the arrival order and " : "", instance.robustness);
  if (proof.result == Result::Unknown) return proof.reason + ".\n";
  if (proof.result == Result::Feasible) return fmt::format("there is an arrangement that {}.\n", property);
  return fmt::format(
      "no arrangement {}.\n  wherever the loads stand, one of {} is walled in when it {}may depart\n  {}\n",
      property, core::load_list(instance, proof.conflict), instance.arrival ? "arrives or " : "",
      proof.conflict_is_minimal ? "that is not so of any part of this list" : "a shorter list may exist");
}

Json json_of(const LoadName& name) {
  const Json number = name.is_number ? Json::parse(name.text, nullptr, false) : Json();
  return number.is_number_integer() ? number : Json(name.text);
}

std::string text_of(const proofs::LemmaProof& lemma) {
  const std::string_view status = lemma.holds()                    ? "proved"
                                  : lemma.lemma == Result::Refuted ? "REFUTED"
                                  : lemma.twin == Result::Proved || lemma.premises == Result::Infeasible
                                      ? "VACUOUS"
                                      : "unknown";
  return fmt::format("{}: {}\n  {}\n  assumes: {}\n  covers:  {}\n  code:    {}\n  twin:    {} ({})\n\n",
                     lemma.name, status, lemma.statement, lemma.assumptions, lemma.bounds, lemma.code,
                     lemma.weakening, name_of(lemma.twin));
}

Json json_of(const proofs::LemmaProof& lemma) {
  return {{"name", lemma.name},
          {"holds", lemma.holds()},
          {"result", name_of(lemma.lemma)},
          {"statement", lemma.statement},
          {"assumptions", lemma.assumptions},
          {"premises", name_of(lemma.premises)},
          {"bounds", lemma.bounds},
          {"code", lemma.code},
          {"twin", {{"weakening", lemma.weakening}, {"result", name_of(lemma.twin)}}}};
}

}  // namespace

ProofReport report_plan(const proofs::MakespanProof& proof, const proofs::MakespanOptions& options,
                        std::optional<Step> horizon, bool arrangement_chosen) {
  const std::string plan =
      fmt::format("{}{} plan{}", options.relocations ? "" : "direct ", name_of(options.phase),
                  arrangement_chosen ? " for the arrangement chosen" : "");
  ProofReport report{proof.result,
                     fmt::format("{}: {}", name_of(proof.result), answer_on_plans(proof, plan, horizon))};
  Json planners = Json::array();
  for (const proofs::PlannerMakespan& entry : proof.planners) {
    report.text += planner_line(entry, proof);
    planners.push_back({{"planner", entry.planner},
                        {"makespan", or_null(entry.makespan)},
                        {"direct", entry.makespan ? Json(entry.direct) : Json(nullptr)}});
  }
  Json fields{{"makespan", or_null(proof.makespan)},
              {"lower_bound", proof.lower_bound},
              {"phase", name_of(options.phase)},
              {"relocations", options.relocations},
              {"arrangement_chosen", arrangement_chosen}};
  if (horizon) fields["horizon"] = horizon->value;
  if (proof.witness) fields["found_by"] = proof.found_by;
  fields["planners"] = planners;
  report.json = document(proof.result, proof.reason, fields);
  if (proof.witness) report.witness = to_json(*proof.witness);
  return report;
}

ProofReport report_arrangement(const proofs::ArrangementProof& proof, const Instance& instance) {
  ProofReport report{proof.result,
                     fmt::format("{}: {}", name_of(proof.result), answer_on_arrangements(proof, instance))};
  Json fields{{"robustness", instance.robustness}};
  if (proof.result == Result::Infeasible) {
    fields["conflict"] = Json::array();
    for (const LoadId load : proof.conflict) fields["conflict"].push_back(json_of(instance.loads[load]));
    fields["conflict_is_minimal"] = proof.conflict_is_minimal;
  }
  report.json = document(proof.result, proof.reason, fields);
  if (proof.witness) {
    Instance arranged = instance;
    arranged.arrangement = proof.witness;
    arranged.departure = proof.departure;
    report.witness = to_json(arranged);
  }
  return report;
}

ProofReport report_trace(const proofs::TraceProof& proof, const Trace& trace,
                         const std::vector<std::string>& unchecked) {
  std::vector<std::string_view> phases;
  for (const PhasePlan& plan : trace.phases) phases.push_back(name_of(plan.phase));
  ProofReport report{.result = proof.result, .witness = to_json(trace)};
  Json fields{{"phases", phases}, {"unchecked", unchecked}};
  if (const auto& breach = proof.breach) {
    report.text =
        fmt::format("refuted: {} step {} breaks {}.\n  {}\n", name_of(breach->phase), breach->step.value,
                    fmt::join(breach->rules, ", "),
                    proof.reason.empty() ? "`gridproof validate` names the robots and loads" : proof.reason);
    fields.update(
        {{"phase", name_of(breach->phase)}, {"step", breach->step.value}, {"rules", breach->rules}});
  } else if (proof.result == Result::Proved) {
    report.text = fmt::format("proved: Z3 finds no rule broken, and the goal reached, in {}.\n",
                              fmt::join(phases, " and "));
    for (const std::string& item : unchecked)
      report.text += fmt::format("  not checked: {}\n", printable(item));
  } else {
    report.text = fmt::format("unknown: {}.\n", proof.reason);
  }
  report.json = document(proof.result, proof.reason, fields);
  return report;
}

ProofReport report_lemmas(const proofs::LemmasProof& proof) {
  ProofReport report{proof.result};
  Json lemmas = Json::array();
  Json with_counterexamples = Json::array();
  int held = 0;
  for (const proofs::LemmaProof& lemma : proof.lemmas) {
    report.text += text_of(lemma);
    held += lemma.holds() ? 1 : 0;
    lemmas.push_back(json_of(lemma));
    with_counterexamples.push_back(lemmas.back());
    Json& entry = with_counterexamples.back();
    (lemma.lemma == Result::Refuted ? entry : entry["twin"])["counterexample"] = lemma.counterexample;
  }
  report.text += fmt::format("{}: {} of {} proved, each with its twin refuted{}.\n", name_of(proof.result),
                             held, counted(std::ssize(proof.lemmas), "lemma"),
                             proof.reason.empty() ? "" : "; " + proof.reason);
  report.json = document(proof.result, proof.reason, {{"lemmas", lemmas}});
  report.witness = document(proof.result, proof.reason, {{"lemmas", with_counterexamples}});
  return report;
}

}  // namespace gridproof::cli
