// The YAML schedules and problems of libMultiRobotPlanning and its copies. x is the column.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/plans/yaml.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {
namespace {

using json::Kind;
using json::Value;

int coordinate(const Value& number) {
  return static_cast<int>(number.integer(-kMaxCoordinate, kMaxCoordinate));
}

Cell read_pair(const Value& pair) {
  if (pair.items().size() != 2)
    pair.fail("this is not a pair", "Write [x, y]; gridproof reads flat grids only");
  return {coordinate(pair.items()[1]), coordinate(pair.items()[0])};
}

/// The member `key`, unless it is absent or has no value.
std::optional<Value> given(const Value& object, std::string_view key) {
  const auto member = object.find(key);
  return member && member->is(Kind::Null) ? std::nullopt : member;
}

Scenario read_agents(const Value& agents, const std::string& file_name) {
  Scenario scenario{.name = file_name, .whole = true};
  std::set<std::string_view> others;
  std::set<std::string> names;
  for (const Value agent : agents.items()) {
    Scenario::Task& task = scenario.tasks.emplace_back(read_pair(agent.at("start")));
    if (!agent.find("potentialGoals")) task.goal = read_pair(agent.at("goal"));
    if (const auto name = given(agent, "name")) {
      task.robot = name->is(Kind::String) ? name->string() : name->literal();
      if (!names.insert(task.robot).second) name->fail("two agents have this name", "Rename one");
    }
    for (const Value member : agent.members()) others.insert(member.key());
  }
  for (const std::string_view read : {"name", "start", "goal"}) others.erase(read);
  list_keys({others.begin(), others.end()}, scenario.unchecked);
  return scenario;
}

/// The robots in the order of the problem's names, if they have them; else of the numbers that end their
/// names, since writers that sort keys put agent10 before agent2; else of the file.
std::vector<Value> in_robot_order(const Value& schedule, const Scenario* scenario,
                                  std::vector<std::string>& notices) {
  std::vector<Value> robots;
  for (const Value robot : schedule.members()) robots.push_back(robot);
  std::map<std::string_view, std::size_t> places;
  for (std::size_t i = 0; scenario != nullptr && i < scenario->tasks.size(); ++i) {
    if (!scenario->tasks[i].robot.empty()) places[scenario->tasks[i].robot] = i;
  }
  const auto is_named = [&](const Value& robot) { return places.contains(robot.key()); };
  if (std::ranges::all_of(robots, is_named)) {
    std::ranges::sort(robots, {}, [&](const Value& robot) { return places.at(robot.key()); });
    return robots;
  }
  const auto prefix = [](const Value& robot) {
    return robot.key().substr(0, robot.key().find_last_not_of("0123456789") + 1);
  };
  if (std::ranges::all_of(robots,
                          [&](const Value& robot) { return prefix(robot) == prefix(robots.front()); }))
    std::ranges::sort(robots, {},
                      [](const Value& robot) { return std::pair(robot.key().size(), robot.key()); });
  if (!places.empty()) {
    notices.push_back(
        fmt::format("The problem has no agent named {}, so robots and agents are paired in order.",
                    in_quotes(std::ranges::find_if_not(robots, is_named)->key())));
  }
  return robots;
}

/// What the paths hold besides their cells.
struct Remarks {
  std::set<std::string_view> other_keys;
  std::optional<std::string_view> repeats;  ///< the first robot with a time given twice
  std::optional<std::string_view> skips;    ///< the first that changes cell over several steps
};

Waypoint read_state(const Value& state, int first_step, Remarks& remarks) {
  if (state.find("v") || state.find("z") || state.find("yaw")) {
    state.fail(
        "this is a schedule on a roadmap, in three dimensions or for cars, which gridproof does not read",
        "Give states of x, y and t on a grid");
  }
  for (const Value member : state.members()) {
    if (member.key() != "x" && member.key() != "y" && member.key() != "t")
      remarks.other_keys.insert(member.key());
  }
  return {Step{static_cast<int>(state.at("t").integer(first_step, kMaxSteps)) - first_step},
          {coordinate(state.at("y")), coordinate(state.at("x"))}};
}

std::vector<Waypoint> read_states(const Value& robot, int first_step, Remarks& remarks) {
  if (robot.is(Kind::Null) || robot.items().empty()) {
    throw Unsolved({.place = robot.place(),
                    .cause = "the solver found no path for this robot",
                    .remedy = "Run it again, or check that the file is not cut short"});
  }
  std::vector<Waypoint> path;
  path.reserve(robot.items().size());
  for (const Value state : robot.items()) {
    const Waypoint visit = read_state(state, first_step, remarks);
    if (path.empty()) {
      if (visit.step != Step{0})
        state.fail("the path does not start at time 0", "Add its start, or give --first-step 1");
    } else if (visit.step < path.back().step ||
               (visit.step == path.back().step && visit.cell != path.back().cell)) {
      state.fail("the time does not rise", "Give each robot one cell at each time, in order");
    } else if (visit.step == path.back().step) {
      if (!remarks.repeats) remarks.repeats = robot.key();
      continue;
    } else if (visit.step > path.back().step + 1 && visit.cell != path.back().cell && !remarks.skips) {
      remarks.skips = robot.key();
    }
    path.push_back(visit);
  }
  return path;
}

void add_statistics(const Value& statistics, Plan& plan) {
  const auto figure = [&](std::string_view key) -> std::optional<std::int64_t> {
    const auto value = given(statistics, key);
    return value ? std::optional(value->integer(-1, INT64_MAX)) : std::nullopt;
  };
  plan.imported->stated.sum_of_costs = figure("cost");
  plan.imported->stated.makespan = figure("makespan");
  list_other_keys(statistics, {"cost", "makespan", "success"}, plan.unchecked);
}

void add_remarks(const Remarks& remarks, Plan& plan) {
  if (remarks.repeats)
    plan.notices.push_back(
        fmt::format("{} gives one state twice; its times are kept.", in_quotes(*remarks.repeats)));
  if (remarks.skips) {
    plan.notices.push_back(
        fmt::format("{} skips times between two cells; such a robot waits, and moves in the last step.",
                    in_quotes(*remarks.skips)));
  }
  list_keys({remarks.other_keys.begin(), remarks.other_keys.end()}, plan.unchecked);
}

}  // namespace

