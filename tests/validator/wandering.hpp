// Valid plans on tiny floors, found by a random walk through the reference. They are full of relocations, of
// loads left on docks and of robots in the conveyor's way.
#pragma once

#include <cstdint>
#include <random>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::testing {

/// Both phases, on the paper's grid or on any floor, with or without trucks.
Trace wandering_trace(std::uint32_t seed);
/// With stock, loads that stay, and counted waits.
Trace wandering_stream(std::uint32_t seed);
/// Of a stream for an odd seed. No two of its rows are under way at once.
Plan wandering_run(std::uint32_t seed);

/// With one action or one conveyor event changed.
Trace mutated(Trace trace, std::mt19937& random);
/// With one row lengthened, moved, changed or lost.
TimedRun mutated(TimedRun run, std::mt19937& random);

}  // namespace gridproof::testing
