// How short a phase could at best be, on any floor and at any size. docs/optimal.md has the arguments.
#pragma once

#include <cstdint>

#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

/// No valid plan of `phase` has fewer steps, whether it is direct or relocates loads. The robots start at
/// `starts`. It floods the floor once, and for storage among walls once more for each inbound dock. For a
/// stream it counts only the releases, the dues and the conveyor's pace.
///
/// Outside a stream it needs the arrangement, and for storage the arrival order; throws InputError without
/// them.
std::int64_t makespan_lower_bound(const Instance& instance, Phase phase, const PerRobot<Pose>& starts);

/// The same for one phase of a trace: retrieval starts where the trace's storage leaves the robots.
std::int64_t makespan_lower_bound(const Trace& trace, Phase phase);

}  // namespace gridproof::core