MapFile read_problem(const TextFile& file) {
  const json::Document document(yaml::to_json(file));
  const Value root = document.root();
  const Value dimensions = root.at("map").at("dimensions");
  read_pair(dimensions);
  MapFile map;
  map.name = file.name;
  map.cols = static_cast<int>(dimensions.items()[0].integer(1, kMaxSide));
  map.rows = static_cast<int>(dimensions.items()[1].integer(1, kMaxSide));
  map.blocked.resize(static_cast<std::size_t>(map.rows) * map.cols);
  // A misspelt `obstacles` would leave the map open.
  root.at("map").allow_only({"dimensions", "obstacles", "name"});
  if (const auto obstacles = given(root.at("map"), "obstacles")) {
    for (const Value obstacle : obstacles->items()) {
      const auto [row, col] = read_pair(obstacle);
      if (row < -1 || row > map.rows || col < -1 || col > map.cols)
        obstacle.fail("the obstacle is off the map",
                      "Its axes may be swapped: write [x, y], where x is the column");
      // Some problems draw a wall round the map.
      if (row >= 0 && row < map.rows && col >= 0 && col < map.cols)
        map.blocked[static_cast<std::size_t>(row) * map.cols + col] = true;
    }
  }
  const auto agents = given(root, "agents");
  if (!agents) root.allow_only({"map", "agents"});
  if (!agents || agents->items().empty()) return map;
  map.scenario = read_agents(*agents, file.name);
  list_other_keys(root, {"map", "agents", "schedule", "statistics"}, map.scenario->unchecked);
  return map;
}

std::optional<Plan> read_schedule(const Source& source, const PlanContext& context) {
  const auto root = source.object_with({"schedule", "statistics"});
  if (!root) return std::nullopt;
  const auto statistics = given(*root, "statistics");
  const auto success = statistics ? given(*statistics, "success") : std::nullopt;
  const auto schedule = given(*root, "schedule");
  if ((success && success->described() != "1" && success->described() != "true") || !schedule ||
      schedule->members().empty()) {
    throw Unsolved({.cause = "the solver found no solution, or the file has lost its schedule",
                    .remedy = "Run it again with more time"});
  }
  const Scenario* const scenario = scenario_in(context);
  std::vector<std::string> notices;
  Remarks remarks;
  PerRobot<std::vector<Waypoint>> paths;
  for (const Value& robot : in_robot_order(*schedule, scenario, notices))
    paths.push_back(read_states(robot, context.first_step.value_or(0), remarks));

  Plan plan = plan_of_visits(PlanFormat::Schedule, paths);
  plan.notices = std::move(notices);
  add_remarks(remarks, plan);
  if (statistics) add_statistics(*statistics, plan);
  if (!context.agents && (scenario == nullptr || !scenario->whole))
    plan.unchecked.emplace_back("that the file has all its robots (see --agents)");
  list_other_keys(*root, {"schedule", "statistics"}, plan.unchecked);
  return plan;
}

}  // namespace gridproof::plans
