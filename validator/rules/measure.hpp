// The figures of a phase. They are reported, and break no rule.
#pragma once

#include "gridproof/validator/rules/replay.hpp"
#include "gridproof/validator/verdict.hpp"

namespace gridproof::validator {

/// `replay` has taken `part` as far as it was judged.
PhaseReport measure(const Part& part, Step makespan, const Replay& replay);

}  // namespace gridproof::validator
