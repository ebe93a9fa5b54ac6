// The one distance table: the fewest moves between cells of a floor with nothing on it.
#pragma once

#include <memory>

#include "gridproof/core/floor/flood.hpp"

namespace gridproof::core {

/// The cells from `least` to `most` in both row and column.
struct Box {
  Cell least;
  Cell most;

  Cell nearest_to(Cell cell) const {
    return {std::clamp(cell.row, least.row, most.row), std::clamp(cell.col, least.col, most.col)};
  }
  int area() const { return (most.row - least.row + 1) * (most.col - least.col + 1); }
};

/// Works each answer out when it is first asked for, so one object is for one thread. A distance is
/// kUnreached where walls part the cells.
class Distances {
 public:
  explicit Distances(const Floor& floor);

  const Floor& floor() const { return floor_; }
  int between(Cell cell, Cell goal) const { return has_walls_ ? (*to(goal))[cell] : manhattan(cell, goal); }
  /// To the nearest dock of that kind.
  int to_inbound(Cell cell) const { return table(inbound_, floor_.inbound_docks())[cell]; }
  int to_outbound(Cell cell) const { return to_outbound()[cell]; }
  const PerCell<int>& to_outbound() const { return table(outbound_, floor_.outbound_docks()); }
  /// The cell must reach one.
  Cell nearest_outbound(Cell cell) const;
  /// The smallest box round the outbound docks, if there are any.
  const Box& outbound_box() const { return outbound_box_; }

  /// Whether the cell is in a dead end, one cell wide, that leads from a junction to an outbound dock.
  bool is_in_door(Cell cell) const { return doors_ && (*doors_)[cell]; }

  /// Whether it has any that matter. If not, `between` is the Manhattan distance, which is never too long.
  bool has_walls() const { return has_walls_; }
  /// From every cell to `goal`. A bounded number of these is kept.
  const std::shared_ptr<const PerCell<int>>& to(Cell goal) const;

 private:
  using Table = std::shared_ptr<const PerCell<int>>;

  const PerCell<int>& table(Table& kept, std::span<const Cell> goals) const {
    if (!kept) kept = measure(goals);
    return *kept;
  }
  Table measure(std::span<const Cell> goals) const;

  Floor floor_;
  bool has_walls_;
  Box outbound_box_;
  std::shared_ptr<const PerCell<bool>> doors_;
  mutable Table inbound_;
  mutable Table outbound_;
  mutable std::vector<Table> by_goal_;  ///< by the goal's number, modulo the size
  mutable std::vector<Cell> goals_;
};

}  // namespace gridproof::core
