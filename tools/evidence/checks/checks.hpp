// The checks themselves. Each depends on its arguments alone, unless the budget runs out.
//
// The sentences of these files are part of every edition so far. To reword one, move it into words.json.
#pragma once

#include "gridproof/evidence/evidence.hpp"
#include "gridproof/proofs/makespan.hpp"
#include "gridproof/proofs/trace.hpp"

namespace gridproof::evidence {

inline constexpr std::string_view kVerdictCheck = "plan/verdict";
inline constexpr std::string_view kSecondVerdictCheck = "plan/second-verdict";
inline constexpr std::string_view kProvedVerdictCheck = "plan/proved-verdict";
inline constexpr const char* kPropertiesFile = "properties.json";

/// The validator's verdict, whole and rule by rule.
Dossier report_verdict(const Evidence& evidence);
/// The arrangement's robustness, and each makespan against its lower bound.
Dossier measure(const Evidence& evidence, Examiner& examiner);
/// For each rule, a plan that keeps it and one that breaks it.
Dossier run_rule_cases();

// Each part has an outline: the checks that stand for it when it is left out.

std::vector<Check> proved_verdict_outline();
Dossier ask_proved_checker(const Evidence& evidence, const Budget& budget);

std::vector<Check> second_verdict_outline();
/// Its last check is on the cases of the rules, and not on the plan.
Dossier ask_z3(const Evidence& evidence, const Budget& budget);
/// Z3's verdict as a check of the plan, then a check of gridproof: that passes only if both accept the plan,
/// or both reject it by the same rules at the same step.
std::vector<Check> compare_verdicts(const validator::Verdict& verdict, const proofs::TraceProof& proof);

std::vector<Check> lemmas_outline();
Dossier prove_lemmas(const Evidence& evidence, const Budget& budget);

std::vector<Check> properties_outline();
Dossier run_properties(const Evidence& evidence, const Budget& budget);
/// A check for each property in the text of a `check --json`, with that text as a file.
Dossier weigh_properties(const std::string& report);

std::vector<Check> optimum_outline();
Dossier prove_optima(const Evidence& evidence, const Budget& budget);
/// The check that says why Z3 is not asked for optima, if it is not.
std::optional<Check> why_no_optima(const Evidence& evidence);
/// The problem of one phase alone, with the robots where the plan has them when it begins.
Instance phase_problem(const validator::Judgement& judgement, std::size_t phase);
Check weigh_optimum(const validator::PhaseReport& report, const proofs::MakespanProof& proof);

}  // namespace gridproof::evidence
