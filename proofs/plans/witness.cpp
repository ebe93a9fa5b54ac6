#include "gridproof/proofs/plans/witness.hpp"

#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::proofs {
namespace {

/// Nothing if the planner refuses the instance: the paper's takes only its grid.
std::optional<PlannerAttempt> ask(const char* name, core::Planner planner, const Problem& problem,
                                  const Budget& budget) try {
  auto outcome = core::plan(
      problem.instance,
      {.phases = core::phases_of(problem.phase), .planner = {.planner = planner}, .budget = budget});
  auto* const planned = std::get_if<core::Planned>(&outcome);
  if (planned == nullptr) return PlannerAttempt{name};
  return PlannerAttempt{name, validated(problem.instance, std::move(planned->trace.phases.at(0)))};
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace

std::optional<Witness> validated(const Instance& instance, PhasePlan plan) {
  Trace trace{instance, {std::move(plan)}};
  const validator::Verdict verdict = validator::validate(trace);
  if (!verdict.valid()) return std::nullopt;
  const auto& measured = verdict.phases.at(0);
  return Witness{std::move(trace), measured.makespan, measured.relocations == 0};
}

std::vector<PlannerAttempt> ask_planners(const Problem& problem, const Budget& budget) {
  std::vector<PlannerAttempt> attempts;
  for (const auto& [name, planner] :
       {std::pair("lookahead", core::Planner::Lookahead), {"prioritized", core::Planner::Prioritized}}) {
    if (auto attempt = ask(name, planner, problem, budget)) attempts.push_back(std::move(*attempt));
  }
  return attempts;
}

std::optional<PlannerAttempt> ask_joint_search(const Problem& problem, const Limits& limits) {
  constexpr std::uint64_t kMemoryBytes = std::uint64_t{512} << 20;
  if (core::joint_search_size(problem.instance).refusal) return std::nullopt;
  PlannerAttempt attempt{"optimal"};
  core::JointSearchOptions options{.memory_bytes = std::min(kMemoryBytes, limits.memory_bytes),
                                   .budget = limits.budget};
  if (const auto& deadline = limits.budget.deadline) {
    options.budget.deadline = *deadline - (*deadline - Budget::Clock::now()) / 2;
  }
  core::JointSearchResult result = core::joint_search(problem.instance, problem.phase, options);
  if (auto* const plan = std::get_if<PhasePlan>(&result.outcome)) {
    attempt.witness = validated(problem.instance, std::move(*plan));
    attempt.exhaustive = attempt.witness.has_value();
  }
  attempt.exhaustive |= std::holds_alternative<core::Impossible>(result.outcome);
  return attempt;
}

}  // namespace gridproof::proofs
