#include "gridproof/core/planners/paper/parking_column.hpp"

namespace gridproof::core {
namespace {

/// The column by which the load leaves on its shortest way out, when its turn has come.
std::optional<int> exit_column(const Stock& stock, const PerLoad<int>& turn, LoadId load) {
  const auto is_gone_by_then = [&](Cell cell) {
    const std::optional<LoadId> other = stock.load_at(cell);
    return !other || turn[*other] < turn[load];
  };
  const auto route = stock.route(stock.cell_of(load), is_gone_by_then,
                                 [&](Cell cell) { return stock.floor().is_outbound(cell); });
  return route ? std::optional(route->back().col) : std::nullopt;
}

}  // namespace

std::vector<bool> safe_parking_columns(const Site& site, const Departures& departures, RobotId robot) {
  const Order order = departures.expected(departures.count());
  PerLoad<int> turn(departures.count());
  std::vector<bool> holds_a_load(site.floor().cols());
  for (int place = 1; place < std::ssize(order); ++place) {
    turn[order[place]] = place;
    holds_a_load[site.stock.cell_of(order[place]).col] = true;
  }

  std::vector<bool> is_exit(site.floor().cols());
  for (const RobotId other : site.fleet.ids()) {
    if (other == robot) continue;
    const Cell cell = site.fleet.parking(other);
    const std::optional<LoadId> load = site.stock.load_at(cell);
    is_exit[load ? exit_column(site.stock, turn, *load).value_or(cell.col) : cell.col] = true;
  }

  std::vector<bool> safe(site.floor().cols());
  for (int col = 0; col < site.floor().cols(); ++col) {
    safe[col] = is_safe_parking_column<bool>(holds_a_load[col], is_exit[col]);
  }
  return safe;
}

}  // namespace gridproof::core
