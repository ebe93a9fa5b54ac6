#include "gridproof/core/arrange/bounds.hpp"

#include <fmt/core.h>

namespace gridproof::core::arranging {
namespace {

int count_cells_beside_docks_and_aisles(const Floor& floor) {
  int count = 0;
  for (const Cell cell : floor.storage_cells()) {
    bool beside = false;
    for_each_neighbour(floor, cell, [&](Cell next) { beside = beside || !floor.is_storage(next); });
    count += beside ? 1 : 0;
  }
  return count;
}

}  // namespace

int count_unblockable(const Orders& orders, int k) {
  if (k >= orders.count() - 1) return orders.count();
  return k + 1 + (orders.arrivals.back() > k ? 1 : 0);
}

std::optional<Impossible> refute_by_counting(const Orders& orders, int k) {
  const int unblockable = count_unblockable(orders, k);
  // Join the empty cells to the docks and aisles one at a time: each takes one place and opens at most three.
  if (unblockable <= 2 * orders.spare_cells) return std::nullopt;
  const int places = count_cells_beside_docks_and_aisles(orders.floor) + 2 * orders.spare_cells;
  if (unblockable <= places) return std::nullopt;

  const int leading = k < orders.count() ? k + 1 : orders.count();
  const std::string who =
      (leading == 1 ? "the first to depart"
                    : fmt::format("the first {} to depart, any of which may go first", leading)) +
      (unblockable > leading ? ", and the last to arrive" : "");
  if (orders.spare_cells == 0) {
    return Impossible{fmt::format(
        "{} loads ({}) must all stand {} room for {}", unblockable, who,
        orders.floor.is_grid() ? "in the front row, which has" : "beside a dock or an aisle, where there is",
        places)};
  }
  return Impossible{
      fmt::format("{} loads ({}) must all have a clear way out, and the docks, aisles and empty cells give "
                  "one to at most {}",
                  unblockable, who, places)};
}

std::optional<Impossible> refute_by_room(const Orders& orders) {
  const Floor& floor = orders.floor;
  if (!orders.has_arrivals || floor.open_count() == floor.cell_count()) return std::nullopt;
  const PerCell<int> halls = regions_of(floor, floor.inbound_docks());
  const std::vector<int> loads = orders.loads_by_region(halls);
  std::vector<int> cells(loads.size());
  for (const Cell cell : floor.storage_cells()) {
    if (halls[cell] >= 0) ++cells[halls[cell]];
  }
  for (std::size_t hall = 0; hall < loads.size(); ++hall) {
    if (loads[hall] <= cells[hall]) continue;
    const Cell dock = floor.inbound_docks()[hall];
    return Impossible{fmt::format(
        "walls close off the dock at row {}, column {} with room for {} of the {} that arrive in that part",
        dock.row, dock.col, cells[hall], loads[hall])};
  }
  return std::nullopt;
}

}  // namespace gridproof::core::arranging
