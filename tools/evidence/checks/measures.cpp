// Figures on a plan's quality. None makes a plan invalid, but one that cannot be true is a fault in
// gridproof.
#include <fmt/core.h>

#include <algorithm>

#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::evidence {
namespace {

// Z3's resource count does not bound the building of a query, so size has to.
constexpr int kMostCells = 16;
constexpr int kMostLoads = 9;
constexpr int kMostRobots = 4;

constexpr const char* kNoGrid = "A plan on an imported map has no loads to store or retrieve.";

Check blank(std::string name, std::string claim) {
  return {.group = Group::Measure, .name = std::move(name), .claim = std::move(claim), .required = false};
}

std::optional<std::string> why_no_makespan(const Evidence& evidence) {
  if (!evidence.problem) return kNoGrid;
  if (!evidence.judgement.verdict.valid()) return "The length of an invalid plan means nothing.";
  if (evidence.judgement.plan.run) return "The bounds are in steps, and a run is in seconds.";
  if (evidence.problem->stream) return "A stream is measured by its waits and its lateness.";
  return std::nullopt;
}

Check robustness(const std::optional<Instance>& problem) {
  Check check = blank("robustness", "How many places apart departures may change order and block no load.");
  if (!problem) return check.with(Grade::NotApplicable, kNoGrid);
  if (problem->stream) return check.with(Grade::NotApplicable, "A stream has no fixed arrangement.");
  if (!problem->arrangement) return check.with(Grade::NotApplicable, "The plan reaches no arrangement.");

  const Floor floor = floor_of(*problem);
  const std::optional<int> k = core::largest_robustness(floor, *problem->arrangement, problem->departure);
  check.facts["asked"] = problem->robustness;
  if (k) check.facts["robustness"] = *k;

  std::string finding =
      k ? fmt::format("The arrangement is {}-robust", *k) : "The arrangement is not even 0-robust";
  const auto blocked =
      core::first_blocked_departure(floor, *problem->arrangement, problem->departure, k ? *k + 1 : 0);
  if (blocked) {
    const std::string& name = problem->loads[blocked->load].text;
    check.facts["limiting_load"] = name;
    finding += fmt::format(": load {} is shut in if it leaves {}.", in_quotes(name),
                           k ? counted(*k + 1, "place") + " early" : "in its turn");
  } else {
    finding += ", which allows every order.";
  }
  if (problem->robustness == 0) return check.with(Grade::Measured, finding);
  const bool met = core::is_robust(floor, *problem->arrangement, problem->departure, problem->robustness);
  return check.with(met ? Grade::Passed : Grade::Warning,
                    fmt::format("{} The instance asks for {}{}.", finding, problem->robustness,
                                met ? "" : ", which it does not reach"));
}

Check against_bound(const validator::Judgement& judgement, std::size_t phase, Examiner& examiner) {
  const validator::PhaseReport& report = judgement.verdict.phases[phase];
  const Instance instance = phase_problem(judgement, phase);
  const std::int64_t bound =
      examiner.lower_bound(report.phase, core::makespan_lower_bound(instance, report.phase, instance.robots));
  Check check =
      blank(fmt::format("lower-bound/{}", name_of(report.phase)),
            "The makespan, against a bound that no plan with the same arrangement and start can beat.");
  check.facts = {{"makespan", report.makespan}, {"lower_bound", bound}};
  const std::string figures =
      fmt::format("The {} phase takes {}", name_of(report.phase), counted(report.makespan, "step"));
  if (report.makespan < bound) {
    return check.with(Grade::Failed,
                      fmt::format("{}, under the bound of {}, which cannot be.", figures, bound));
  }
  if (bound == 0) return check.with(Grade::Measured, figures + ", against a lower bound of 0.");
  return check.with(Grade::Measured,
                    fmt::format("{}, {:.2f} times the lower bound of {}.", figures,
                                static_cast<double>(report.makespan) / static_cast<double>(bound), bound));
}

Check optimum_of(Phase phase) {
  Check check = optimum_outline().front();
  check.name += fmt::format("/{}", name_of(phase));
  return check;
}

void add_optimum(Dossier& findings, const Evidence& evidence, std::size_t phase, const Budget& budget) {
  const validator::PhaseReport& report = evidence.judgement.verdict.phases[phase];
  Check check = optimum_of(report.phase);
  try {
    proofs::MakespanProof proof = proofs::prove_makespan(
        phase_problem(evidence.judgement, phase),
        {.phase = report.phase,
         .relocations = report.relocations > 0,
         .limits = {.budget = budget, .effort = evidence.request.effort, .keep_queries = true}});
    check = weigh_optimum(report, proof);
    // The last horizon that Z3 ruled out is the longest, and implies the others.
    const auto last = std::ranges::find(proof.queries.rbegin(), proof.queries.rend(), proofs::Answer::Unsat,
                                        &proofs::Query::expected);
    if (last != proof.queries.rend())
      findings.attach(check, "queries/" + last->name + ".smt2", std::move(last->smt2));
    if (proof.witness) {
      findings.attach(check, fmt::format("witnesses/{}.json", name_of(report.phase)),
                      to_json(*proof.witness));
    }
  } catch (const proofs::TooLarge& refusal) {
    check = check.with(Grade::Skipped, fmt::format("Not run: {}.", refusal.parts().cause));
  }
  findings.checks.push_back(std::move(check));
}

}  // namespace

