// The rules on lifting, carrying and setting down.
#include <algorithm>

#include "gridproof/validator/rules/rules.hpp"

namespace gridproof::validator::rules {
namespace {

void report_shared_cell(const State& after, LoadId first, LoadId second, Findings& found) {
  const Cell cell = after.load_cells.cell_of(first);
  std::vector<RobotId> carriers;
  after.robot_cells.for_each_on(cell, [&](RobotId robot) {
    if (after.robots[robot].load == first || after.robots[robot].load == second) carriers.push_back(robot);
  });
  std::ranges::sort(carriers);
  found.add(Rule::LoadCollision, {carriers, {first, second}, cell});
}

/// Two loads can meet only where one of them has just come.
[[gnu::noinline]] void report_intruders(const State& after, const Changes& changes, Findings& found) {
  std::vector<LoadId> intruders;
  const auto has_come = [&](LoadId load) {
    const std::optional<Cell> cell = after.cell_of(load);
    if (cell && after.load_cells.is_shared(*cell)) intruders.push_back(load);
  };
  for (const LoadId load : changes.pushes) has_come(load);
  for (const Move& move : changes.moves) {
    if (const auto load = after.robots[move.robot].load) has_come(*load);
  }

  std::ranges::sort(intruders);
  for (const LoadId load : intruders) {
    if (found.full()) return;
    after.load_cells.for_each_on(after.load_cells.cell_of(load), [&](LoadId other) {
      const bool reported = other <= load && std::ranges::binary_search(intruders, other);
      if (!reported) report_shared_cell(after, load, other, found);
    });
  }
}

}  // namespace

std::optional<LoadId> pick(const State& before, RobotId robot, std::optional<LoadId> named,
                           std::span<const Lift> earlier, Findings& found) {
  ++found.exercised[Rule::Pick];
  const Cell cell = before.robots[robot].pose.cell;
  const auto refuse = [&](std::vector<LoadId> loads) {
    found.add(Rule::Pick, {{robot}, std::move(loads), cell});
    return std::nullopt;
  };
  if (const auto carried = before.robots[robot].load) return refuse({*carried});
  const std::optional<LoadId> load = before.resting_on(cell);
  if (!load) return refuse({});
  if (named && named != load) return refuse({*load, *named});
  const bool taken =
      before.robot_cells.is_shared(cell) && std::ranges::count(earlier, *load, &Lift::load) > 0;
  return taken ? refuse({*load}) : load;
}

bool drop(const State& before, RobotId robot, std::optional<LoadId> named, Findings& found) {
  ++found.exercised[Rule::Drop];
  const auto [pose, load] = before.robots[robot];
  if (load && (!named || named == load)) return true;
  found.add(Rule::Drop, {{robot}, load ? std::vector{*load, *named} : std::vector<LoadId>{}, pose.cell});
  return false;
}

void load_collision(const State& after, const Changes& changes, Findings& found) {
  if (after.loads.empty()) return;
  const auto is_laden = [&](const Move& move) { return after.robots[move.robot].load.has_value(); };
  found.exercised[Rule::LoadCollision] +=
      std::ssize(changes.pushes) + std::ranges::count_if(changes.moves, is_laden);
  if (after.load_cells.has_chains()) report_intruders(after, changes, found);
}

}  // namespace gridproof::validator::rules
