#include "gridproof/core/run/conditions.hpp"

#include <algorithm>
#include <cmath>

#include "gridproof/core/random.hpp"

namespace gridproof::core {
namespace {

constexpr Seconds kMillisecond(1, 3);
constexpr Seconds kMicrosecond(1, 6);

Seconds usual_duration(const Operation& operation, const RunConditions::Durations& durations, Seconds step) {
  if (operation.kind != Operation::Kind::Robot) return durations.conveyor.value_or(step);
  if (operation.action == Action::Forward) return durations.move.value_or(step);
  return (operation.load ? durations.lift : durations.turn).value_or(step);
}

Seconds scaled(Seconds duration, double factor) {
  if (factor == 1) return duration;
  return kMicrosecond * std::llround(std::clamp(duration.approximate() * factor * 1e6, 1.0, 9e18));
}

}  // namespace

std::vector<Seconds> draw_durations(const PrecedenceGraph& graph, const RunConditions& conditions) {
  PerRobot<double> factors(graph.robots, 1.0);
  for (const auto& [robot, factor] : conditions.slow) factors.at(index_of(robot)) *= factor;
  const RunConditions::Delay& delay = conditions.delay;
  const auto choices = static_cast<std::uint64_t>((delay.most - delay.least).floor_over(kMillisecond)) + 1;

  Random random(conditions.seed);
  const auto draw = [&](const PrecedenceGraph::Node& node) {
    if (!node.operation) return Seconds();
    const Seconds usual = usual_duration(*node.operation, conditions.durations, graph.step_seconds);
    if (!node.robot()) return usual;
    const Seconds own = scaled(usual, factors[*node.robot()]);
    if (!random.chance(delay.probability)) return own;
    return own + delay.least + kMillisecond * static_cast<std::int64_t>(random.next() % choices);
  };
  std::vector<Seconds> durations;
  durations.reserve(graph.nodes.size());
  for (const PrecedenceGraph::Node& node : graph.nodes) durations.push_back(draw(node));
  return durations;
}

Stalls::Stalls(std::vector<RunConditions::Stall> stalls) {
  std::ranges::sort(stalls, {}, &RunConditions::Stall::at);
  for (const auto& [robot, at, length] : stalls) {
    stalls_.resize(std::max(stalls_.count(), index_of(robot) + 1));
    std::vector<Interval>& own = stalls_[robot];
    if (own.empty() || own.back().end < at) own.push_back({at, at});
    own.back().end = std::max(own.back().end, at + length);
  }
}

Interval Stalls::place(const PrecedenceGraph::Node& node, Seconds ready, Seconds duration) const {
  Interval work{ready, ready + duration};
  const std::optional<RobotId> robot = node.robot();
  if (!robot || index_of(*robot) >= stalls_.count()) return work;
  const std::vector<Interval>& own = stalls_[*robot];
  for (auto stall = std::ranges::upper_bound(own, ready, {}, &Interval::end);
       stall != own.end() && stall->start < work.end; ++stall) {
    work.end = work.end + (stall->end - std::max(stall->start, ready));
    if (stall->start <= ready) work.start = stall->end;
  }
  return work;
}

}  // namespace gridproof::core
