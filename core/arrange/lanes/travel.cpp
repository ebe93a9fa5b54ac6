#include "gridproof/core/arrange/lanes/travel.hpp"

namespace gridproof::core::arranging {

Travel::Travel(const Board& board) : board_(board), last_in_front_(board.slot_count(), {kWall, kWall}) {
  for (Slot slot = board.lanes().wall(); slot < board.slot_count(); ++slot) last_in_front_[slot] = board.ranks(slot);
  for (const Lane& lane : board.lanes().all) refresh(lane.first, lane.end - 1);
}

Slot Travel::refresh(Slot first, Slot last) {
  const int lane = board_.place(first).lane;
  if (lane == Lanes::kNoLane) return last;
  const Slot end = board_.lanes().all[lane].end;
  Ranks now = last_in_front_[board_.place(first).around[0]];
  for (Slot slot = first; slot < end; ++slot) {
    for (const Way way : kWays) now[way] = std::max(now[way], board_.rank(slot, way));
    if (slot > last && now == last_in_front_[slot]) return slot - 1;
    last_in_front_[slot] = now;
  }
  return end - 1;
}

}  // namespace gridproof::core::arranging
