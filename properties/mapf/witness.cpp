#include "gridproof/properties/mapf/witness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numbers>
#include <queue>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/traces/plans/read.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {
namespace {

constexpr std::size_t kMostSearchedStates = 2000;

/// The benchmark's lengths allow a diagonal move wherever it cuts no corner.
double octile_distance(const Floor& floor, Cell start, Cell goal) {
  using Reached = std::pair<double, Cell>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
  core::PerCell<bool> done(floor);
  for (queue.emplace(0, start); queue.top().second != goal;) {
    const auto [length, cell] = queue.top();
    queue.pop();
    if (done[cell]) continue;
    done[cell] = true;
    for (const Heading heading : core::kHeadings) {
      const Cell ahead = core::ahead(cell, heading);
      if (!floor.is_open(ahead)) continue;
      if (!done[ahead]) queue.emplace(length + 1, ahead);
      const Heading right = core::turned(heading, 1);
      const Cell diagonal = core::ahead(ahead, right);
      if (floor.is_open(diagonal) && floor.is_open(core::ahead(cell, right)) && !done[diagonal])
        queue.emplace(length + std::numbers::sqrt2, diagonal);
    }
  }
  return queue.top().first;
}

}  // namespace

Case case_of(const Floor& floor, Walk walk, std::uint64_t salt) {
  Instance instance;
  set_floor(instance, floor);
  for (const Cell start : walk.front()) instance.robots.push_back({start});
  return {std::move(instance), salt, std::move(walk)};
}

bool is_valid_walk(const Floor& floor, const Walk& walk, validator::RuleSet rules) try {
  return validator::validate(read_plan({"walk", to_paths(walk)}, {.map = map_of(floor, walk)}),
                             {.rules = rules})
      .valid();
} catch (const InputError&) {
  return false;  // two robots start on one cell, or one on none
}

std::optional<Walk> find_walk(const Floor& floor, const PerRobot<Cell>& starts, const PerRobot<Cell>& goals) {
  const core::Distances distances(floor);
  std::int64_t left = 0;
  for (const RobotId robot : starts.ids()) {
    const bool alone =
        std::ranges::count(starts, starts[robot]) == 1 && std::ranges::count(goals, goals[robot]) == 1;
    if (!alone || !floor.is_open(starts[robot]) || !floor.is_open(goals[robot])) return std::nullopt;
    left += distances.between(starts[robot], goals[robot]);
  }
  // Greedy: the state with the least distance left comes first.
  using State = PerRobot<Cell>;
  std::map<State, const State*> before{{starts, nullptr}};
  std::multimap<std::int64_t, const State*> open{{left, &before.begin()->first}};
  while (left < core::kUnreached && !open.empty() && before.size() < kMostSearchedStates) {
    const auto nearest = open.extract(open.begin());
    const State& state = *nearest.mapped();
    if (nearest.key() == 0) {
      Walk walk;
      for (const State* at = &state; at != nullptr; at = before.at(*at)) walk.push_back(*at);
      std::ranges::reverse(walk);
      return walk;
    }
    for (const RobotId robot : state.ids()) {
      core::for_each_neighbour(floor, state[robot], [&](Cell to) {
        if (std::ranges::count(state, to) > 0) return;
        State next = state;
        next[robot] = to;
        const int nearer =
            distances.between(state[robot], goals[robot]) - distances.between(to, goals[robot]);
        if (const auto [place, is_new] = before.emplace(std::move(next), &state); is_new)
          open.emplace(nearest.key() - nearer, &place->first);
      });
    }
  }
  return std::nullopt;
}

MapFile map_of(const Floor& floor, const Walk& walk) {
  MapFile map{gridproof::map_of(floor), kMapName};
  map.scenario = {.name = "the problem", .whole = true};
  for (const RobotId robot : walk.front().ids()) {
    map.scenario->tasks.push_back({.start = walk.front()[robot],
                                   .goal = walk.back()[robot],
                                   .robot = fmt::format("agent{}", index_of(robot))});
  }
  return map;
}

std::string to_scenario(const Floor& floor, const Walk& walk) {
  std::string text = "version 1\n";
  for (const RobotId robot : walk.front().ids()) {
    const Cell start = walk.front()[robot];
    const Cell goal = walk.back()[robot];
    const double length = octile_distance(floor, start, goal);
    text += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{:.8f}\n", static_cast<int>(length / 4), kMapName,
                        floor.cols(), floor.rows(), start.col, start.row, goal.col, goal.row, length);
  }
  return text;
}

std::string to_yaml_problem(const Floor& floor, const Walk& walk) {
  const auto pair = [](Cell cell) { return fmt::format("[{}, {}]", cell.col, cell.row); };
  std::string text =
      fmt::format("map:\n  dimensions: {}\n  obstacles:{}\n", pair({floor.rows(), floor.cols()}),
                  floor.open_count() == floor.cell_count() ? " []" : "");
  for (int index = 0; index < floor.cell_count(); ++index) {
    if (!floor.is_open(floor.cell(index))) text += fmt::format("    - {}\n", pair(floor.cell(index)));
  }
  text += "agents:\n";
  for (const RobotId robot : walk.front().ids()) {
    text += fmt::format("  - name: agent{}\n    start: {}\n    goal: {}\n", index_of(robot),
                        pair(walk.front()[robot]), pair(walk.back()[robot]));
  }
  return text;
}

std::string to_paths(const Walk& walk) {
  std::string text;
  for (const RobotId robot : walk.front().ids()) {
    text += fmt::format("Agent {}: ", index_of(robot));
    for (const PerRobot<Cell>& state : walk)
      text += fmt::format("({},{})->", state[robot].row, state[robot].col);
    text += '\n';
  }
  return text;
}

}  // namespace gridproof::properties
