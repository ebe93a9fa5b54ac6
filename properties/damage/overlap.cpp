#include "gridproof/properties/damage/overlap.hpp"

#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/core/run/graph.hpp"
#include "gridproof/properties/generators/pick.hpp"

namespace gridproof::properties {
namespace {

using GraphNode = core::PrecedenceGraph::Node;

/// One robot's, both receipts, or two robots' or pushes that touch one cell.
bool exclude_each_other(const GraphNode& a, const GraphNode& b) {
  const auto is_receipt = [](const GraphNode& node) {
    return node.operation->kind == Operation::Kind::Receipt;
  };
  if (is_receipt(a) || is_receipt(b)) return is_receipt(a) && is_receipt(b);
  return (a.robot() && a.robot() == b.robot()) || a.from == b.from || a.from == b.to || a.to == b.from ||
         a.to == b.to;
}

}  // namespace

std::optional<Damaged> overlapping_run(const Trace& valid, core::Random& random) {
  const core::PrecedenceGraph graph = core::precedence_graph(valid);
  Plan twin{.format = PlanFormat::TimedLog, .trace = {valid.instance}, .run = TimedRun{}};
  std::vector<std::pair<std::size_t, std::size_t>>
      candidates;  // a phase, and a row that follows one it excludes
  // Every release and due has passed by the plan's end.
  Seconds clock = graph.start_time.seconds + graph.step_seconds * core::makespan_of(valid.phases.back());
  for (const Phase phase : graph.phases) {
    std::vector<TimedOperation>& rows = twin.run->phases.emplace_back(PhaseRun{phase}).rows;
    const GraphNode* before = nullptr;
    for (const GraphNode& node : graph.nodes) {
      if (node.phase != phase || !node.operation) continue;
      if (before != nullptr && exclude_each_other(*before, node))
        candidates.emplace_back(twin.run->phases.size() - 1, rows.size());
      rows.push_back({*node.operation, clock, clock + Seconds(1)});
      clock = rows.back().end;
      before = &node;
    }
  }
  if (candidates.empty()) return std::nullopt;
  const auto [phase, row] = pick(candidates, random);
  Plan plan = twin;
  Seconds& end = plan.run->phases[phase].rows[row - 1].end;
  end = end + Seconds(1, random.between(1, Seconds::kPlaces));
  return Damaged{validator::Rule::Overlap, graph.phases[phase], Step{static_cast<int>(row) + 1}, plan, twin};
}

}  // namespace gridproof::properties
