#include "gridproof/properties/generators/room.hpp"

#include <algorithm>

namespace gridproof::properties {

std::optional<int> longest_way_out(const Floor& floor, const CellOrder& departure, const Trucks& trucks) {
  core::PerCell<int> ranks = ranks_in(floor, departure);
  core::Flood flood(floor);
  int longest = 0;
  int truck_end = 0;
  for (int gone = 0, truck = 0; gone < std::ssize(departure); ++gone) {
    if (gone == truck_end) truck_end += trucks.empty() ? 1 : trucks[truck++];
    const auto nearest = flood.from(floor.outbound_docks())
                             .spread([&](Cell cell) { return ranks[cell] < truck_end; },
                                     [&](Cell cell) { return ranks[cell] >= 0; });
    if (!nearest) return std::nullopt;
    ranks[*nearest] = -1;
    longest = std::max(longest, flood.distance(*nearest) + 1);
  }
  return longest;
}

std::optional<int> longest_way_in(const Floor& floor, const CellOrder& arrival) {
  const std::span<const Cell> docks = floor.inbound_docks();
  core::PerCell<bool> taken(floor, false);
  core::Flood flood(floor);
  int longest = 0;
  for (std::size_t place = 0; place < arrival.size(); ++place) {
    const Cell home = arrival[place];
    flood.from(docks[place % docks.size()])
        .spread([&](Cell cell) { return !taken[cell]; }, [&](Cell cell) { return cell == home; });
    if (!flood.reached(home)) return std::nullopt;
    taken[home] = true;
    longest = std::max(longest, flood.distance(home) + 1);
  }
  return longest;
}

int room_for_robots(const Blueprint& blueprint) {
  const Floor& floor = blueprint.floor;
  const auto in = longest_way_in(floor, blueprint.arrival);
  const auto out = blueprint.actual_departure
                       ? longest_way_out(floor, *blueprint.actual_departure, blueprint.actual_trucks)
                       : longest_way_out(floor, blueprint.departure, blueprint.trucks);
  if (blueprint.stream || !in || !out) return std::min(floor.cols(), floor.open_count());
  return floor.open_count() - std::max({*in, *out, 1}) + 1;
}

}  // namespace gridproof::properties
