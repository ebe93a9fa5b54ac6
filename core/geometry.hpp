// How the planners see the floor. The validator has its own account, on purpose.
#pragma once

#include <array>
#include <cstdlib>

#include "gridproof/traces/types.hpp"

namespace gridproof::core {

inline constexpr std::array kHeadings{Heading::North, Heading::East, Heading::South, Heading::West};

constexpr int index_of(Heading heading) { return static_cast<int>(heading); }
using gridproof::index_of;

constexpr Heading turned(Heading heading, int quarters_clockwise) {
  return static_cast<Heading>((index_of(heading) + quarters_clockwise) & 3);
}
constexpr Heading opposite(Heading heading) { return turned(heading, 2); }

constexpr Cell ahead(Cell cell, Heading heading) {
  constexpr std::array kRowChange{-1, 0, 1, 0};
  constexpr std::array kColChange{0, 1, 0, -1};
  return {cell.row + kRowChange[index_of(heading)], cell.col + kColChange[index_of(heading)]};
}

constexpr Pose after(Pose pose, Action action) {
  switch (action) {
    case Action::Forward: return {ahead(pose.cell, pose.heading), pose.heading};
    case Action::Clockwise: return {pose.cell, turned(pose.heading, 1)};
    case Action::CounterClockwise: return {pose.cell, turned(pose.heading, 3)};
    default: return pose;
  }
}

inline int manhattan(Cell a, Cell b) { return std::abs(a.row - b.row) + std::abs(a.col - b.col); }

/// The size of the paper's grid, for the methods that work on no other floor.
struct Grid {
  int rows = 0;  ///< of the storage area
  int cols = 0;

  constexpr int io_row() const { return rows; }
  constexpr int front_row() const { return rows - 1; }
  constexpr int cell_count() const { return (rows + 1) * cols; }
  constexpr bool contains(Cell c) const { return c.row >= 0 && c.row <= rows && c.col >= 0 && c.col < cols; }
  constexpr bool stores(Cell cell) const { return contains(cell) && cell.row < rows; }
  constexpr int index(Cell cell) const { return cell.row * cols + cell.col; }
  constexpr Cell cell(int index) const { return {index / cols, index % cols}; }
};

}  // namespace gridproof::core
