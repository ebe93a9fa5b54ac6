// A trace as SMT-LIB. This code only spells the plan out; where a robot gets to and what it hits is left to
// the solver, through the functions of rules.hpp. A step in which nothing happens is not written.
#pragma once

#include <string>

#include "gridproof/traces/trace.hpp"

namespace gridproof::proofs {

/// Definitions and assertions that are satisfiable exactly if the trace breaks a rule. The constant `verdict`
/// then says where. The trace must be well formed.
std::string replay_script(const Trace& trace);

/// About how many terms Z3 builds for that script.
double estimate_terms(const Trace& trace);

}  // namespace gridproof::proofs
