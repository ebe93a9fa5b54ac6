#include "gridproof/proofs/choose_arrangement.hpp"

#include <fmt/core.h>

#include "gridproof/core/arrange/load_list.hpp"
#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/proofs/arrangement.hpp"

namespace gridproof::proofs {
namespace {

bool is_worth_asking_z3(const Instance& instance) {
  constexpr int kSmallFloor = 64;
  constexpr int kNarrowFloor = 4;
  constexpr int kLoadsOnNarrowFloor = 120;
  const Floor floor = floor_of(instance);
  const bool narrow = floor.cols() <= kNarrowFloor && instance.loads.count() <= kLoadsOnNarrowFloor;
  return (floor.storage_count() <= kSmallFloor || narrow) && can_prove_arrangement(instance);
}

core::Outcome<core::Arranged> arranged_by_z3(Instance instance, int k, bool explain, const Budget& budget) {
  // Up to about 15 s of work.
  constexpr std::uint64_t kEffort = 30'000'000;
  instance.robustness = k;
  const ArrangementProof proof =
      prove_arrangement(instance, {.explain = explain, .limits = {.budget = budget, .effort = kEffort}});
  if (proof.result == Result::Infeasible) {
    return core::Impossible{
        fmt::format("Z3 proved that, wherever the loads stand, one of {} has no way in or out",
                    core::load_list(instance, proof.conflict))};
  }
  if (!proof.witness) return core::Undecided{proof.reason};
  const auto largest = core::largest_robustness(floor_of(instance), *proof.witness, proof.departure);
  return core::Arranged{*proof.witness, std::max(k, largest.value()), proof.departure};
}

/// -1 unless both orders are satisfied.
int robustness_of(const core::Outcome<core::Arranged>& outcome) {
  const auto* arranged = std::get_if<core::Arranged>(&outcome);
  return arranged != nullptr && arranged->blockers == 0 ? arranged->robustness : -1;
}

/// Raises the robustness one at a time, up to `highest`.
void climb(const Instance& instance, int highest, const Budget& budget, ArrangementChoice& choice) {
  for (int reached = 0; (reached = robustness_of(choice.outcome)) < highest && !budget.spent();) {
    auto answer = arranged_by_z3(instance, reached + 1, false, budget);
    if (std::holds_alternative<core::Impossible>(answer)) {
      choice.notes.push_back(
          reached < 0 ? "Z3 proved that no arrangement satisfies both orders."
                      : fmt::format("Z3 proved that no arrangement has a robustness above {}.", reached));
    }
    if (!std::holds_alternative<core::Arranged>(answer)) return;
    choice.outcome = std::move(answer);
  }
}

}  // namespace

ArrangementChoice choose_arrangement(const Instance& instance, const core::ArrangeOptions& options) {
  const Budget& budget = options.budget;
  ArrangementChoice choice{core::arrange(instance, options), {}};
  if (std::holds_alternative<core::Impossible>(choice.outcome) || budget.spent() ||
      !is_worth_asking_z3(instance)) {
    return choice;
  }
  const int by_arranger = robustness_of(choice.outcome);
  if (by_arranger < instance.robustness && (instance.robustness > 0 || !options.best_effort)) {
    auto answer = arranged_by_z3(instance, instance.robustness, !options.best_effort, budget);
    const bool refuted = std::holds_alternative<core::Impossible>(answer) && !options.best_effort;
    if (refuted || std::holds_alternative<core::Arranged>(answer)) choice.outcome = std::move(answer);
  }
  if (options.best_effort) climb(instance, instance.robustness, budget, choice);
  if (options.maximize && robustness_of(choice.outcome) >= instance.robustness) {
    climb(instance, instance.loads.count() - 1, budget, choice);
  }
  if (budget.interrupted()) return {core::Undecided{std::string(budget.reason())}, {}};
  if (robustness_of(choice.outcome) > by_arranger) {
    choice.notes.emplace_back("The arranger stopped short, and Z3 found this arrangement.");
  }
  return choice;
}

}  // namespace gridproof::proofs
