#include "gridproof/core/run/simulate.hpp"

#include <algorithm>
#include <cmath>

#include "gridproof/core/run/hold_ups.hpp"

namespace gridproof::core {
namespace {

/// To a microsecond, so that a whole number of seconds shows as one.
double rounded(double seconds) { return std::round(seconds * 1e6) / 1e6; }

RunFigures::Lag lag_of(const PrecedenceGraph& graph, const NodeTimes& timing, Operation::Kind kind) {
  RunFigures::Lag lag;
  int count = 0;
  for (std::size_t id = 0; id < timing.size(); ++id) {
    const PrecedenceGraph::Node& node = graph.nodes[id];
    if (node.earliest.value == 0 || node.operation->kind != kind) continue;
    const double seconds = (timing[id].start - graph.not_before(node)).approximate();
    lag = {lag.mean + seconds, std::max(lag.max, seconds)};
    ++count;
  }
  return {rounded(lag.mean / std::max(count, 1)), rounded(lag.max)};
}

RunFigures figures_of(const PrecedenceGraph& graph, const NodeTimes& timing) {
  if (timing.empty()) return {};
  return {.length = rounded(std::ranges::max(timing, {}, &Interval::end).end.approximate()),
          .wait = lag_of(graph, timing, Operation::Kind::Push),
          .lateness = lag_of(graph, timing, Operation::Kind::Receipt)};
}

}  // namespace

Simulation simulate(const PrecedenceGraph& graph, const RunConditions& conditions, Pacing pacing) {
  const std::vector<Seconds> durations = draw_durations(graph, conditions);
  const Stalls stalls(conditions.stalls);
  Simulation simulation;
  simulation.in_lock_step =
      figures_of(graph, time_nodes(graph, durations, stalls, Pacing::LockStepWithTrains));
  simulation.timing = time_nodes(graph, durations, stalls);
  simulation.along_graph = figures_of(graph, simulation.timing);
  simulation.held_up_by = hold_ups(graph, simulation.timing);
  if (pacing != Pacing::Graph) simulation.timing = time_nodes(graph, durations, stalls, pacing);
  simulation.own = figures_of(graph, simulation.timing);
  for (std::size_t id = 0; id < durations.size(); ++id) {
    if (graph.nodes[id].robot()) simulation.mean_work += durations[id].approximate() / graph.robots;
  }
  simulation.mean_work = rounded(simulation.mean_work);
  for (double& seconds : simulation.held_up_by) seconds = rounded(seconds);
  return simulation;
}

}  // namespace gridproof::core
