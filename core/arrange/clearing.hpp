// The ways to the docks that open as loads leave a floor. Storage, run backwards, clears a floor too.
#pragma once

#include "gridproof/core/arrange/disjoint_sets.hpp"
#include "gridproof/core/floor/flood.hpp"

namespace gridproof::core::arranging {

/// Stands for a dock's number where any dock will do.
inline constexpr int kAnyDock = -1;

/// Clearing the whole floor costs one flood.
class Clearing {
 public:
  /// Keeps a reference to `docks`.
  Clearing(const Floor& floor, std::span<const Cell> docks);

  /// Starts again, with a load on each of `cells`.
  void fill(std::span<const Cell> cells);
  /// Takes the load off `cell`, if it has one. Returns the cells that gain a way to a dock, outermost first.
  std::span<const Cell> vacate(Cell cell);

  const Floor& floor() const { return flood_.floor(); }
  bool holds_load(Cell cell) const { return held_[cell] != 0; }
  /// The cells that have a way to a dock, in the order in which they gained it.
  std::span<const Cell> cleared() const { return flood_.cells(); }
  bool is_clear(Cell cell, int dock = kAnyDock) const {
    return dock_at_[cell] >= 0 && (dock == kAnyDock || met_.find(dock_at_[cell]) == met_.find(dock));
  }
  /// Whether a load on `cell` has a way to `dock`.
  bool serves(Cell cell, int dock = kAnyDock) const {
    bool found = false;
    for_each_neighbour(floor(), cell, [&](Cell next) { found = found || is_clear(next, dock); });
    return found;
  }

  /// The loads' cells on the way from `dock` to `cell` that has the fewest, outermost first. None if walls
  /// leave no way.
  std::optional<std::vector<Cell>> blockers(Cell cell, int dock = kAnyDock);

 private:
  std::span<const Cell> spread(std::size_t known);

  std::span<const Cell> docks_;
  Flood flood_;
  std::optional<Flood> search_;
  PerCell<char> held_;
  /// One flood serves every dock: a cell notes one dock that it reaches, and docks are united as they meet.
  PerCell<int> dock_at_;
  mutable DisjointSets met_;
};

/// For each cell, the first of `docks` that reaches it through `passable` cells; -1 if none does.
template <class Passable = Flood::Anywhere>
PerCell<int> regions_of(const Floor& floor, std::span<const Cell> docks, Passable passable = {}) {
  PerCell<int> regions(floor, -1);
  Flood flood(floor);
  for (int dock = 0; dock < std::ssize(docks); ++dock) {
    if (regions[docks[dock]] >= 0) continue;
    flood.from(docks[dock]).spread(passable);
    for (const Cell cell : flood.cells()) regions[cell] = dock;
  }
  return regions;
}

}  // namespace gridproof::core::arranging
