#include "gridproof/core/arrange/room.hpp"

#include <algorithm>

#include "gridproof/core/arrange/emptying.hpp"

namespace gridproof::core {
namespace {

/// The most moves that a load which `counts` needs, or `record` if that is more; kUnreached if one has no
/// way. The load of a turn may cross the cells of the loads up to `last_with` it.
///
/// Ways only get shorter as a floor empties, so old distances are upper bounds, and a new flood is needed
/// only where a bound would set a record.
template <class Counts, class LastWith>
int most_moves(int record, const arranging::Emptying& emptying, std::span<const Cell> docks, Counts counts,
               LastWith last_with) {
  Flood flood(emptying.floor());
  PerCell<int> bounds(emptying.floor(), kUnreached);
  for (int turn = 0; turn < emptying.count() && record < kUnreached; ++turn) {
    const Cell cell = emptying.cells()[turn];
    for_each_neighbour(emptying.floor(), cell,
                       [&](Cell next) { bounds[cell] = std::min(bounds[cell], bounds[next] + 1); });
    if (!counts(turn) || bounds[cell] <= record) continue;
    flood.from(docks).spread([&](Cell next) { return emptying.turn_of(next) <= last_with(turn); });
    for (const Cell reached : flood.cells()) bounds[reached] = flood.distance(reached);
    record = std::max(record, flood.distance(cell));
  }
  return record;
}

bool is_connected(const Floor& floor) {
  if (floor.open_count() == floor.cell_count()) return true;
  const std::vector<Cell> cells = floor.open_cells();
  if (cells.empty()) return false;
  Flood flood(floor);
  flood.from(cells.front()).spread();
  return flood.cells().size() == cells.size();
}

}  // namespace

std::optional<int> longest_way(const Instance& instance, Phases phases) {
  const Floor floor = floor_of(instance);
  const Arrangement& arrangement = instance.arrangement.value();
  int moves = 0;
  if (includes(phases, Phase::Retrieval)) {
    std::vector<int> last_of_truck;
    for (const Departure& entry : effective_departures(instance)) {
      const std::size_t end = last_of_truck.size() + entry.loads.size();
      last_of_truck.resize(end, static_cast<int>(end) - 1);
    }
    const arranging::Emptying emptying(floor, arrangement, instance.effective_departure());
    moves = most_moves(
        moves, emptying, emptying.floor().outbound_docks(), [](int /*turn*/) { return true; },
        [&](int turn) { return last_of_truck[turn]; });
  }
  if (includes(phases, Phase::Storage) && instance.arrival && !instance.arrival->empty()) {
    const arranging::Emptying backwards(floor, arrangement, arranging::reversed(*instance.arrival));
    const int docks = static_cast<int>(floor.inbound_docks().size());
    if (docks == 0) return std::nullopt;
    for (int dock = 0; dock < std::min(docks, backwards.count()); ++dock) {
      moves = most_moves(
          moves, backwards, backwards.floor().inbound_docks().subspan(dock, 1),
          [&](int turn) { return (backwards.count() - 1 - turn) % docks == dock; }, std::identity{});
    }
  }
  return moves < kUnreached ? std::optional(moves + 1) : std::nullopt;
}

std::optional<int> most_robots_sure_to_work(const Instance& instance, Phases phases) {
  const Floor floor = floor_of(instance);
  const std::optional<int> longest = is_connected(floor) ? longest_way(instance, phases) : std::nullopt;
  return longest ? std::optional(floor.open_count() - *longest + 1) : std::nullopt;
}

}  // namespace gridproof::core
