#include "gridproof/proofs/arrangement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/proofs/arrangements/encoding.hpp"
#include "gridproof/proofs/demand.hpp"
#include "gridproof/proofs/solver/session.hpp"

namespace gridproof::proofs {
namespace {

constexpr const char* kLegend =
    "on_l_r_c: load l, from 0, is in row r and column c. served_l: it is never walled in.\n"
    "departs_i_r_c: the same of the load that a truck lists at place i of the departure order.";

void check_witness(const Instance& arranged) {
  const Floor floor = floor_of(arranged);
  if (!core::is_robust(floor, *arranged.arrangement, arranged.departure, arranged.robustness) ||
      (arranged.arrival && !core::satisfies_arrival(floor, *arranged.arrangement, *arranged.arrival))) {
    throw std::logic_error("the arrangement that Z3 found fails the satisfaction test");
  }
}

Lits served(const PlacementLits& placement, const std::vector<LoadId>& loads) {
  Lits lits;
  for (const LoadId load : loads) lits.push_back(placement.served[load]);
  return lits;
}

/// Drops each load in turn whose needs the conflict can do without. An explanation is not worth much more
/// effort than the answer took, so a try that takes longer keeps its load.
void shrink_conflict(Session& session, const Formula& formula, const PlacementLits& placement,
                     const Budget& budget, ArrangementProof& proof) {
  constexpr std::uint64_t kLeastEffort = 3'000'000;
  constexpr std::uint64_t kTriesAtFullEffort = 8;
  const std::uint64_t effort = std::max(kLeastEffort, 2 * session.effort_spent());
  const Order candidates(proof.conflict.rbegin(), proof.conflict.rend());
  proof.conflict_is_minimal = true;
  for (int tried = 0; const LoadId load : candidates) {
    budget.report("Z3 is narrowing down the loads in conflict", tried++, std::ssize(candidates));
    std::vector<LoadId> rest = proof.conflict;
    if (std::erase(rest, load) == 0) continue;
    if (budget.spent() || session.effort_spent() > kTriesAtFullEffort * effort) {
      proof.conflict_is_minimal = false;
      return;
    }
    const Decision decision = session.decide({}, formula, served(placement, rest), effort);
    if (decision.answer == Answer::Unknown) proof.conflict_is_minimal = false;
    if (decision.answer != Answer::Unsat) continue;
    std::erase_if(
        rest, [&](LoadId kept) { return std::ranges::count(decision.core, placement.served[kept]) == 0; });
    proof.conflict = std::move(rest);
  }
}

Decision decide_for(Session& session, const Title& title, Formula formula, const Lits& required) {
  // As clauses, unlike assumptions, they let Z3 simplify before it searches.
  for (const Lit lit : required) formula.require({lit});
  return session.decide(title, formula);
}

void explain(Session& session, const Formula& formula, const PlacementLits& placement, const Budget& budget,
             ArrangementProof& proof) {
  const std::vector<LoadId> all = proof.conflict;
  shrink_conflict(session, formula, placement, budget, proof);
  if (proof.conflict == all) return;
  // The smaller set is a claim of its own, so it has a query of its own.
  const Title title{
      "arrangement-conflict",
      fmt::format("Satisfiable exactly if some arrangement serves the loads asserted last.\n{}", kLegend)};
  const Answer answer = decide_for(session, title, formula, served(placement, proof.conflict)).answer;
  if (answer == Answer::Sat) throw std::logic_error("Z3's unsatisfiable core is satisfiable");
  if (answer == Answer::Unsat) return;
  proof.conflict = all;
  proof.conflict_is_minimal = false;
}

}  // namespace

bool can_prove_arrangement(const Instance& instance) {
  return !instance.stream && estimate_placement_clauses(instance) <= kMaxClauses;
}

ArrangementProof prove_arrangement(const Instance& instance, const ArrangementOptions& options) {
  if (instance.stream) {
    throw InputError({.cause = "a stream has no arrangement: its plan chooses the cells",
                      .remedy = "Use `gridproof prove feasible` or `gridproof plan`"});
  }
  if (instance.arrival) require_phase(instance, Phase::Storage);
  refuse_if_too_large(estimate_placement_clauses(instance), "Use `gridproof arrange`, which takes any size");
  options.limits.budget.report("Z3 is looking for an arrangement of this robustness", instance.robustness, 0);
  Formula formula;
  const PlacementLits placement = encode_placement(formula, instance, options.break_symmetry);

  Session session(options.limits);
  const Title title{"arrangement", fmt::format("Satisfiable exactly if a {}-robust arrangement exists.\n{}",
                                               instance.robustness, kLegend)};
  const Decision decision = decide_for(session, title, formula, placement.served);
  ArrangementProof proof;
  if (decision.answer == Answer::Sat) {
    proof.result = Result::Feasible;
    Instance arranged = decode_placement(instance, placement, decision.model);
    check_witness(arranged);
    proof.witness = std::move(arranged.arrangement);
    proof.departure = std::move(arranged.departure);
  } else if (decision.answer == Answer::Unsat) {
    proof.result = Result::Infeasible;
    proof.conflict = instance.departure;
    if (options.explain) explain(session, formula, placement, options.limits.budget, proof);
  } else {
    proof.reason = session.reason();
  }
  proof.queries = session.take_queries();
  return proof;
}

}  // namespace gridproof::proofs
