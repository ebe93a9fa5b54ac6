// Where the loads will rest once every queued path has been driven, and the ways that this leaves for a load.
#pragma once

#include <optional>

#include "gridproof/core/floor/distances.hpp"

namespace gridproof::core {

/// Neighbouring cells, from the first to the last.
using Route = std::vector<Cell>;

/// The entry of a load that may be new to the table.
template <class T>
decltype(auto) entry_of(PerLoad<T>& table, LoadId load) {
  if (index_of(load) >= table.count()) table.resize(index_of(load) + 1);
  return table[load];
}

class Stock {
 public:
  explicit Stock(const Floor& floor) : load_at_(floor, kNone), flood_(floor) {}

  const Floor& floor() const { return flood_.floor(); }
  bool is_free(Cell cell) const { return floor().is_open(cell) && load_at_[cell] == kNone; }
  std::optional<LoadId> load_at(Cell cell) const {
    return floor().is_open(cell) && load_at_[cell] != kNone ? std::optional(load_at_[cell]) : std::nullopt;
  }
  bool has(LoadId load) const { return index_of(load) < cell_of_.count() && load_at_[cell_of(load)] == load; }
  /// The cell on which the load was last put.
  Cell cell_of(LoadId load) const { return cell_of_[load]; }
  bool is_at_exit(LoadId load) const { return has(load) && floor().is_outbound(cell_of(load)); }
  int count() const { return resting_; }
  int free_cells() const { return floor().open_count() - resting_; }

  void put(LoadId load, Cell cell) {
    load_at_[cell] = load;
    entry_of(cell_of_, load) = cell;
    ++resting_;
  }
  void take(LoadId load) {
    load_at_[cell_of_[load]] = kNone;
    --resting_;
  }

  /// A flood to work with. The next question about ways overwrites it.
  Flood& flood() const { return flood_; }
  /// For a flood: the cells over which a load can be carried.
  auto free() const {
    return [this](Cell cell) { return load_at_[cell] == kNone; };
  }

  /// A shortest route from `from` to a `goal` cell, on which every cell after the first is `passable`.
  template <class Passable, class Goal>
  std::optional<Route> route(Cell from, Passable passable, Goal goal) const {
    const std::optional<Cell> end = flood_.from(from).spread(passable, goal);
    return end ? std::optional(route_to(*end)) : std::nullopt;
  }
  /// The last flood's route to a cell that it reached.
  Route route_to(Cell end) const {
    Route route = flood_.way_back(end);
    std::ranges::reverse(route);
    return route;
  }

  /// The cells in some way by which a load on `from` can be carried to an outbound dock; kUnreached if there
  /// is none that avoids `shut`. Quick where the way is nearly straight.
  int way_out(Cell from, const Distances& distances, std::optional<Cell> shut = {}) const {
    const auto dock = flood_.from(from).seek([&](Cell cell) { return cell != shut && is_free(cell); },
                                             [&](Cell cell) { return distances.to_outbound(cell); });
    return dock ? flood_.distance(*dock) + 1 : kUnreached;
  }

 private:
  static constexpr LoadId kNone{-1};

  PerCell<LoadId> load_at_;
  PerLoad<Cell> cell_of_;
  int resting_ = 0;
  mutable Flood flood_;
};

/// A set of cells.
class CellSet {
 public:
  explicit CellSet(const Floor& floor, std::span<const Cell> cells = {}) : has_(floor, false) {
    for (const Cell cell : cells) insert(cell);
  }
  bool contains(Cell cell) const { return has_[cell]; }
  /// Whether the cell was new to the set.
  bool insert(Cell cell) {
    if (contains(cell)) return false;
    has_[cell] = true;
    return true;
  }

 private:
  PerCell<bool> has_;
};

}  // namespace gridproof::core
