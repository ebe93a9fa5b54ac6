// MovingAI scenarios, and EECBS's agents files.
#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/plans/scanner.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

/// A count, then `start row,col,goal row,col,` for each robot.
void read_agents_file(Scanner& text, Scenario& scenario) {
  const int count = text.integer("the number of agents", 1, INT32_MAX);
  const auto number = [&](std::string_view what) {
    const int value = text.integer(what, 0, kMaxSide - 1);
    if (!text.at_end()) text.expect(",");
    return value;
  };
  scenario.whole = true;
  while (text.next_line()) {
    scenario.tasks.push_back(
        {Cell{number("a row"), number("a column")}, Cell{number("a row"), number("a column")}});
    text.expect_end();
  }
  if (std::ssize(scenario.tasks) == count) return;
  text.fail(fmt::format("the first line gives {}, but there are {}", counted(count, "agent"),
                        scenario.tasks.size()),
            plans::kCheckWhole);
}

/// Where tabs part the fields, the name may hold spaces.
std::string_view take_field(Scanner& text) {
  const std::string_view rest = text.rest();
  const std::string_view field =
      rest.substr(0, rest.find(rest.find('\t') != std::string_view::npos ? '\t' : ' '));
  text.accept(field);
  return trimmed(field);
}

/// Returns the map's name.
std::string_view read_map_of_task(Scanner& text, Scenario& scenario) {
  const std::string_view name = take_field(text);
  const int cols = text.integer("the map's width", 0, kMaxSide);
  const int rows = text.integer("the map's height", 0, kMaxSide);
  if (scenario.tasks.empty()) {
    scenario.rows = rows;
    scenario.cols = cols;
  } else if (rows != scenario.rows || cols != scenario.cols) {
    text.fail("the map's size differs from that of the lines before", "Give the tasks of one map");
  }
  return name;
}

Cell read_x_y(Scanner& text) {
  const int col = text.integer("x", 0, kMaxSide - 1);
  return {text.integer("y", 0, kMaxSide - 1), col};
}

void read_task(Scanner& text, Scenario& scenario) {
  text.integer("a bucket number", 0, INT32_MAX);
  const std::string_view map_name = read_map_of_task(text, scenario);
  Scenario::Task task{.start = read_x_y(text), .goal = read_x_y(text), .map_name = std::string(map_name)};
  // The length is of no use here, but without it the goal's last digit may be missing too.
  if (text.at_end()) text.fail_expecting("the task's length");
  task.heading = plans::accept_heading(text);
  if (!task.heading) {
    text.accept(text.rest().substr(0, text.rest().find_first_of(" \t")));
    task.heading = plans::accept_heading(text);
  }
  if (!text.at_end() && scenario.unchecked.empty()) {
    scenario.unchecked.push_back(fmt::format("the further fields of {}, such as {} on line {}", scenario.name,
                                             in_quotes(text.rest()), text.line()));
  }
  scenario.tasks.push_back(std::move(task));
}

}  // namespace

Scenario read_scenario(const TextFile& file) {
  Scanner text(file);
  Scenario scenario{.name = file.name};
  bool more = text.next_line();
  if (more && text.rest().find_first_not_of("0123456789") == std::string_view::npos) {
    read_agents_file(text, scenario);
    return scenario;
  }
  if (!text.at_digit()) {
    if (lower_case(text.word()) != "version") {
      text.fail("this is not a scenario",
                "A MovingAI scenario starts with the line `version 1`. Give a YAML problem with --map");
    }
    if (text.rest() != "1" && text.rest() != "1.0")
      text.fail(fmt::format("unknown scenario version {}", in_quotes(text.rest())),
                "Give a scenario of version 1");
    more = text.next_line();
  }
  for (; more; more = text.next_line()) read_task(text, scenario);
  if (scenario.tasks.empty()) text.fail("the scenario has no tasks", plans::kCheckWhole);
  return scenario;
}

}  // namespace gridproof
