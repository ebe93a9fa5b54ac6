#include "gridproof/core/planners/routes.hpp"

#include <algorithm>

namespace gridproof::core {
namespace {

struct Flood {
  std::vector<Cell> cells;
  std::vector<int> parents;
  bool ends_at_goal = false;
};

/// Breadth first, until the last cell found is a goal.
Flood flood(Grid floor, Cell from, const CellTest& open, const CellTest& goal) {
  Flood found{{from}, {-1}, goal(from)};
  CellSet seen(floor, {from});
  for (std::size_t i = 0; i < found.cells.size() && !found.ends_at_goal; ++i) {
    for (const Heading heading : kHeadings) {
      const Cell next = ahead(found.cells[i], heading);
      if (found.ends_at_goal || !floor.contains(next) || !seen.insert(next) || !open(next)) continue;
      found.cells.push_back(next);
      found.parents.push_back(static_cast<int>(i));
      found.ends_at_goal = goal(next);
    }
  }
  return found;
}

}  // namespace

std::optional<Route> shortest_route(Grid floor, Cell from, const CellTest& open, const CellTest& goal) {
  const Flood found = flood(floor, from, open, goal);
  if (!found.ends_at_goal) return std::nullopt;
  Route route;
  for (int i = static_cast<int>(found.cells.size()) - 1; i >= 0; i = found.parents[i]) {
    route.push_back(found.cells[i]);
  }
  std::ranges::reverse(route);
  return route;
}

std::vector<Cell> reachable_cells(Grid floor, Cell from, const CellTest& open) {
  std::vector<Cell> cells = flood(floor, from, open, [](Cell) { return false; }).cells;
  cells.erase(cells.begin());
  return cells;
}

bool has_way_out(const Stock& stock, Cell from) {
  CellSet seen(stock.floor(), {from});
  for (std::vector<Cell> stack{from}; !stack.empty();) {
    const Cell cell = stack.back();
    stack.pop_back();
    if (cell.row == stock.floor().io_row()) return true;
    for (const Heading heading : {Heading::North, Heading::East, Heading::West, Heading::South}) {
      const Cell next = ahead(cell, heading);
      if (stock.is_free(next) && seen.insert(next)) stack.push_back(next);
    }
  }
  return false;
}

}  // namespace gridproof::core
