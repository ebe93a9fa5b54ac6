#include "gridproof/properties/generators/layout.hpp"

#include <algorithm>

namespace gridproof::properties {

Instance instance_of(const Layout& layout) {
  const std::vector<int> id = ranks_in(layout.floor, layout.arrival);
  const auto loads_on = [&](const CellOrder& cells) {
    Order order;
    order.reserve(cells.size());
    for (const Cell cell : cells) order.push_back(LoadId{id[layout.floor.index(cell)]});
    return order;
  };

  Instance instance{.rows = layout.floor.rows, .cols = layout.floor.cols, .robots = layout.robots};
  instance.loads = numbered_loads(static_cast<int>(layout.arrival.size()));
  instance.arrival = loads_on(layout.arrival);
  instance.departure = loads_on(layout.departure);
  if (layout.actual_departure) instance.actual_departure = loads_on(*layout.actual_departure);
  instance.robustness = layout.robustness;
  instance.arrangement.emplace(layout.arrival.begin(), layout.arrival.end());
  return instance;
}

Layout layout_of(const Instance& instance) {
  const auto cells_of = [&](const Order& order) {
    CellOrder cells;
    cells.reserve(order.size());
    for (const LoadId load : order) cells.push_back(instance.arrangement.value()[load]);
    return cells;
  };
  Layout layout{.floor = {instance.rows, instance.cols},
                .robots = instance.robots,
                .arrival = cells_of(instance.arrival.value()),
                .departure = cells_of(instance.departure),
                .robustness = instance.robustness};
  if (instance.actual_departure) layout.actual_departure = cells_of(*instance.actual_departure);
  return layout;
}

CellOrder front_first(core::Grid floor) {
  CellOrder cells;
  for (int row = floor.front_row(); row >= 0; --row) {
    for (int col = 0; col < floor.cols; ++col) cells.push_back({row, col});
  }
  return cells;
}

CellOrder reversed(CellOrder order) {
  std::ranges::reverse(order);
  return order;
}

std::vector<int> ranks_in(core::Grid floor, const CellOrder& order) {
  std::vector<int> ranks(floor.cell_count(), -1);
  int rank = 0;
  for (const Cell cell : order) ranks[floor.index(cell)] = rank++;
  return ranks;
}

}  // namespace gridproof::properties
