#include "gridproof/core/arrange/lanes/travel.hpp"

namespace gridproof::core::arranging {
namespace {

/// A wider floor has more robots at work, so more loads are under way at once.
Ranks headways_of(const Orders& orders) {
  constexpr int kMostOut = 24;
  const int out = std::min(2 * orders.width() / 5, kMostOut);
  return {out, out / 2};
}

}  // namespace

Travel::Travel(const Board& board)
    : board_(board),
      headways_(headways_of(board.orders())),
      last_in_front_(board.slot_count(), {kWall, kWall}) {
  for (Slot slot = board.lanes().wall(); slot < board.slot_count(); ++slot)
    last_in_front_[slot] = board.ranks(slot);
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
