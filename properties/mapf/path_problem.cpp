#include "gridproof/properties/mapf/path_problem.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/properties/mapf/witness.hpp"
#include "gridproof/traces/plans/read.hpp"
#include "gridproof/traces/plans/yaml.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {

bool PathFinding::belongs(const Case& given, const Domain& domain) const {
  const Instance& instance = given.instance;
  return rows_in(domain).contains(instance.rows) && cols_in(domain, instance.rows).contains(instance.cols) &&
         Span{1, domain.max_robots}.contains(instance.robots.count());
}

Features PathFinding::features(const Case& drawn) const {
  const Floor& floor = *drawn.instance.floor;
  const PerRobot<Cell>& starts = drawn.walk.front();
  std::array<int, 5> with_neighbours{};
  for (const Cell cell : floor.open_cells()) {
    std::size_t neighbours = 0;
    core::for_each_neighbour(floor, cell, [&](Cell) { ++neighbours; });
    ++with_neighbours.at(neighbours);
  }
  core::Flood flood(floor);
  flood.from(starts.front()).spread();
  bool parked = false;
  for (const RobotId robot : starts.ids()) parked = parked || starts[robot] == drawn.walk.back()[robot];
  return {{{"rows", floor.rows()},
           {"cols", floor.cols()},
           {"free cells", floor.open_count()},
           {"robots", starts.count()}},
          {{"1 x 1", floor.cell_count() == 1},
           {"corridors only", with_neighbours[2] > 0 && with_neighbours[3] + with_neighbours[4] == 0},
           {"a dead end", with_neighbours[1] > 0},
           {"a start on its goal", parked},
           {"robots on half the cells", 2 * starts.count() >= floor.open_count()},
           {"in several parts", std::ssize(flood.cells()) < floor.open_count()},
           {"not square", floor.rows() != floor.cols()}}};
}

std::string PathFinding::summary(const Case& drawn) const {
  const Floor& floor = *drawn.instance.floor;
  return fmt::format("{} x {}, {}, {}", floor.rows(), floor.cols(), counted(floor.open_count(), "free cell"),
                     counted(drawn.walk.front().count(), "robot"));
}

std::string PathFinding::write(const Case& drawn) const {
  std::string text = to_yaml_problem(*drawn.instance.floor, drawn.walk) + "schedule:\n";
  for (const RobotId robot : drawn.walk.front().ids()) {
    std::vector<std::string> states;
    for (const PerRobot<Cell>& state : drawn.walk)
      states.push_back(
          fmt::format("{{x: {}, y: {}, t: {}}}", state[robot].col, state[robot].row, states.size()));
    text += fmt::format("  agent{}: [{}]\n", index_of(robot), fmt::join(states, ", "));
  }
  return yaml::to_json({.text = std::move(text)}).text + '\n';
}

Case PathFinding::read(const TextFile& file) const {
  const MapFile map = read_map(file);
  const Plan plan = read_plan(file, {.map = map});
  const std::vector<LogRow>& rows = plan.logs.at(0).rows;
  const std::size_t robots = plan.trace.instance.robots.size();
  const bool every_step = rows.size() == robots * (rows.back().step.value + 1);
  if (!every_step || plan.goals() == nullptr || !validator::validate(plan, {.rules = rules_}).valid()) {
    throw InputError({file.name, "", "a replay needs a problem with a schedule that solves it, step by step",
                      "Replay an instance.json that `gridproof check` saved, with the same --rules"});
  }
  Walk walk(rows.size() / robots);
  for (const LogRow& row : rows) walk[row.step.value].push_back(row.stance.pose.cell);
  std::vector<std::string> lines(map.rows);
  for (std::size_t cell = 0; cell < map.blocked.size(); ++cell)
    lines[cell / map.cols] += map.blocked[cell] ? '#' : '.';
  return case_of(Floor::from_lines(lines), std::move(walk));
}

}  // namespace gridproof::properties
