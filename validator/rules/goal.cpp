// The rule on how a phase ends.
#include <algorithm>

#include "gridproof/validator/rules/rules.hpp"

namespace gridproof::validator::rules {
namespace {

bool is_at_goal(const State& last, LoadId load) {
  const Demand& demand = last.demand;
  if (demand.terms[load].departs()) return last.is(load, Whereabouts::Gone);
  if (!last.is(load, Whereabouts::Resting)) return false;
  const Cell cell = last.load_cells.cell_of(load);
  return demand.targets != nullptr ? cell == (*demand.targets)[load]
                                   : last.submission->floor.is_storage(cell);
}

void goal_of_loads(const State& last, Findings& found) {
  found.exercised[Rule::Goal] += last.loads.count();
  std::vector<LoadId> astray;
  for (const LoadId load : last.loads.ids()) {
    if (!is_at_goal(last, load)) astray.push_back(load);
  }
  if (astray.empty()) return;
  std::ranges::stable_sort(astray, {}, [&](LoadId load) {
    return std::pair(last.demand.terms[load].arrival, last.demand.terms[load].entry);
  });
  const LoadId first = astray.front();
  found.add(Rule::Goal, {last.carriers_of(first), std::move(astray), last.cell_of(first)});
}

void goal_of_robots(const State& last, const PerRobot<Cell>& goals, Findings& found) {
  for (const RobotId robot : goals.ids()) {
    ++found.exercised[Rule::Goal];
    const Cell cell = last.robots[robot].pose.cell;
    if (cell != goals[robot]) found.add(Rule::Goal, {{robot}, {}, cell}, goals[robot]);
  }
}

}  // namespace

void goal(const State& last, Findings& found) {
  goal_of_loads(last, found);
  if (last.submission->goals != nullptr) goal_of_robots(last, *last.submission->goals, found);
}

}  // namespace gridproof::validator::rules
