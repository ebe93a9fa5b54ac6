#include "gridproof/core/planners/storage_order.hpp"

namespace gridproof::core {

StorageOrder::StorageOrder(Grid floor, const Arrivals& arrivals)
    : floor_(floor), opened_(floor.cell_count(), kFilled), rank_at_(floor.cell_count(), -1) {
  for (int rank = 0; rank < arrivals.count(); ++rank)
    rank_at_[floor.index(arrivals.destination(rank))] = rank;

  std::vector<Cell> order;
  const auto open = [&](Cell cell) {
    opened_[floor.index(cell)] = static_cast<int>(order.size());
    order.push_back(cell);
  };
  std::size_t spread = 0;
  const auto open_empty_cells = [&] {
    for (; spread < order.size(); ++spread) {
      for (const Heading heading : kHeadings) {
        const Cell next = ahead(order[spread], heading);
        if (floor.contains(next) && opened(next) == kFilled && rank_at_[floor.index(next)] < 0) open(next);
      }
    }
  };
  for (int col = 0; col < floor.cols; ++col) open({floor.io_row(), col});
  for (int rank = arrivals.count() - 1; rank >= arrivals.next(); --rank) {
    open_empty_cells();
    open(arrivals.destination(rank));
  }
}

std::optional<Cell> StorageOrder::depends_on(Cell cell) const {
  for (const Heading heading : kHeadings) {
    const Cell neighbour = ahead(cell, heading);
    if (opened(neighbour) == kFilled || opened(neighbour) < opened(cell)) continue;
    const bool has_other_way = std::ranges::any_of(kHeadings, [&](Heading way) {
      return ahead(neighbour, way) != cell && opened(ahead(neighbour, way)) < opened(neighbour);
    });
    if (!has_other_way) return neighbour;
  }
  return std::nullopt;
}

std::optional<int> StorageOrder::awaited_at(Cell cell) const {
  if (opened(cell) == kFilled || rank_at_[floor_.index(cell)] < 0) return std::nullopt;
  return rank_at_[floor_.index(cell)];
}

}  // namespace gridproof::core
