// The output of LaCAM and pibt2, and the input of mapf-visualizer: `key=value` lines, then one line of (x,y)
// a step.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/plans/scanner.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {
namespace {

/// What the `key=value` lines claim.
struct Header {
  std::optional<int> agents;
  std::optional<int> makespan;
  std::optional<int> sum_of_costs;
  std::string_view map_name;
  std::optional<PerRobot<Cell>> starts;
  std::optional<PerRobot<Cell>> goals;
  PerRobot<std::optional<Heading>> start_headings;
  PerRobot<std::optional<Heading>> goal_headings;
  std::set<std::string_view> keys;
  std::vector<std::string_view> other_keys;
  bool in_tasks = false;  ///< the last key was `task`, so numbered lines are tasks and not steps
};

struct Position {
  Cell cell;
  std::optional<Heading> heading;
};

Position read_position(Scanner& text) {
  text.expect("(");
  const int col = text.integer("x", -kMaxCoordinate, kMaxCoordinate);
  text.expect(",");
  Position position{{text.integer("y", -kMaxCoordinate, kMaxCoordinate), col}};
  if (text.accept(",")) {
    position.heading = accept_heading(text);
    if (!position.heading) text.fail_expecting("X_PLUS, X_MINUS, Y_PLUS or Y_MINUS");
  }
  text.expect(")");
  return position;
}

/// Takes a position and its comma. In pickup and delivery, pibt2 adds the robot's target and task.
Position read_item(Scanner& text) {
  const Position position = read_position(text);
  if (text.accept("->")) {
    read_position(text);
    text.expect(":");
    text.integer("a task's number", -1, INT32_MAX);
  }
  if (!text.at_end()) text.expect(",");
  return position;
}

PerRobot<Cell> read_cells(Scanner& text, PerRobot<std::optional<Heading>>& headings) {
  PerRobot<Cell> cells;
  while (!text.at_end()) {
    const Position position = read_item(text);
    cells.push_back(position.cell);
    headings.push_back(position.heading);
  }
  return cells;
}

void read_header_line(Scanner& text, Header& header) {
  const std::string_view key = text.word();
  if (key.empty()) text.fail_expecting("a step's number or a key");
  text.expect("=");
  const bool repeated = !header.keys.insert(key).second;
  header.in_tasks = key == "task";
  if (key == "solved") {
    if (text.rest() != "1") {
      throw Unsolved({.place = fmt::format("line {}", text.line()),
                      .cause = fmt::format("the solver says that it found no solution (solved={})",
                                           printable(text.rest().substr(0, 24))),
                      .remedy = "Run it again with more time"});
    }
    text.accept("1");
  } else if (key == "agents") {
    header.agents = text.integer("the number of agents", 0, INT32_MAX);
  } else if (key == "makespan") {
    header.makespan = text.integer("the makespan", -1, kMaxSteps);
  } else if (key == "soc") {
    header.sum_of_costs = text.integer("the sum of costs", -1, INT32_MAX);
  } else if (key == "map_file") {
    header.map_name = text.rest();
    text.accept(header.map_name);
  } else if (key == "starts") {
    header.starts = read_cells(text, header.start_headings);
  } else if (key == "goals") {
    header.goals = read_cells(text, header.goal_headings);
  } else if (key != "solution") {
    if (!repeated) header.other_keys.push_back(key);
    return;
  }
  text.expect_end();
  if (repeated) text.fail(fmt::format("{} is given twice", key), "Give one solution a file");
}

void read_step_number(Scanner& text, Step step, const PlanContext& context) {
  const int wanted = step.value + context.first_step.value_or(0);
  const int found = text.integer("a step's number", 0, kMaxSteps);
  if (found == 1 && wanted == 0) {
    text.fail("the first step is 1, so the steps seem to be counted from 1",
              "Add the starts as step 0, or give --first-step 1 if step 1 has them");
  }
  if (found != wanted) {
    text.fail(fmt::format("step {} comes where step {} should", found, wanted),
              "Give one line for each step, in order");
  }
  text.expect(":");
}

struct Solution {
  std::vector<LogRow> rows;
  int robots = 0;
  int steps = 0;  ///< lines read, state 0 among them
  bool headings = false;
};

void read_step(Scanner& text, Solution& solution, const PlanContext& context) {
  const Step step{solution.steps++};
  read_step_number(text, step, context);
  int robots = 0;
  do {
    const Position position = read_item(text);
    if (solution.rows.empty()) solution.headings = position.heading.has_value();
    if (position.heading.has_value() != solution.headings) {
      text.fail("some positions have a heading and some have none", "Give all of them one, or none");
    }
    solution.rows.push_back({.step = step,
                             .robot = static_cast<RobotId>(robots++),
                             .stance = {{position.cell, position.heading.value_or(Heading::South)}},
                             .line = text.line()});
  } while (!text.at_end());
  if (step == Step{0}) solution.robots = robots;
  if (robots != solution.robots) {
    text.fail(fmt::format("the step has {}, but the first has {}", counted(robots, "robot"), solution.robots),
              kCheckWhole);
  }
}

void check_claims(const Scanner& text, const Header& header, const Solution& solution, bool known_whole) {
  const auto check = [&](std::string_view claim, std::int64_t claimed, int found) {
    if (claimed == found) return;
    text.fail(fmt::format("the header gives {} as {}, but in the steps it is {}", claim, claimed, found),
              kCheckWhole);
  };
  if (solution.rows.empty()) {
    text.fail("the file has no steps", header.keys.contains("solved") && !header.keys.contains("solution")
                                           ? "Run the solver without --log_short, which leaves them out"
                                           : kCheckWhole);
  }
  if (header.agents) check("the number of agents", *header.agents, solution.robots);
  if (header.makespan && !known_whole) check("the makespan", *header.makespan, solution.steps - 1);
  if (header.starts) check("the number of starts", header.starts->count(), solution.robots);
  if (header.goals) check("the number of goals", header.goals->count(), solution.robots);
}

bool is_lacam(const TextFile& file) {
  Scanner text(file);
  if (!text.next_line()) return false;
  const bool numbered = text.at_digit();
  if (text.word().empty()) return false;
  // Excel puts `sep=;` above a table.
  return numbered ? text.accept(":") && text.accept("(") : text.accept("=") && !is_log(file.text);
}

void add_header(Plan& plan, Header header, const PlanContext& context) {
  Imported& imported = *plan.imported;
  imported.starts = std::move(header.starts);
  imported.goals = std::move(header.goals);
  imported.stated.makespan = header.makespan;
  imported.stated.sum_of_costs = header.sum_of_costs;
  if (context.map) compare_names("The plan", "map", header.map_name, context.map->name, plan);

  const auto any = [](const auto& headings) {
    return std::ranges::count(headings, std::optional<Heading>()) < headings.count();
  };
  if (imported.headings) {
    imported.start_headings = std::move(header.start_headings);
  } else if (any(header.start_headings)) {
    plan.unchecked.emplace_back("the headings of the header's starts, since the steps have none");
  }
  if (any(header.goal_headings)) plan.unchecked.emplace_back("the headings of the header's goals");
  if (std::erase(header.other_keys, "task") > 0)
    plan.unchecked.emplace_back("the tasks' pickups and deliveries");
  if (!header.makespan && !imported.goals && scenario_in(context) == nullptr)
    plan.unchecked.emplace_back("that the file has all its steps, which this format cannot show");
  list_keys(header.other_keys, plan.unchecked);
}

}  // namespace

std::optional<Plan> read_lacam(const Source& source, const PlanContext& context) {
  if (source.text() == nullptr || !is_lacam(*source.text())) return std::nullopt;
  Scanner text(*source.text());
  Header header;
  Solution solution;
  solution.rows.reserve(
      std::min<std::size_t>(std::ranges::count(source.text()->text, ')'), source.text()->text.size() / 5));
  while (text.next_line()) {
    if (!text.at_digit()) {
      read_header_line(text, header);
    } else if (!header.in_tasks) {
      read_step(text, solution, context);
    }
  }
  check_claims(text, header, solution, context.known_whole);

  PerRobot<Pose> starts;
  for (int robot = 0; robot < solution.robots; ++robot) starts.push_back(solution.rows[robot].stance.pose);
  Plan plan = motionless_plan(PlanFormat::Lacam, std::move(starts), solution.headings);
  plan.logs.push_back({.rows = std::move(solution.rows)});
  add_header(plan, std::move(header), context);
  return plan;
}

}  // namespace gridproof::plans
