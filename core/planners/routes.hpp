// Routes over a floor on which nothing moves.
#pragma once

#include <functional>

#include "gridproof/core/planners/stock.hpp"

namespace gridproof::core {

/// Neighbouring cells, from the first to the last.
using Route = std::vector<Cell>;
using CellTest = std::function<bool(Cell)>;

/// A shortest route from `from` to a `goal` cell, on which every cell after the first is `open`.
std::optional<Route> shortest_route(Grid floor, Cell from, const CellTest& open, const CellTest& goal);

/// The `open` cells that can be reached from `from`, nearest first.
std::vector<Cell> reachable_cells(Grid floor, Cell from, const CellTest& open);

/// Whether a load on `from` can be carried to the I/O row. Quick where the way is nearly straight.
bool has_way_out(const Stock& stock, Cell from);

/// A set of cells.
class CellSet {
 public:
  explicit CellSet(Grid floor, const std::vector<Cell>& cells = {})
      : floor_(floor), has_(floor.cell_count()) {
    for (const Cell cell : cells) insert(cell);
  }
  bool contains(Cell cell) const { return has_[floor_.index(cell)]; }
  /// Whether the cell was new to the set.
  bool insert(Cell cell) {
    if (contains(cell)) return false;
    has_[floor_.index(cell)] = true;
    return true;
  }

 private:
  Grid floor_;
  std::vector<bool> has_;
};

}  // namespace gridproof::core
