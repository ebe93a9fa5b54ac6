#include "gridproof/core/run/timing.hpp"

#include <algorithm>
#include <numeric>

namespace gridproof::core {

NodeTimes time_nodes(const PrecedenceGraph& graph, std::span<const Seconds> durations, const Stalls& stalls,
                     Pacing pacing) {
  NodeTimes timing;
  timing.reserve(graph.nodes.size());
  auto edge = graph.edges.begin();
  std::pair<Phase, Step> step;
  Seconds step_start;
  Seconds last_end;
  for (int id = 0; id < std::ssize(graph.nodes); ++id) {
    const PrecedenceGraph::Node& node = graph.nodes[id];
    if (pacing != Pacing::Graph && step != std::pair(node.phase, node.step)) step_start = last_end;
    step = {node.phase, node.step};
    Seconds ready = std::max(step_start, graph.not_before(node));
    for (; edge != graph.edges.end() && edge->to == id; ++edge) {
      if (pacing != Pacing::LockStepWithTrains) ready = std::max(ready, timing[edge->from].end);
    }
    timing.push_back(stalls.place(node, ready, durations[id]));
    last_end = std::max(last_end, timing.back().end);
  }
  return timing;
}

TimedRun as_run(const PrecedenceGraph& graph, const NodeTimes& timing) {
  TimedRun run{.kind = graph.start_time.kind, .offset_minutes = graph.start_time.offset_minutes};
  std::vector<int> order(graph.nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int id) { return timing[id].start; });
  const Seconds zero = graph.start_time.seconds;
  for (const Phase phase : graph.phases) {
    PhaseRun& own = run.phases.emplace_back(PhaseRun{phase});
    own.rows.reserve(std::ranges::count(graph.nodes, phase, &PrecedenceGraph::Node::phase));
    for (const int id : order) {
      const PrecedenceGraph::Node& node = graph.nodes[id];
      if (node.operation && node.phase == phase)
        own.rows.push_back({*node.operation, zero + timing[id].start, zero + timing[id].end});
    }
  }
  return run;
}

}  // namespace gridproof::core
