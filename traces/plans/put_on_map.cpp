// Joins a path-finding plan to its map and scenario, and says where the three disagree.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {
namespace {

constexpr const char* kGiveItsOwn = "Give the map and the scenario that the plan was made for";

/// A file's name without its folders and its known endings.
std::string stem_of(std::string_view path) {
  std::string stem = lower_case(path.substr(path.find_last_of("/\\") + 1));
  for (const std::string_view ending : {".gz", ".zip", ".txt", ".map", ".scen", ".yaml", ".yml"}) {
    if (stem.ends_with(ending)) stem.resize(stem.size() - ending.size());
  }
  return stem;
}

bool lies_on(const Map& map, Cell cell) {
  return cell.row >= 0 && cell.row < map.rows && cell.col >= 0 && cell.col < map.cols;
}

void require_same_size(const Scenario& scenario, const Map& map) {
  if (scenario.rows * scenario.cols == 0 || (scenario.rows == map.rows && scenario.cols == map.cols)) return;
  refuse_plan(
      fmt::format("{} is for a map of another size: {} rows and {} columns, where the map has {} and {}",
                  scenario.name, scenario.rows, scenario.cols, map.rows, map.cols),
      scenario.rows == map.cols && scenario.cols == map.rows
          ? "Its width and height may be swapped: the width comes first"
          : kGiveItsOwn);
}

void require_on_map(const Scenario& scenario, std::span<const Scenario::Task> tasks, const Map& map) {
  for (const Scenario::Task& task : tasks) {
    for (const Cell cell : {task.start, task.goal.value_or(task.start)}) {
      if (lies_on(map, cell)) continue;
      refuse_plan(fmt::format("task {} of {} has row {} and column {}, off the map of {} rows and {} columns",
                              &task - tasks.data(), scenario.name, cell.row, cell.col, map.rows, map.cols),
                  lies_on(map, {cell.col, cell.row})
                      ? "Its axes may be swapped: x is the column, and y is the row"
                      : kGiveItsOwn);
    }
  }
}

void add_scenario(Plan& plan, const Scenario& scenario, const PlanContext& context) {
  const MapFile& map = *context.map;
  const int robots = plan.trace.instance.robots.count();
  const std::int64_t given = std::ssize(scenario.tasks);
  if (plan.imported->ticks) refuse_plan("a plan in ticks has tasks, and no goals", "Give only its map");
  require_same_size(scenario, map);
  if (given < robots || (given > robots && scenario.whole && !context.agents)) {
    refuse_plan(fmt::format("the plan has {}, but {} has {}{}", counted(robots, "robot"), scenario.name,
                            given < robots ? "only " : "", counted(given, "task")),
                given < robots ? kGiveItsOwn
                               : "Check that the plan is whole, or give --agents if it is for the first few");
  }
  const auto tasks = std::span(scenario.tasks).first(robots);
  require_on_map(scenario, tasks, map);
  const std::size_t notices = plan.notices.size();
  for (const Scenario::Task& task : tasks) {
    if (plan.notices.size() == notices) compare_names("The scenario", "map", task.map_name, map.name, plan);
  }
  plan.unchecked.insert(plan.unchecked.end(), scenario.unchecked.begin(), scenario.unchecked.end());

  Imported& imported = *plan.imported;
  imported.from_scenario = true;
  imported.stated.starts = std::exchange(imported.starts, PerRobot<Cell>());
  imported.stated.goals = std::exchange(imported.goals, PerRobot<Cell>());
  for (const Scenario::Task& task : tasks) {
    imported.starts->push_back(task.start);
    if (!task.goal) imported.goals.reset();
    if (imported.goals) imported.goals->push_back(*task.goal);
  }
  if (std::ranges::none_of(tasks, [](const Scenario::Task& task) { return task.heading.has_value(); }))
    return;
  if (!imported.headings) {
    plan.unchecked.emplace_back("the scenario's start headings, since the plan has no headings");
    return;
  }
  imported.start_headings.clear();
  for (const Scenario::Task& task : tasks) imported.start_headings.push_back(task.heading);
}

void note_water(Plan& plan, const MapFile& map) {
  if (std::ranges::find(map.water, true) == map.water.end()) return;
  for (const RobotId robot : plan.trace.instance.robots.ids()) {
    const Cell cell = plan.trace.instance.robots[robot].cell;
    if (!lies_on(map, cell) || !map.water[static_cast<std::size_t>(cell.row) * map.cols + cell.col]) continue;
    refuse_plan(fmt::format("robot {} starts on water (W), which counts as an obstacle", index_of(robot)),
                "If robots may be on it, write it as `.` in the map");
  }
  plan.notices.emplace_back("The map's water (W) counts as an obstacle.");
}

bool has_steps(const Plan& plan) {
  const Imported& imported = *plan.imported;
  if (imported.ticks) return imported.ticks->length > 0;
  if (!plan.logs.empty()) return plan.logs.front().rows.back().step > Step{0};
  const auto& strings = imported.requested ? *imported.requested : plan.trace.phases.front().actions;
  return !std::ranges::all_of(strings, &std::string::empty);
}

void add_options(Plan& plan, const PlanContext& context) {
  Imported& imported = *plan.imported;
  if (context.robot_size) {
    if (!imported.ticks) refuse_plan("only a plan in ticks has robots of a size", "Leave --robot-size out");
    const double units = *context.robot_size * Ticks::kUnitsPerCell;
    if (!(units >= 1 && *context.robot_size <= kMaxRobotSize) || std::abs(units - std::round(units)) > 1e-3) {
      refuse_plan(fmt::format("--robot-size is past the limit of {} cells, or of 6 decimals", kMaxRobotSize),
                  "Give the `agentSize` of the simulator's input");
    }
    imported.ticks->robot_size = std::llround(units);
  }
  if (!context.vanish) return;
  if (imported.ticks || imported.requested)
    refuse_plan("the League's robots never leave the map", "Leave --vanish out");
  imported.vanish = true;
  plan.notices.emplace_back("Each robot leaves the map after its last position.");
}

}  // namespace

