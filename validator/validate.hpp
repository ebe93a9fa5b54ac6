// Replays a plan against the rules of docs/model.md. Shares no logic with the planners.
#pragma once

#include <optional>

#include "gridproof/traces/budget.hpp"
#include "gridproof/traces/plans/plan.hpp"
#include "gridproof/traces/trace.hpp"
#include "gridproof/validator/verdict.hpp"

namespace gridproof::validator {

/// No verdict lists more violations than this.
inline constexpr std::size_t kMaxViolations = 100'000;

struct Options {
  /// The problem that the plan must solve. Not owned.
  const Instance* instance = nullptr;
  /// The phases that must be there. By default: with `instance`, all that it allows; without, those that the
  /// plan has. A phase that is there is always judged.
  std::optional<Phases> phases;
  /// Go on after the first bad step.
  bool all = false;
  /// In a phase with no conveyor events, find a timing and judge that. In storage and retrieval it is valid
  /// if any is.
  bool infer_conveyor = false;
  /// For an imported map, where the default is classic. Any other floor is always judged by the strict rules.
  std::optional<RuleSet> rules;
  Budget budget;
};

/// The verdict is `valid()` only if every step of every phase was replayed and broke no rule. Otherwise it
/// names every rule broken in the first bad step, unless the budget ran out first.
///
/// Throws InputError if the plan or the instance is malformed. Time and memory follow the number of robots,
/// loads, letters, rows and events, not the size of the paper's grid, the step numbers or the counts of
/// waits; a run takes n log n. Safe to call from many threads at once.
Verdict validate(const Trace& trace, const Options& options = {});
Verdict validate(const Plan& plan, const Options& options = {});

}  // namespace gridproof::validator
