#include "gridproof/core/arrange/satisfaction.hpp"

#include <algorithm>

#include "gridproof/core/arrange/clearing.hpp"
#include "gridproof/core/arrange/emptying.hpp"
#include "gridproof/core/arrange/neighbour_test.hpp"

namespace gridproof::core {
namespace {

using arranging::Clearing;
using arranging::Emptying;

/// With the loads from turn `present` on still in place.
Clearing clearing_to(std::span<const Cell> docks, const Emptying& emptying, int present = 0) {
  Clearing clearing(emptying.floor(), docks);
  clearing.fill(std::span(emptying.cells()).subspan(present));
  return clearing;
}

/// For each turn, the last load that must depart before its own has a way out: kVacant if none must, and
/// kUnreached if it never has one.
std::vector<int> departures_waited_for(const Emptying& emptying) {
  std::vector<int> waited_for(emptying.count(), kUnreached);
  const auto note = [&](std::span<const Cell> cleared, int turn) {
    for (const Cell cell : cleared) {
      for_each_neighbour(emptying.floor(), cell, [&](Cell next) {
        const int own = emptying.turn_of(next);
        if (own >= 0) waited_for[own] = std::min(waited_for[own], turn);
      });
    }
  };
  Clearing clearing = clearing_to(emptying.floor().outbound_docks(), emptying);
  note(clearing.cleared(), Emptying::kVacant);
  for (int turn = 0; turn < emptying.count(); ++turn) note(clearing.vacate(emptying.cells()[turn]), turn);
  return waited_for;
}

std::optional<int> first_blocked_turn(const Emptying& emptying, int k) {
  const std::vector<int> waited_for = departures_waited_for(emptying);
  for (int turn = 0; turn < emptying.count(); ++turn) {
    if (!surely_leaves_first(waited_for[turn], turn, std::min(k, emptying.count()))) return turn;
  }
  return std::nullopt;
}

int own_dock(const Emptying& backwards, int turn) {
  const int docks = static_cast<int>(backwards.floor().inbound_docks().size());
  return docks > 0 ? (backwards.count() - 1 - turn) % docks : arranging::kAnyDock;
}

/// `backwards` has the arrivals from the last, so this is the earliest that is cut off from its dock.
std::optional<int> last_turn_cut_off(const Emptying& backwards) {
  Clearing clearing = clearing_to(backwards.floor().inbound_docks(), backwards);
  std::optional<int> last;
  for (int turn = 0; turn < backwards.count(); ++turn) {
    if (!clearing.serves(backwards.cells()[turn], own_dock(backwards, turn))) last = turn;
    clearing.vacate(backwards.cells()[turn]);
  }
  return last;
}

Blocked blocked_in(Clearing clearing, const Emptying& emptying, const Order& order, int turn, int dock) {
  Blocked found{.load = order[turn]};
  for (const Cell cell : clearing.blockers(emptying.cells()[turn], dock).value_or(std::vector<Cell>{})) {
    found.blockers.push_back(order[emptying.turn_of(cell)]);
  }
  return found;
}

}  // namespace

bool satisfies_arrival(const Floor& floor, const Arrangement& arrangement, const Order& arrival) {
  return !last_turn_cut_off(Emptying(floor, arrangement, arranging::reversed(arrival)));
}

bool satisfies_departure(const Floor& floor, const Arrangement& arrangement, const Order& departure,
                         const Trucks& trucks) {
  return is_robust(floor, arrangement, relisted(floor, arrangement, departure, trucks), 0);
}

Order relisted(const Floor& floor, const Arrangement& arrangement, const Order& departure,
               const Trucks& trucks) {
  if (trucks.empty()) return departure;
  const Emptying emptying(floor, arrangement, departure);
  Clearing clearing = clearing_to(emptying.floor().outbound_docks(), emptying);
  Order listed;
  for (const int size : trucks) {
    const int first = static_cast<int>(listed.size());
    const std::span<const Cell> cells = std::span(emptying.cells()).subspan(first, size);
    for (const Cell vacated : cells) {
      for (const Cell cell : clearing.vacate(vacated)) {
        if (emptying.turn_of(cell) >= first) listed.push_back(departure[emptying.turn_of(cell)]);
      }
    }
    for (const Cell cell : cells) {
      if (!clearing.is_clear(cell)) listed.push_back(departure[emptying.turn_of(cell)]);
    }
  }
  return listed;
}

bool is_robust(const Floor& floor, const Arrangement& arrangement, const Order& departure, int k) {
  return !first_blocked_turn(Emptying(floor, arrangement, departure), k);
}

std::optional<int> largest_robustness(const Floor& floor, const Arrangement& arrangement,
                                      const Order& departure) {
  const std::vector<int> waited_for = departures_waited_for(Emptying(floor, arrangement, departure));
  const int count = static_cast<int>(departure.size());
  int largest = std::max(0, count - 1);
  for (int turn = 0; turn < count; ++turn) largest = std::min(largest, turn - waited_for[turn] - 1);
  return largest >= 0 ? std::optional(largest) : std::nullopt;
}

std::optional<Blocked> first_blocked_departure(const Floor& floor, const Arrangement& arrangement,
                                               const Order& departure, int k) {
  const Emptying emptying(floor, arrangement, departure);
  const std::optional<int> turn = first_blocked_turn(emptying, k);
  if (!turn) return std::nullopt;
  return blocked_in(clearing_to(emptying.floor().outbound_docks(), emptying, std::max(0, *turn - k)),
                    emptying, departure, *turn, arranging::kAnyDock);
}

std::optional<Blocked> first_blocked_arrival(const Floor& floor, const Arrangement& arrangement,
                                             const Order& arrival) {
  const Order order = arranging::reversed(arrival);
  const Emptying backwards(floor, arrangement, order);
  const std::optional<int> turn = last_turn_cut_off(backwards);
  if (!turn) return std::nullopt;
  return blocked_in(clearing_to(backwards.floor().inbound_docks(), backwards, *turn), backwards, order, *turn,
                    own_dock(backwards, *turn));
}

}  // namespace gridproof::core
