// Who kept whom waiting in a run.
#pragma once

#include "gridproof/core/run/timing.hpp"

namespace gridproof::core {

/// For each robot, the seconds that other robots stood waiting on it, summed over those robots. A wait is
/// followed down the queue to whoever was acting or stalled at its head, so a robot that only waited in turn
/// is not charged. In a stream, nor is a wait before the action's own step. `timing` is along the graph.
/// Takes n log n.
PerRobot<double> hold_ups(const PrecedenceGraph& graph, const NodeTimes& timing);

}  // namespace gridproof::core
