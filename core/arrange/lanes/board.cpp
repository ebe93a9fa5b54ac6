#include "gridproof/core/arrange/lanes/board.hpp"

#include <algorithm>

namespace gridproof::core::arranging {

Board::Board(const Orders& orders, const Lanes& lanes, int k)
    : orders_(orders),
      lanes_(lanes),
      k_(k),
      ranks_(lanes.shape_size, {kWall, kWall}),
      slots_(orders.count(), lanes.wall()) {
  for (const Lanes::OpenSlot& open : lanes.open_slots) ranks_.push_back(open.ranks);
  for (Rank load = 0; load < orders.count(); ++load)
    homes_.push_back(orders.docks(kIn)[orders.home_dock(load)]);
  if (std::ranges::max(lanes.dock_groups) == 0) return;
  for (const Lane& lane : lanes.all) groups_.resize(lane.end, lane.group);
  groups_.resize(lanes.shape_size);
  for (const Lanes::OpenSlot& open : lanes.open_slots) groups_.push_back(open.group);
}

void Board::put_all(const CellsByRank& placement) {
  for (Rank load = 0; load < orders_.count(); ++load) put(load, lanes_.slots[placement[load]]);
}

CellsByRank Board::placement() const {
  CellsByRank cells;
  cells.reserve(slots_.size());
  for (const Slot slot : slots_) cells.push_back(slot == lanes_.wall() ? kUnplaced : place(slot).cell);
  return cells;
}

}  // namespace gridproof::core::arranging
