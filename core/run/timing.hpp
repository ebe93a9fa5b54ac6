// When each node of a precedence graph is under way, given how long each takes.
#pragma once

#include <span>
#include <vector>

#include "gridproof/core/run/conditions.hpp"

namespace gridproof::core {

/// What a node waits for, beside its release or due.
enum class Pacing : std::uint8_t {
  Graph,  ///< those before it in the graph
  /// Those, and the whole step before. Within a step a train still moves one by one, as a run must.
  LockStep,
  /// The whole step before, and nothing else: the plan as written. Its trains overlap, so this is no run.
  LockStepWithTrains,
};

/// An interval for each node.
using NodeTimes = std::vector<Interval>;

/// Starts every node as soon as it may.
NodeTimes time_nodes(const PrecedenceGraph& graph, std::span<const Seconds> durations,
                     const Stalls& stalls = {}, Pacing pacing = Pacing::Graph);

/// The timing on the plan's own clock, with its rows in order of their starts.
TimedRun as_run(const PrecedenceGraph& graph, const NodeTimes& timing);

}  // namespace gridproof::core
