// The one search of the floor that ignores time: whatever asks "can it be reached, and how far is it?" asks
// this.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/floor.hpp"

namespace gridproof::core {

/// The distance of a cell that is not reached, with room left for sums.
inline constexpr int kUnreached = std::numeric_limits<int>::max() / 4;

/// For sums over ways. Where walls part two cells no robot crosses, so any number will do.
inline int or_zero(int distance) { return distance < kUnreached ? distance : 0; }

/// A value for each cell of a floor.
template <class T>
class PerCell {
 public:
  explicit PerCell(const Floor& floor, const T& value = {})
      : cols_(floor.cols()), values_(floor.cell_count(), value) {}

  decltype(auto) operator[](Cell cell) { return values_[cell.row * cols_ + cell.col]; }
  decltype(auto) operator[](Cell cell) const { return values_[cell.row * cols_ + cell.col]; }

 private:
  int cols_;
  std::vector<T> values_;
};

/// Calls `visit` with each open cell next to `cell`.
template <class Visit>
void for_each_neighbour(const Floor& floor, Cell cell, Visit visit) {
  for (const Heading heading : kHeadings) {
    if (const Cell next = ahead(cell, heading); floor.is_open(next)) visit(next);
  }
}

/// Spreads over open cells from its sources. It keeps its memory, so a flood costs only the cells that it
/// reaches.
class Flood {
 public:
  struct Anywhere {
    bool operator()(Cell /*cell*/) const { return true; }
  };
  struct Nowhere {
    bool operator()(Cell /*cell*/) const { return false; }
  };

  explicit Flood(const Floor& floor) : floor_(floor), marks_(floor) {}

  /// Forgets every cell reached, and starts again from `sources`.
  Flood& from(std::span<const Cell> sources) {
    for (const Cell cell : reached_) marks_[cell] = {};
    reached_.clear();
    expanded_ = 0;
    for (const Cell cell : sources) add(cell);
    return *this;
  }
  Flood& from(Cell source) { return from({&source, 1}); }
  /// A further source, from which the next `spread` goes on. A cell already reached stays as it is.
  Flood& add(Cell source) {
    if (!reached(source)) mark(source, {0, source});
    return *this;
  }

  /// Breadth first, into the cells that are `passable`. Stops at the first cell that is a `goal`, and gives
  /// it.
  template <class Passable = Anywhere, class Goal = Nowhere>
  std::optional<Cell> spread(Passable passable = {}, Goal goal = {}) {
    while (expanded_ < reached_.size()) {
      const Cell cell = reached_[expanded_];
      if (goal(cell)) return cell;
      ++expanded_;
      for_each_neighbour(floor_, cell, [&](Cell next) {
        if (!reached(next) && passable(next)) mark(next, {distance(cell) + 1, cell});
      });
    }
    return std::nullopt;
  }

  /// Cheapest first, just after `from`. Entering a cell costs `toll(cell)`, and kUnreached shuts it.
  template <class Toll, class Goal = Nowhere>
  std::optional<Cell> spread_by(Toll toll, Goal goal = {}) {
    return best_first(toll, [&](Cell cell) { return distance(cell); }, goal);
  }

  /// Just after `from`: makes for a cell whose `gap` is 0, always from the cell with the least. It finds one
  /// if `spread` would, mostly much sooner, but not always by the shortest way.
  template <class Passable, class Gap>
  std::optional<Cell> seek(Passable passable, Gap gap) {
    return best_first([&](Cell cell) { return passable(cell) ? 1 : kUnreached; }, gap,
                      [&](Cell cell) { return gap(cell) == 0; });
  }

  const Floor& floor() const { return floor_; }
  bool reached(Cell cell) const { return marks_[cell].distance != kUnreached; }
  /// In moves, or in tolls; kUnreached if it is not reached.
  int distance(Cell cell) const { return marks_[cell].distance; }
  /// In the order in which they were reached.
  std::span<const Cell> cells() const { return reached_; }

  /// The cells from a reached cell back to its source, both included.
  std::vector<Cell> way_back(Cell cell) const {
    std::vector<Cell> way{cell};
    while (marks_[way.back()].parent != way.back()) way.push_back(marks_[way.back()].parent);
    return way;
  }

 private:
  struct Mark {
    int distance = kUnreached;
    Cell parent;
  };

  void mark(Cell cell, Mark found) {
    marks_[cell] = found;
    reached_.push_back(cell);
  }

  template <class Toll, class Rank, class Goal>
  std::optional<Cell> best_first(Toll toll, Rank rank, Goal goal) {
    using Entry = std::pair<int, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (std::size_t source = 0; source < reached_.size(); ++source)
      queue.emplace(rank(reached_[source]), source);
    while (!queue.empty()) {
      const Cell cell = reached_[queue.top().second];
      queue.pop();
      if (goal(cell)) return cell;
      // The toll is the cell's own, so the first way to touch a cell is its cheapest.
      for_each_neighbour(floor_, cell, [&](Cell next) {
        if (reached(next)) return;
        const int cost = distance(cell) + toll(next);
        if (cost >= kUnreached) return;
        mark(next, {cost, cell});
        queue.emplace(rank(next), reached_.size() - 1);
      });
    }
    return std::nullopt;
  }

  Floor floor_;
  PerCell<Mark> marks_;
  std::vector<Cell> reached_;
  std::size_t expanded_ = 0;
};

}  // namespace gridproof::core
