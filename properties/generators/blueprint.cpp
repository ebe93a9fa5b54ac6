#include "gridproof/properties/generators/blueprint.hpp"

#include <algorithm>

namespace gridproof::properties {

Instance instance_of(const Blueprint& blueprint) {
  const std::vector<int> id = ranks_in(blueprint.floor, blueprint.arrival);
  const auto loads_on = [&](const CellOrder& cells) {
    Order order;
    order.reserve(cells.size());
    for (const Cell cell : cells) order.push_back(LoadId{id[blueprint.floor.index(cell)]});
    return order;
  };

  Instance instance{.rows = blueprint.floor.rows, .cols = blueprint.floor.cols, .robots = blueprint.robots};
  instance.loads = numbered_loads(static_cast<int>(blueprint.arrival.size()));
  instance.arrival = loads_on(blueprint.arrival);
  instance.departure = loads_on(blueprint.departure);
  if (blueprint.actual_departure) instance.actual_departure = loads_on(*blueprint.actual_departure);
  instance.robustness = blueprint.robustness;
  instance.arrangement.emplace(blueprint.arrival.begin(), blueprint.arrival.end());
  return instance;
}

Blueprint blueprint_of(const Instance& instance) {
  const auto cells_of = [&](const Order& order) {
    CellOrder cells;
    cells.reserve(order.size());
    for (const LoadId load : order) cells.push_back(instance.arrangement.value()[load]);
    return cells;
  };
  Blueprint blueprint{.floor = {instance.rows, instance.cols},
                      .robots = instance.robots,
                      .arrival = cells_of(instance.arrival.value()),
                      .departure = cells_of(instance.departure),
                      .robustness = instance.robustness};
  if (instance.actual_departure) blueprint.actual_departure = cells_of(*instance.actual_departure);
  return blueprint;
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
