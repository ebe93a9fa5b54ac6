// The definitions of docs/model.md, taken word for word: slow twins of core/arrange.
#pragma once

#include <algorithm>
#include <set>

#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/geometry.hpp"

namespace gridproof::core::by_definition {

/// The cells of the shortest way from `from` to one of `docks` that avoids `closed`.
inline std::optional<int> way(const Floor& floor, Cell from, std::span<const Cell> docks,
                              std::set<Cell> closed) {
  std::vector<std::pair<Cell, int>> open{{from, 1}};
  for (std::size_t at = 0; at < open.size(); ++at) {
    const auto [cell, length] = open[at];
    if (std::ranges::count(docks, cell) > 0) return length;
    for (const Heading heading : kHeadings) {
      const Cell next = ahead(cell, heading);
      if (floor.is_open(next) && closed.insert(next).second) open.emplace_back(next, length + 1);
    }
  }
  return std::nullopt;
}

inline std::set<Cell> cells_of(const Arrangement& arrangement, const Order& order, int first, int end) {
  std::set<Cell> cells;
  for (int place = std::max(first, 0); place < end; ++place) cells.insert(arrangement[order[place]]);
  return cells;
}

inline std::optional<int> way_out(const Floor& floor, const Arrangement& arrangement, const Order& departure,
                                  int place) {
  return way(floor, arrangement[departure[place]], floor.outbound_docks(),
             cells_of(arrangement, departure, place + 1, std::ssize(departure)));
}

inline std::optional<int> way_in(const Floor& floor, const Arrangement& arrangement, const Order& arrival,
                                 int place) {
  const auto docks = floor.inbound_docks();
  return way(floor, arrangement[arrival[place]], docks.subspan(place % docks.size(), 1),
             cells_of(arrangement, arrival, 0, place));
}

/// The longest of the loads' ways; none if a load has no way.
inline std::optional<int> longest(decltype(way_in) way_of, const Floor& floor, const Arrangement& arrangement,
                                  const Order& order) {
  int most = 1;
  for (int place = 0; place < std::ssize(order); ++place) {
    const std::optional<int> cells = way_of(floor, arrangement, order, place);
    if (!cells) return std::nullopt;
    most = std::max(most, *cells);
  }
  return most;
}

inline bool satisfies(const Floor& floor, const Arrangement& arrangement, const Order& departure) {
  return longest(way_out, floor, arrangement, departure).has_value();
}

inline bool is_perturbation(const Order& order, const Order& changed, int k) {
  const auto rank = [&](LoadId load) { return std::ranges::find(order, load) - order.begin(); };
  for (auto first = changed.begin(); first != changed.end(); ++first) {
    if (std::any_of(first, changed.end(), [&](LoadId later) { return rank(*first) - rank(later) > k; }))
      return false;
  }
  return std::ranges::is_permutation(order, changed);
}

/// Whether `changed` differs from `order` only within the trucks.
inline bool is_relisting(const Order& order, const Order& changed, const Trucks& trucks) {
  int first = 0;
  return order.size() == changed.size() && std::ranges::all_of(trucks, [&](int size) {
           first += size;
           return std::is_permutation(&order[first - size], order.data() + first, &changed[first - size]);
         });
}

/// Only for a handful of loads.
inline std::vector<Order> all_orders(Order order) {
  std::vector<Order> orders;
  std::ranges::sort(order);
  do {
    orders.push_back(order);
  } while (std::ranges::next_permutation(order).found);
  return orders;
}

inline bool is_robust(const Floor& floor, const Arrangement& arrangement, const Order& departure, int k) {
  return std::ranges::all_of(all_orders(departure), [&](const Order& order) {
    return !is_perturbation(departure, order, k) || satisfies(floor, arrangement, order);
  });
}

/// Any cell may be anything, but there is a dock of each kind. A third are the paper's grid.
inline Floor random_floor(Random& random, int longest_side) {
  const int rows = random.between(1, longest_side);
  const int cols = random.between(1, longest_side);
  if (random.below(3) == 0) return Floor::grid(rows, cols);
  constexpr std::string_view kLetters = "..............##-IOD";
  for (;;) {
    std::vector<std::string> lines(rows + 1, std::string(cols, '.'));
    for (std::string& line : lines) {
      for (char& letter : line) letter = kLetters[random.below(kLetters.size())];
    }
    Floor floor = Floor::from_lines(lines);
    if (!floor.inbound_docks().empty() && !floor.outbound_docks().empty()) return floor;
  }
}

}  // namespace gridproof::core::by_definition
