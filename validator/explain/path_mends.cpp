#include "gridproof/validator/explain/path_mends.hpp"

#include <algorithm>
#include <utility>

#include "gridproof/traces/limits.hpp"

namespace gridproof::validator {
namespace {

void move_all(std::optional<PerRobot<Cell>>& cells, const std::function<Cell(Cell)>& to) {
  if (cells) std::ranges::transform(*cells, cells->begin(), to);
}

void open_map(Plan& plan, int rows, int cols) {
  plan.trace.instance.rows = rows;
  plan.trace.instance.cols = cols;
  plan.imported->map = {rows, cols, std::vector<bool>(static_cast<std::size_t>(rows) * cols)};
}

}  // namespace

PerRobot<std::string>* requests_to_change(Plan& plan) {
  return plan.requested() != nullptr ? &*plan.imported->requested : nullptr;
}

void move_own_ends(Plan& plan, const std::function<Cell(Cell)>& to) {
  if (plan.handles_loads()) return;
  Imported& paths = *plan.imported;
  move_all(paths.stated.starts, to);
  move_all(paths.stated.goals, to);
  if (plan.has_scenario()) return;
  move_all(paths.starts, to);
  move_all(paths.goals, to);
}

bool swap_scenario_axes(Plan& plan) {
  if (!plan.has_scenario()) return false;
  for (auto* cells : {&plan.imported->starts, &plan.imported->goals})
    move_all(*cells, [](Cell cell) { return Cell{cell.col, cell.row}; });
  return true;
}

bool let_vanish(Plan& plan) {
  return !plan.handles_loads() && plan.tasks() == nullptr && !std::exchange(plan.imported->vanish, true);
}

bool clear_map(Plan& plan) {
  if (plan.floor_kind() != FloorKind::Map) return false;
  open_map(plan, plan.imported->map.rows, plan.imported->map.cols);
  return true;
}

bool open_largest_map(Plan& plan) {
  if (plan.floor_kind() != FloorKind::Map) return false;
  open_map(plan, kMaxSide, kMaxSide);
  return true;
}

}  // namespace gridproof::validator