Instance phase_problem(const validator::Judgement& judgement, std::size_t phase) {
  Instance instance = judgement.plan.trace.instance;
  if (phase > 0) instance.robots = judgement.verdict.phases[phase - 1].final_poses;
  return instance;
}

Check weigh_optimum(const validator::PhaseReport& report, const proofs::MakespanProof& proof) {
  Check check = optimum_of(report.phase);
  const std::string kind =
      fmt::format("{}{} plan", report.relocations > 0 ? "" : "direct ", name_of(report.phase));
  check.facts = {{"makespan", report.makespan}, {"lower_bound", proof.lower_bound}};
  if (proof.result == proofs::Result::Infeasible || report.makespan < proof.lower_bound) {
    return check.with(Grade::Failed, fmt::format("Z3 finds that no {} is as short as this valid one.", kind));
  }
  if (proof.result != proofs::Result::Optimal) {
    return check.with(
        Grade::Undecided,
        fmt::format("No optimum: {}. The shortest {} has from {} to {} steps.", proof.reason, kind,
                    proof.lower_bound, std::min(report.makespan, proof.makespan.value_or(report.makespan))));
  }
  check.facts["optimum"] = proof.lower_bound;
  return check.with(
      Grade::Measured,
      fmt::format("The shortest {} has {}; this one has {}{}.", kind, counted(proof.lower_bound, "step"),
                  report.makespan, report.makespan == proof.lower_bound ? ", so it is optimal" : ""));
}

Dossier measure(const Evidence& evidence, Examiner& examiner) {
  Dossier findings{.checks = {robustness(evidence.problem)}};
  if (const auto reason = why_no_makespan(evidence)) {
    findings.checks.push_back(
        blank("lower-bound", "The makespan, against a lower bound.").with(Grade::NotApplicable, *reason));
    return findings;
  }
  for (std::size_t phase = 0; phase < evidence.judgement.verdict.phases.size(); ++phase) {
    findings.checks.push_back(against_bound(evidence.judgement, phase, examiner));
  }
  return findings;
}

std::vector<Check> optimum_outline() {
  return {
      blank("optimum",
            "The least makespan with the same arrangement and start, with the whole departure order known.")};
}

std::optional<Check> why_no_optima(const Evidence& evidence) {
  const Check check = optimum_outline().front();
  if (const auto reason = why_no_makespan(evidence)) return check.with(Grade::NotApplicable, *reason);
  const Instance& problem = *evidence.problem;
  if (problem.rows * problem.cols <= kMostCells && problem.loads.count() <= kMostLoads &&
      problem.robots.count() <= kMostRobots)
    return std::nullopt;
  return check.with(
      Grade::Skipped,
      fmt::format("Not run: Z3 is asked for an optimum only up to {} cells, {} loads and {} robots.",
                  kMostCells, kMostLoads, kMostRobots));
}

Dossier prove_optima(const Evidence& evidence, const Budget& budget) {
  if (const std::optional<Check> check = why_no_optima(evidence)) return {{*check}};
  Dossier findings;
  for (std::size_t phase = 0; phase < evidence.judgement.verdict.phases.size(); ++phase) {
    add_optimum(findings, evidence, phase, budget);
  }
  return findings;
}

}  // namespace gridproof::evidence
