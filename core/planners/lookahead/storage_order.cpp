#include "gridproof/core/planners/lookahead/storage_order.hpp"

namespace gridproof::core {

StorageOrder::StorageOrder(const Floor& floor, const Arrivals& arrivals) : rank_at_(floor, arrivals.count()) {
  for (int rank = 0; rank < arrivals.count(); ++rank) rank_at_[arrivals[rank].target.value()] = rank;
}

std::optional<Route> StorageOrder::way_in(int rank, std::optional<Cell> taken, const Arrivals& arrivals,
                                          const Site& site) const {
  const Stock& stock = site.stock;
  const Cell dock = arrivals.dock(rank);
  const Cell target = arrivals[rank].target.value();
  const auto is_open = [&](Cell cell) {
    return rank_at_[cell] >= rank && cell != taken && stock.is_free(cell);
  };
  // From the inside out, since a cell that is shut off is mostly shut off nearby.
  Flood& flood = stock.flood().from(target);
  if (!flood.seek(is_open, [&](Cell cell) { return site.distances().between(cell, dock); }))
    return std::nullopt;
  if (flood.distance(dock) < site.longest_way()) return flood.way_back(dock);
  return stock.route(dock, is_open, [&](Cell cell) { return cell == target; });
}

std::optional<int> StorageOrder::must_precede(int rank, const Arrivals& arrivals, const Site& site) {
  const Cell cell = arrivals[rank].target.value();
  for (int earlier = rank - 1; earlier >= arrivals.next(); --earlier) {
    if (arrivals.is_claimed(earlier)) continue;
    Route& way = ways_[earlier];
    if (way.empty()) way = way_in(earlier, std::nullopt, arrivals, site).value();
    if (std::ranges::find(way, cell) == way.end()) continue;
    std::optional<Route> other = way_in(earlier, cell, arrivals, site);
    if (!other || other->size() > way.size()) return earlier;
    way = std::move(*other);
  }
  return std::nullopt;
}

}  // namespace gridproof::core
