#include "gridproof/core/floor/distances.hpp"

namespace gridproof::core {
namespace {

PerCell<bool> doors_of(const Floor& floor) {
  const auto ways = [&](Cell cell) {
    return std::ranges::count_if(kHeadings,
                                 [&](Heading heading) { return floor.is_open(ahead(cell, heading)); });
  };
  PerCell<bool> doors(floor, false);
  Flood flood(floor);
  for (const Cell dock : floor.outbound_docks()) {
    if (ways(dock) != 1) continue;
    const auto junction =
        flood.from(dock).spread(Flood::Anywhere{}, [&](Cell cell) { return ways(cell) > 2; });
    for (const Cell cell : flood.cells()) doors[cell] = junction && cell != junction;
  }
  return doors;
}

/// Whether the floor is large, and its walls are such as pillars: seen from cells all over it, they lengthen
/// no way by much. A table for each goal would then cost far more than it saves.
bool is_large_and_nearly_open(const Floor& floor) {
  constexpr int kLarge = 2500;
  constexpr int kViews = 23;
  constexpr int kShortDetour = 4;
  if (floor.open_count() < kLarge) return false;
  const std::vector<Cell> cells = floor.open_cells();
  Flood flood(floor);
  for (int view = 0; view <= kViews; ++view) {
    const Cell from = cells[(cells.size() - 1) * view / kViews];
    flood.from(from).spread();
    const auto is_far = [&](Cell cell) {
      return flood.distance(cell) > manhattan(from, cell) + kShortDetour;
    };
    if (std::ranges::any_of(cells, is_far)) return false;
  }
  return true;
}

}  // namespace

Distances::Distances(const Floor& floor)
    : floor_(floor), has_walls_(floor.open_count() < floor.cell_count() && !is_large_and_nearly_open(floor)) {
  const std::span<const Cell> docks = floor.outbound_docks();
  if (docks.empty()) return;
  const auto [left, right] = std::ranges::minmax(docks, {}, &Cell::col);
  outbound_box_ = {{docks.front().row, left.col}, {docks.back().row, right.col}};
  if (floor.open_count() < floor.cell_count())
    doors_ = std::make_shared<const PerCell<bool>>(doors_of(floor));
}

Cell Distances::nearest_outbound(Cell cell) const {
  if (!has_walls_ && floor_.is_outbound(outbound_box_.nearest_to(cell)))
    return outbound_box_.nearest_to(cell);
  for (int left = to_outbound(cell); left > 0 && left < kUnreached; --left) {
    for_each_neighbour(floor_, cell, [&, from = cell](Cell next) {
      if (cell == from && to_outbound(next) < left) cell = next;
    });
  }
  return cell;
}

const Distances::Table& Distances::to(Cell goal) const {
  if (by_goal_.empty()) {
    constexpr int kMostEntries = 16 << 20;
    by_goal_.resize(std::clamp(kMostEntries / floor_.cell_count(), 1, floor_.cell_count()));
    goals_.resize(by_goal_.size());
  }
  const std::size_t slot = floor_.index(goal) % by_goal_.size();
  if (!by_goal_[slot] || goals_[slot] != goal) {
    by_goal_[slot] = measure({&goal, 1});
    goals_[slot] = goal;
  }
  return by_goal_[slot];
}

Distances::Table Distances::measure(std::span<const Cell> goals) const {
  Flood flood(floor_);
  flood.from(goals).spread();
  auto distances = std::make_shared<PerCell<int>>(floor_, kUnreached);
  for (const Cell cell : flood.cells()) (*distances)[cell] = flood.distance(cell);
  return distances;
}

}  // namespace gridproof::core
