// The paths that EECBS and MAPF-LNS2 write: `Agent 0: (row,col)->(row,col)->`, one line a robot.
#include <fmt/core.h>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/plans/scanner.hpp"

namespace gridproof::plans {
namespace {

void read_label(Scanner& text, int wanted) {
  text.expect("Agent");
  const int found = text.integer("an agent's number", 0, INT32_MAX);
  if (found == 1 && wanted == 0) {
    text.fail("the first agent is 1, so either agent 0 is missing or the agents are counted from 1",
              "Add agent 0, or give --first-robot 1");
  }
  if (found != wanted) {
    text.fail(fmt::format("agent {} comes where agent {} should", found, wanted),
              "Give one line for each agent, in order");
  }
  text.expect(":");
}

struct AgentLines {
  PerRobot<std::vector<Waypoint>> paths;
  bool headings = false;  ///< some cell has a third number
  bool arrows = false;    ///< an arrow ends each line
};

Cell read_cell(Scanner& text, AgentLines& lines) {
  text.expect("(");
  const int row = text.integer("a row", -kMaxCoordinate, kMaxCoordinate);
  text.expect(",");
  const int col = text.integer("a column", -kMaxCoordinate, kMaxCoordinate);
  if (text.accept(",")) {
    lines.headings = true;
    text.integer("a heading", INT32_MIN, INT32_MAX);
  }
  text.expect(")");
  return {row, col};
}

void read_agent_line(Scanner& text, AgentLines& lines) {
  std::vector<Waypoint>& path = lines.paths.emplace_back();
  bool arrow = false;
  do {
    if (path.size() > kMaxSteps)
      text.fail(fmt::format("the path is past the limit of {} steps", kMaxSteps), "Shorten the plan");
    path.push_back({Step{static_cast<int>(path.size())}, read_cell(text, lines), text.line()});
    arrow = !text.at_end();
    if (arrow) text.expect("->");
  } while (!text.at_end());
  if (lines.arrows && !arrow) text.fail_expecting("\"->\", as on the line before,");
  lines.arrows = arrow;
  path.shrink_to_fit();
}

}  // namespace

std::optional<Plan> read_eecbs(const Source& source, const PlanContext& context) {
  if (source.text() == nullptr) return std::nullopt;
  Scanner top(*source.text());
  if (!top.next_line() || !top.accept("Agent") || !top.at_digit() || is_log(source.text()->text))
    return std::nullopt;

  Scanner text(*source.text());
  AgentLines lines;
  while (text.next_line()) {
    read_label(text, lines.paths.count() + context.first_robot);
    read_agent_line(text, lines);
  }
  Plan plan = plan_of_visits(PlanFormat::Eecbs, lines.paths);
  const Scenario* const scenario = scenario_in(context);
  if (lines.headings) plan.unchecked.emplace_back("the third number of each cell, taken for a heading");
  if (!context.agents && (scenario == nullptr || !scenario->whole))
    plan.unchecked.emplace_back("that the file has all its robots (see --agents)");
  if (scenario == nullptr)
    plan.unchecked.emplace_back("that the file has all its steps, which this format cannot show");
  return plan;
}

}  // namespace gridproof::plans
