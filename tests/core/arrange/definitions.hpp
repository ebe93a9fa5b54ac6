// The definitions of docs/model.md, taken word for word: slow twins of core/arrange.
#pragma once

#include <algorithm>
#include <set>

#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/geometry.hpp"

namespace gridproof::core::by_definition {

inline bool has_way_out(Grid floor, Cell from, std::set<Cell> closed) {
  for (std::vector<Cell> open{from}; !open.empty();) {
    const Cell cell = open.back();
    open.pop_back();
    if (cell.row == floor.io_row()) return true;
    for (const Heading heading : kHeadings) {
      const Cell next = ahead(cell, heading);
      if (floor.contains(next) && closed.insert(next).second) open.push_back(next);
    }
  }
  return false;
}

inline std::set<Cell> cells_of(const Arrangement& arrangement, const Order& order, int first, int end) {
  std::set<Cell> cells;
  for (int place = std::max(first, 0); place < end; ++place) cells.insert(arrangement[order[place]]);
  return cells;
}

inline bool satisfies(Grid floor, const Arrangement& arrangement, const Order& departure) {
  const int count = std::ssize(departure);
  for (int rank = 0; rank < count; ++rank) {
    const std::set<Cell> later = cells_of(arrangement, departure, rank + 1, count);
    if (!has_way_out(floor, arrangement[departure[rank]], later)) return false;
  }
  return true;
}

inline bool is_perturbation(const Order& order, const Order& changed, int k) {
  const auto rank = [&](LoadId load) { return std::ranges::find(order, load) - order.begin(); };
  for (auto first = changed.begin(); first != changed.end(); ++first) {
    if (std::any_of(first, changed.end(), [&](LoadId later) { return rank(*first) - rank(later) > k; }))
      return false;
  }
  return std::ranges::is_permutation(order, changed);
}

/// Tries every order, so only for a handful of loads.
inline bool is_robust(Grid floor, const Arrangement& arrangement, const Order& departure, int k) {
  Order order = departure;
  std::ranges::sort(order);
  do {
    if (is_perturbation(departure, order, k) && !satisfies(floor, arrangement, order)) return false;
  } while (std::ranges::next_permutation(order).found);
  return true;
}

inline std::vector<Cell> all_cells(Grid floor) {
  std::vector<Cell> cells;
  for (int index = 0; index < floor.rows * floor.cols; ++index) cells.push_back(floor.cell(index));
  return cells;
}

}  // namespace gridproof::core::by_definition
