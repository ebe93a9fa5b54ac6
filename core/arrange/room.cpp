#include "gridproof/core/arrange/room.hpp"

#include <algorithm>

#include "gridproof/core/arrange/emptying.hpp"

namespace gridproof::core {
namespace {

/// The most moves that any load needs. Ways only get shorter as a floor empties, so old distances are upper
/// bounds, and a new flood is needed only where a bound would set a record.
class LongestWay {
 public:
  explicit LongestWay(const Floor& floor) : flood_(floor), bounds_(floor) {}

  /// kUnreached if a load has no way.
  int moves() const { return moves_; }

  /// Takes in the loads that `counts`. The load of a turn may cross the cells of loads up to `last_with` it.
  template <class Counts, class LastWith>
  void measure(const Emptying& emptying, std::span<const Cell> docks, Counts counts, LastWith last_with) {
    bounds_ = PerCell<int>(flood_.floor(), kUnreached);
    for (int turn = 0; turn < emptying.count() && moves_ < kUnreached; ++turn) {
      const Cell cell = emptying.cell_of(turn);
      for_each_neighbour(flood_.floor(), cell,
                         [&](Cell next) { bounds_[cell] = std::min(bounds_[cell], bounds_[next] + 1); });
      if (!counts(turn) || bounds_[cell] <= moves_) continue;
      flood_.from(docks).spread(emptying.vacant_after(last_with(turn)));
      for (const Cell reached : flood_.cells()) bounds_[reached] = flood_.distance(reached);
      moves_ = std::max(moves_, flood_.distance(cell));
    }
  }

 private:
  Flood flood_;
  PerCell<int> bounds_;
  int moves_ = 0;
};

bool is_connected(const Floor& floor) {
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
  LongestWay longest(floor);
  if (includes(phases, Phase::Retrieval)) {
    std::vector<int> last_of_truck;
    for (const Departure& entry : effective_departures(instance)) {
      const std::size_t end = last_of_truck.size() + entry.loads.size();
      last_of_truck.resize(end, static_cast<int>(end) - 1);
    }
    longest.measure(
        Emptying(floor, arrangement, instance.effective_departure()), floor.outbound_docks(),
        [](int /*turn*/) { return true; }, [&](int turn) { return last_of_truck[turn]; });
  }
  if (includes(phases, Phase::Storage) && instance.arrival && !instance.arrival->empty()) {
    const Emptying backwards(floor, arrangement, reversed(*instance.arrival));
    const int docks = static_cast<int>(floor.inbound_docks().size());
    if (docks == 0) return std::nullopt;
    for (int dock = 0; dock < std::min(docks, backwards.count()); ++dock) {
      longest.measure(
          backwards, floor.inbound_docks().subspan(dock, 1),
          [&](int turn) { return (backwards.count() - 1 - turn) % docks == dock; }, std::identity{});
    }
  }
  return longest.moves() < kUnreached ? std::optional(longest.moves() + 1) : std::nullopt;
}

std::optional<int> most_robots_sure_to_work(const Instance& instance, Phases phases) {
  const Floor floor = floor_of(instance);
  const std::optional<int> longest = is_connected(floor) ? longest_way(instance, phases) : std::nullopt;
  return longest ? std::optional(floor.open_count() - *longest + 1) : std::nullopt;
}

}  // namespace gridproof::core
