#include "gridproof/core/planners/lookahead/exits.hpp"

namespace gridproof::core {

std::optional<Cell> likely_exit(LoadId load, const Site& site, const Departures& departures) {
  const Turn turn = departures.turn_of(load);
  const auto is_clear_in_time = [&](Cell cell) {
    const std::optional<LoadId> other = site.stock.load_at(cell);
    return !other || departures.turn_of(*other) <= turn;
  };
  return site.stock.flood().from(site.stock.cell_of(load)).seek(is_clear_in_time, [&](Cell cell) {
    return site.distances().to_outbound(cell);
  });
}

std::vector<Cell> docks_out_of_the_way(Cell own, std::span<const Cell> later, const Site& site) {
  constexpr int kFarthestAside = 6;
  const auto is_needed = [&](Cell dock) { return std::ranges::count(later, dock) > 0; };
  std::vector<Cell> docks;
  if (!is_needed(own)) return docks;
  for (const Cell dock : site.floor().outbound_docks()) {
    if (manhattan(dock, own) <= kFarthestAside && site.stock.is_free(dock) && !is_needed(dock)) {
      docks.push_back(dock);
    }
  }
  return docks;
}

}  // namespace gridproof::core
