// Makes valid traces invalid. Each function takes a valid trace that is a stream or has an arrangement.
#pragma once

#include "gridproof/core/random.hpp"
#include "gridproof/traces/plans/plan.hpp"
#include "gridproof/validator/rule.hpp"

namespace gridproof::properties {

/// A plan that first goes wrong at `step` of `phase`, where it breaks `rule` and no other.
struct Damaged {
  validator::Rule rule = validator::Rule::Goal;
  Phase phase = Phase::Storage;
  Step step;
  Plan plan;  ///< a position log for `jump`, a run for `overlap`, else a trace
  /// The same without the damage: it breaks no rule, except that it may end short of its goal.
  Plan twin;
  std::optional<Instance> against;  ///< the problem to check the plan against, where that matters
};

/// Nothing if no way was found: one robot cannot collide, and with no loads nothing can be received.
std::optional<Damaged> damage(const Trace& valid, validator::Rule rule, core::Random& random);

/// A well-formed trace with a few letters or conveyor events changed blindly. It may break any rules, or
/// none.
Trace scrambled(Trace valid, core::Random& random);

/// One of three, by chance: the trace as it is, scrambled, or damaged to break some rule that a bare trace
/// can.
Trace maybe_damaged(const Trace& valid, core::Random& random);

/// The same actions in the same steps, with waits counted or as a letter each.
std::string respelt(std::string_view letters, bool counts);

/// The given phase of `trace` as a trace of its own.
Trace phase_alone(const Trace& trace, Phase phase);

}  // namespace gridproof::properties
