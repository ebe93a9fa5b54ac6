// The ideal of docs/model.md: the makespan of robots that never meet or go out of their way. It is a
// yardstick and NOT a bound; lower_bound.hpp has one.
#pragma once

#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

/// The sum over the loads of 2d + 6, over the robots, where d is the distance to the phase's nearest dock. On
/// the paper's grid the last way back is left out, and retrieval takes at least a step a load.
///
/// For storage or retrieval, with the needs of `makespan_lower_bound`.
double ideal_makespan(const Instance& instance, Phase phase);

/// That sum alone, in robot-steps. It needs only the arrangement.
double ideal_work(const Instance& instance, Phase phase);

}  // namespace gridproof::core
