#include "gridproof/core/planners/unblock.hpp"

#include <range/v3/view/drop.hpp>
#include <range/v3/view/reverse.hpp>

#include <queue>

#include "gridproof/core/planners/provisional.hpp"
#include "gridproof/core/planners/refuge.hpp"

namespace gridproof::core {
namespace {

/// What it costs to cross a cell. A blocker that can wait on the I/O row for its turn is lifted only once, so
/// it costs no relocation; length only breaks ties.
std::int64_t toll(const Site& site, const Forecast& forecast, Cell cell) {
  constexpr int kBlockerThatCanWait = 2;
  constexpr int kBlockerToRelocate = 5;
  const std::optional<LoadId> load = site.stock.load_at(cell);
  if (!load) return 1;
  const bool can_wait = forecast.leaves_soon(*load) && !site.was_lifted(*load);
  return std::int64_t{can_wait ? kBlockerThatCanWait : kBlockerToRelocate} * site.floor().cell_count();
}

Route cheapest_way_out(const Site& site, const Forecast& forecast, Cell from) {
  const Grid floor = site.floor();
  using Entry = std::tuple<std::int64_t, Cell, Cell>;  // cost, cell, the cell before
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::vector<Cell> before(floor.cell_count());
  // A cell's toll does not depend on the side that it is entered from, so the first offer is the cheapest.
  CellSet offered(floor, {from});
  for (queue.emplace(0, from, from);;) {
    const auto [cost, cell, previous] = queue.top();
    queue.pop();
    before[floor.index(cell)] = previous;
    if (cell.row == floor.io_row()) {
      Route way{cell};
      while (way.back() != from) way.push_back(before[floor.index(way.back())]);
      std::ranges::reverse(way);
      return way;
    }
    for (const Heading heading : kHeadings) {
      const Cell next = ahead(cell, heading);
      if (floor.contains(next) && offered.insert(next))
        queue.emplace(cost + toll(site, forecast, next), next, cell);
    }
  }
}

/// Frees `cell` and fills the nearest free cell off the way: each load between the two moves up one place.
void shift_loads(Site& site, const Route& way, Cell cell) {
  const CellSet on_way(site.floor(), way);
  const Route chain = shortest_route(
                          site.floor(), cell, [&](Cell other) { return other != way.front(); },
                          [&](Cell other) { return !on_way.contains(other) && site.stock.is_free(other); })
                          .value();
  Cell hole = chain.back();
  for (const Cell from : chain | ranges::views::reverse | ranges::views::drop(1)) {
    const std::optional<LoadId> load = site.stock.load_at(from);
    if (!load) continue;
    haul_somehow(site, site.haul_of(*load, hole));
    hole = from;
  }
}

/// Takes every load but the first off the way, outermost first. The floor must have a free cell for each cell
/// of the way after the first.
void clear_way(Site& site, const Forecast& forecast, const Route& way) {
  for (const Cell cell : way | ranges::views::drop(1) | ranges::views::reverse) {
    const std::optional<LoadId> blocker = site.stock.load_at(cell);
    if (!blocker) continue;
    if (const std::optional<Cell> refuge = choose_refuge(site.stock, forecast, way, *blocker)) {
      haul_somehow(site, site.haul_of(*blocker, *refuge));
    } else {
      shift_loads(site, way, cell);
    }
  }
}

}  // namespace

void unblock(Site& site, const Departures& departures) {
  const LoadId load = departures.next_load().value();
  const Forecast forecast(departures, site.floor());
  Route way = cheapest_way_out(site, forecast, site.stock.cell_of(load));

  // With too few free cells to clear all of the way, the load goes part of it at a time.
  const int room = site.stock.free_cells();
  while (std::ssize(way) - 1 > room) {
    const Route part(way.begin(), way.begin() + room + 1);
    clear_way(site, forecast, part);
    haul_somehow(site, site.haul_of(load, part.back()));
    way.erase(way.begin(), way.begin() + room);
  }
  clear_way(site, forecast, way);
}

}  // namespace gridproof::core
