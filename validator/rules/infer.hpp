// Finds a conveyor timing for a phase that lists only its robots. The result goes through the ordinary
// rules, so a fault here can fail a good plan but cannot pass a bad one.
#pragma once

#include "gridproof/traces/budget.hpp"
#include "gridproof/validator/rules/replay.hpp"

namespace gridproof::validator {

/// The events of `part`, which has none, from the state 0 that `start` is in; the result has no actions.
/// In storage and in retrieval, if any timing makes the phase valid, this one does. In a stream the robots'
/// actions may leave open whether a load on a dock is lifted or received, and then this is one good guess.
/// Once `budget` is spent the result is incomplete.
PhasePlan infer_conveyor(const Part& part, const Replay& start, const Budget& budget);

}  // namespace gridproof::validator