const Scenario* scenario_in(const PlanContext& context) {
  const bool with_map = context.map && context.map->scenario;
  if (with_map && context.scenario)
    refuse_plan(fmt::format("{} gives the starts and goals already", context.map->name), "Leave --scen out");
  return with_map ? &*context.map->scenario : context.scenario ? &*context.scenario : nullptr;
}

void compare_names(std::string_view who, std::string_view kind, std::string_view named, std::string_view path,
                   Plan& plan) {
  if (named.empty() || stem_of(named) == stem_of(path)) return;
  plan.notices.push_back(
      fmt::format("{} names the {} {}, but the one given is {}.", who, kind, in_quotes(named), path));
}

void put_on_map(Plan& plan, const PlanContext& context) {
  if (!context.map) refuse_plan("a path-finding plan does not hold its map", "Give it with --map FILE");
  plan.imported->map = static_cast<const Map&>(*context.map);
  plan.trace.instance.rows = context.map->rows;
  plan.trace.instance.cols = context.map->cols;
  const int robots = plan.trace.instance.robots.count();
  if (context.agents && robots != *context.agents) {
    refuse_plan(
        fmt::format("the plan has {}, and --agents asks for {}", counted(robots, "robot"), *context.agents),
        kCheckWhole);
  }
  if (const Scenario* scenario = scenario_in(context)) add_scenario(plan, *scenario, context);
  if (!plan.imported->goals && !has_steps(plan))
    refuse_plan("the plan has no steps",
                "Check that the file is not cut short, or give its goals with --scen");
  note_water(plan, *context.map);
  add_options(plan, context);
}

}  // namespace gridproof::plans
