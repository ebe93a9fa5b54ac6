#include "gridproof/core/run/hold_ups.hpp"

#include <algorithm>

namespace gridproof::core {
namespace {

/// A forest in which a node's parent is the one whose end let it start. The way from a node to its root
/// covers the time before its end without a gap.
class CriticalPaths {
 public:
  struct Link {
    int parent = 0;  ///< itself, for a root
    int skip = 0;    ///< an ancestor, placed so that any is reached in log n hops (Myers, 1983)
    int depth = 0;
    double ready = 0;
    double end = 0;
  };

  CriticalPaths(const PrecedenceGraph& graph, const NodeTimes& timing) {
    links_.reserve(graph.nodes.size());
    auto edge = graph.edges.begin();
    for (int id = 0; id < std::ssize(graph.nodes); ++id) {
      int parent = id;
      Seconds ready = graph.not_before(graph.nodes[id]);
      for (; edge != graph.edges.end() && edge->to == id; ++edge) {
        if (timing[edge->from].end > ready) ready = timing[parent = edge->from].end;
      }
      Link link{parent, parent, 0, ready.approximate(), timing[id].end.approximate()};
      if (parent != id) {
        const Link& above = links_[parent];
        const Link& far = links_[above.skip];
        link.depth = above.depth + 1;
        if (above.depth - far.depth == far.depth - links_[far.skip].depth) link.skip = far.skip;
      }
      links_.push_back(link);
    }
  }

  const Link& operator[](int id) const { return links_[id]; }

  /// The ancestor of `id`, or `id` itself, that had its turn at `time`; else the root.
  int at_time(int id, double time) const {
    while (links_[id].parent != id && links_[id].ready > time) {
      id = links_[links_[id].skip].ready > time ? links_[id].skip : links_[id].parent;
    }
    return id;
  }

 private:
  std::vector<Link> links_;
};

}  // namespace

PerRobot<double> hold_ups(const PrecedenceGraph& graph, const NodeTimes& timing) {
  const CriticalPaths paths(graph, timing);
  PerRobot<double> charged(graph.robots);
  const auto charge = [&](int id, double seconds) {
    if (const auto robot = graph.nodes[id].robot()) charged[*robot] += seconds;
  };

  // Each wait is marked at both ends of its path, and one pass then counts the waits through each node.
  std::vector<int> waiting(graph.nodes.size());
  PerRobot<double> idle_since(graph.robots);
  for (int id = 0; id < std::ssize(graph.nodes); ++id) {
    const auto robot = graph.nodes[id].robot();
    if (!robot) continue;
    const PrecedenceGraph::Node& node = graph.nodes[id];
    const Seconds planned =
        node.phase == Phase::Stream ? graph.step_seconds * (node.step.value - 1) : Seconds();
    const double since = std::max(std::exchange(idle_since[*robot], paths[id].end), planned.approximate());
    if (paths[id].ready <= since) continue;
    const int first = paths.at_time(paths[id].parent, since);
    charge(first, paths[first].end - std::max(since, paths[first].ready));
    ++waiting[paths[id].parent];
    --waiting[first];
  }
  for (auto id = static_cast<int>(graph.nodes.size()); id-- > 0;) {
    charge(id, waiting[id] * (paths[id].end - paths[id].ready));
    if (paths[id].parent != id) waiting[paths[id].parent] += waiting[id];
  }
  return charged;
}

}  // namespace gridproof::core
