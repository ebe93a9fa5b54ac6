#include "gridproof/core/planners/shared/unblock.hpp"

#include <range/v3/range/conversion.hpp>
#include <range/v3/view/drop.hpp>
#include <range/v3/view/reverse.hpp>
#include <range/v3/view/transform.hpp>

#include "gridproof/core/planners/shared/make_way.hpp"
#include "gridproof/core/planners/shared/provisional.hpp"
#include "gridproof/core/planners/shared/shunting.hpp"

namespace gridproof::core {
namespace {

/// From one of the loads to a dock. Length only breaks ties between ways whose blockers cost the same.
std::optional<Route> cheapest_way_out(const Stock& stock, const Refuges& refuges,
                                      std::span<const LoadId> loads) {
  const int long_way = stock.floor().rows() + stock.floor().cols();
  const auto cells =
      loads | ranges::views::transform([&](LoadId load) { return stock.cell_of(load); }) | ranges::to_vector;
  const std::optional<Cell> dock = stock.flood().from(cells).spread_by(
      [&](Cell cell) { return stock.is_free(cell) ? 1 : long_way * refuges.cost(*stock.load_at(cell)); },
      [&](Cell cell) { return stock.floor().is_outbound(cell); });
  return dock ? std::optional(stock.route_to(*dock)) : std::nullopt;
}

/// The free cells that the loads ahead on the way can be shifted into, the way's own included.
int room_ahead(const Stock& stock, const Route& way) {
  Flood& ahead = stock.flood().from(way[1]);
  ahead.spread([&](Cell cell) { return cell != way.front(); });
  return static_cast<int>(std::ranges::count_if(ahead.cells(), stock.free()));
}

/// Takes every load but the first off the way, outermost first. There must be room ahead for all of it.
bool clear_way(Site& site, Refuges& refuges, const Route& way) {
  const CellSet on_way(site.floor(), way);
  const auto chain_from = [&](Cell cell) {
    return site.stock.route(
        cell, [&](Cell other) { return other != way.front(); },
        [&](Cell other) { return !on_way.contains(other) && site.stock.is_free(other); });
  };
  for (const Cell cell : way | ranges::views::drop(1) | ranges::views::reverse) {
    const std::optional<LoadId> blocker = site.stock.load_at(cell);
    if (!blocker) continue;
    const std::optional<Cell> refuge = refuges.choose(way, *blocker);
    if (!(refuge ? haul_by_any_robot(site, site.haul_of(*blocker, refuge))
                 : shift_loads(site, chain_from(cell).value()))) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool shift_loads(Site& site, const Route& chain) {
  return shift_along(
      chain, [&](Cell cell) { return !site.stock.is_free(cell); },
      [&](Cell from, Cell hole) {
        return haul_by_any_robot(site, site.haul_of(*site.stock.load_at(from), hole));
      });
}

std::optional<LoadId> unblock(Site& site, Refuges& refuges, std::span<const LoadId> loads) {
  std::optional<Route> way = cheapest_way_out(site.stock, refuges, loads);
  if (!way) return std::nullopt;
  const LoadId load = site.stock.load_at(way->front()).value();

  // With too few free cells to clear all of the way, the load goes part of it at a time.
  while (way->size() > 1) {
    const int room = room_ahead(site.stock, *way);
    if (room >= std::ssize(*way) - 1)
      return clear_way(site, refuges, *way) ? std::optional(load) : std::nullopt;
    if (room == 0) return shunt_out(site, load) ? std::optional(load) : std::nullopt;
    const Route part(way->begin(), way->begin() + room + 1);
    if (!clear_way(site, refuges, part) || !haul_by_any_robot(site, site.haul_of(load, part.back())))
      return std::nullopt;
    way->erase(way->begin(), way->begin() + room);
  }
  return load;
}

}  // namespace gridproof::core
