#include "gridproof/core/arrange/satisfaction.hpp"

#include <algorithm>

#include "gridproof/core/arrange/disjoint_sets.hpp"
#include "gridproof/core/arrange/emptying.hpp"
#include "gridproof/core/arrange/neighbour_test.hpp"

namespace gridproof::core {
namespace {

bool borders(const Flood& flood, Cell cell) {
  bool found = false;
  for_each_neighbour(flood.floor(), cell, [&](Cell next) { found = found || flood.reached(next); });
  return found;
}

/// Lets the loads leave, and tells `joined` of each cell, with the turn that first gives it a way to `docks`.
/// `left` is called as each turn ends.
template <class Joined, class Left>
void open_up(const Floor& floor, const Emptying& emptying, std::span<const Cell> docks, Joined joined,
             Left left) {
  Flood flood(floor);
  std::size_t told = 0;
  const auto spread = [&](int turn) {
    flood.spread(emptying.vacant_after(turn));
    for (; told < flood.cells().size(); ++told) joined(flood.cells()[told], turn);
  };
  flood.from(docks);
  spread(Emptying::kVacant);
  for (int turn = 0; turn < emptying.count(); ++turn) {
    if (borders(flood, emptying.cell_of(turn))) flood.add(emptying.cell_of(turn));
    spread(turn);
    left(turn);
  }
}

/// For each turn, the last load that must depart before its own has a way out: kVacant if none must, and
/// kUnreached if it never has one.
std::vector<int> departures_waited_for(const Floor& floor, const Emptying& emptying) {
  std::vector<int> waited_for(emptying.count(), kUnreached);
  const auto joined = [&](Cell cell, int turn) {
    for_each_neighbour(floor, cell, [&](Cell next) {
      if (const int own = emptying.turn_of(next); own >= 0) waited_for[own] = std::min(waited_for[own], turn);
    });
  };
  open_up(floor, emptying, floor.outbound_docks(), joined, [](int /*turn*/) {});
  return waited_for;
}

std::optional<int> first_blocked_turn(const Floor& floor, const Emptying& emptying, int k) {
  const std::vector<int> waited_for = departures_waited_for(floor, emptying);
  for (int turn = 0; turn < emptying.count(); ++turn) {
    if (!surely_leaves_first(waited_for[turn], turn, std::min(k, emptying.count()))) return turn;
  }
  return std::nullopt;
}

/// The first place in the arrival order whose load is cut off from its dock. `backwards` ends with place 0.
std::optional<int> first_blocked_place(const Floor& floor, const Emptying& backwards) {
  const std::span<const Cell> docks = floor.inbound_docks();
  const int dock_count = static_cast<int>(docks.size());
  // One flood serves every dock: a cell notes one dock that it reaches, and docks are united as they meet.
  PerCell<int> dock_at(floor, -1);
  for (int dock = 0; dock < dock_count; ++dock) dock_at[docks[dock]] = dock;
  DisjointSets met(dock_count);
  const auto joined = [&](Cell cell, int /*turn*/) {
    for_each_neighbour(floor, cell, [&](Cell next) {
      if (dock_at[next] < 0) return;
      if (dock_at[cell] < 0) dock_at[cell] = dock_at[next];
      met.unite(dock_at[cell], dock_at[next]);
    });
  };
  std::optional<int> first;
  open_up(floor, backwards, docks, joined, [&](int turn) {
    const int place = backwards.count() - 1 - turn;
    const int dock = dock_at[backwards.cell_of(turn)];
    if (dock < 0 || met.find(dock) != met.find(place % dock_count)) first = place;
  });
  return first;
}

/// The load of `turn`, and those from turn `present` on that stand between it and `docks`.
Blocked blocked_from(std::span<const Cell> docks, const Floor& floor, const Emptying& emptying,
                     const Order& order, int turn, int present) {
  const Cell own = emptying.cell_of(turn);
  const auto blocks = [&](Cell cell) { return cell != own && emptying.turn_of(cell) >= present; };
  Blocked found{.load = order[turn]};
  Flood flood(floor);
  if (flood.from(docks).spread_by([&](Cell cell) { return blocks(cell) ? 1 : 0; },
                                  [&](Cell cell) { return cell == own; })) {
    for (const Cell cell : flood.way_back(own)) {
      if (blocks(cell)) found.blockers.push_back(order[emptying.turn_of(cell)]);
    }
  }
  std::ranges::reverse(found.blockers);
  return found;
}

}  // namespace

bool satisfies_arrival(const Floor& floor, const Arrangement& arrangement, const Order& arrival) {
  return !first_blocked_place(floor, Emptying(floor, arrangement, reversed(arrival)));
}

bool satisfies_departure(const Floor& floor, const Arrangement& arrangement, const Order& departure,
                         const Trucks& trucks) {
  return is_robust(floor, arrangement, relisted(floor, arrangement, departure, trucks), 0);
}

Order relisted(const Floor& floor, const Arrangement& arrangement, const Order& departure,
               const Trucks& trucks) {
  if (trucks.empty()) return departure;
  const Emptying emptying(floor, arrangement, departure);
  Flood flood(floor);
  flood.from(floor.outbound_docks()).spread(emptying.vacant_after(-1));
  Order listed;
  for (const int size : trucks) {
    const int first = static_cast<int>(listed.size());
    const int end = first + size;
    const std::size_t before = flood.cells().size();
    std::vector<Cell> free;
    for (int turn = first; turn < end; ++turn) {
      if (borders(flood, emptying.cell_of(turn))) free.push_back(emptying.cell_of(turn));
    }
    for (const Cell cell : free) flood.add(cell);
    flood.spread(emptying.vacant_after(end - 1));
    for (const Cell cell : flood.cells().subspan(before)) {
      if (emptying.turn_of(cell) >= first) listed.push_back(departure[emptying.turn_of(cell)]);
    }
    for (int turn = first; turn < end; ++turn) {
      if (!flood.reached(emptying.cell_of(turn))) listed.push_back(departure[turn]);
    }
  }
  return listed;
}

bool is_robust(const Floor& floor, const Arrangement& arrangement, const Order& departure, int k) {
  return !first_blocked_turn(floor, Emptying(floor, arrangement, departure), k);
}

std::optional<int> largest_robustness(const Floor& floor, const Arrangement& arrangement,
                                      const Order& departure) {
  const Emptying emptying(floor, arrangement, departure);
  const std::vector<int> waited_for = departures_waited_for(floor, emptying);
  int largest = std::max(0, emptying.count() - 1);
  for (int turn = 0; turn < emptying.count(); ++turn)
    largest = std::min(largest, turn - waited_for[turn] - 1);
  return largest >= 0 ? std::optional(largest) : std::nullopt;
}

std::optional<Blocked> first_blocked_departure(const Floor& floor, const Arrangement& arrangement,
                                               const Order& departure, int k) {
  const Emptying emptying(floor, arrangement, departure);
  const std::optional<int> turn = first_blocked_turn(floor, emptying, k);
  if (!turn) return std::nullopt;
  return blocked_from(floor.outbound_docks(), floor, emptying, departure, *turn, std::max(0, *turn - k));
}

std::optional<Blocked> first_blocked_arrival(const Floor& floor, const Arrangement& arrangement,
                                             const Order& arrival) {
  const Order order = reversed(arrival);
  const Emptying backwards(floor, arrangement, order);
  const std::optional<int> place = first_blocked_place(floor, backwards);
  if (!place) return std::nullopt;
  const std::span<const Cell> docks = floor.inbound_docks();
  const int turn = backwards.count() - 1 - *place;
  return blocked_from(docks.empty() ? docks : docks.subspan(*place % docks.size(), 1), floor, backwards,
                      order, turn, turn);
}

}  // namespace gridproof::core
