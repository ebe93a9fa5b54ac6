#include "gridproof/core/planners/shared/make_way.hpp"

#include <range/v3/algorithm/count_if.hpp>
#include <range/v3/algorithm/find_if.hpp>
#include <range/v3/view/reverse.hpp>

#include <map>
#include <stdexcept>

namespace gridproof::core {
namespace {

using Parked = std::map<Cell, RobotId>;

bool send_or_throw(Site& site, const Errand& errand) {
  if (!site.send(errand)) throw std::logic_error("no path was found along a route that is clear for good");
  return true;
}

/// Frees `cell` and fills the nearest free cell off the route, which must exist.
void move_aside(Site& site, Parked& parked, Cell cell, const CellSet& on_route) {
  const auto is_hole = [&](Cell other) { return !on_route.contains(other) && !parked.contains(other); };
  shift_along(
      site.stock.route(cell, Flood::Anywhere{}, is_hole).value(),
      [&](Cell from) { return parked.contains(from); },
      [&](Cell from, Cell hole) {
        const RobotId robot = parked.extract(from).mapped();
        parked.emplace(hole, robot);
        ++site.counts.robots_moved_aside;
        return send_or_throw(site, site.errand(robot, std::nullopt, {.cell = hole}));
      });
}

/// Leaves at most one robot parked on the route, and returns one that can drive all of it.
RobotId clear_route(Site& site, Parked parked, const Route& route) {
  const auto has_robot = [&](Cell cell) { return parked.contains(cell); };
  const CellSet on_route(site.floor(), route);
  while (ranges::count_if(route, has_robot) > 1) {
    move_aside(site, parked, *ranges::find_if(route | ranges::views::reverse, has_robot), on_route);
  }
  if (const auto cell = ranges::find_if(route, has_robot); cell != route.end()) return parked.at(*cell);
  return parked.at(site.stock.route(route.front(), Flood::Anywhere{}, has_robot).value().back());
}

/// The robots on the part of the floor that holds `cell`, and the longest route that leaves them room there.
std::pair<Parked, std::size_t> robots_round(Site& site, Cell cell) {
  Flood& part = site.stock.flood().from(cell);
  part.spread();
  Parked parked;
  for (const RobotId robot : site.fleet.ids()) {
    if (part.reached(site.fleet.parking(robot))) parked.emplace(site.fleet.parking(robot), robot);
  }
  return {parked, parked.empty() ? 0 : part.cells().size() - parked.size() + 1};
}

}  // namespace

bool force_haul(Site& site, const Haul& haul) {
  for (Haul rest = haul;; rest = site.haul_of(haul.load, haul.to)) {
    std::optional<Route> route = site.stock.route(
        rest.from, site.stock.free(), [&](Cell cell) { return rest.ends_on(site.floor(), cell); });
    auto [parked, room] = robots_round(site, rest.from);
    if (!route || room < 2 || (rest.pushed && !site.stock.is_free(rest.from))) return false;
    const bool hops = route->size() > room;
    if (hops) {
      route->resize(room);
      rest.to = route->back();
    }
    ++site.counts.forced_hauls;
    for (const RobotId robot : site.fleet.ids()) site.fleet.make_firm(robot);
    send_or_throw(site, site.errand(clear_route(site, std::move(parked), *route), rest));
    if (!hops) return true;
  }
}

}  // namespace gridproof::core
