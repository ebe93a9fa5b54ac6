#include "gridproof/core/arrange/lanes/exchanger.hpp"

#include <algorithm>
#include <cassert>

namespace gridproof::core::arranging {
namespace {

/// The penalty for failing the test by one place. It doubles for half a row's worth of places.
constexpr int kFault = 64 * kStep;
/// Past this many rows' worth, a load is as far from passing as it can be.
constexpr int kHopelessRows = 8;
/// An exchange seldom saves the loads around it more than this.
constexpr int kMostSavedAround = kStep / 4;

}  // namespace

Exchanger::Exchanger(Board& board, const Directions& directions)
    : board_(board),
      directions_(directions),
      travel_(board),
      scores_(board.slot_count()),
      place_(board.slot_count()),
      seen_(board.slot_count()) {
  for (Slot slot = 0; slot < board.lanes().shape_size; ++slot) record(slot, score(slot));
}

void Exchanger::try_swap(Slot a, Slot b, bool settling, int tolerance) {
  if (a == b || !board_.holds_load(a) || !board_.holds_load(b)) return;
  const bool polishing = failing_.empty();
  // Most swaps take the loads further from home, which is far cheaper to see than the true cost.
  const auto further = [&](Slot from, Slot to) {
    const Cell home = board_.home_of(board_.rank(from, kOut));
    const int moves = manhattan(home, board_.place(to).door) - manhattan(home, board_.place(from).door);
    return moves * Travel::kAlongDocks - scores_[from].wait;
  };
  if (polishing && further(a, b) + further(b, a) > tolerance) return;

  if (polishing && settling && (slides_far(a, b) || slides_far(b, a))) return;

  swaps_.clear();
  swap(a, b);
  const bool one_lane =
      board_.place(a).lane == board_.place(b).lane && board_.place(a).lane != Lanes::kNoLane;
  const Slot end_a = settling && !one_lane ? settle(a) : a;
  const Slot end_b = settling && !one_lane ? settle(b) : b;
  if (polishing && !(board_.passes(end_a) && board_.passes(end_b))) return undo_swaps();
  // The two loads' own trips rule out most of the rest, before the lanes are brought up to date.
  const auto cost = [&](Slot slot) { return travel_.trip(slot, kOut).cost + travel_.trip(slot, kIn).cost; };
  if (polishing &&
      cost(end_a) + cost(end_b) - scores_[a].travel - scores_[b].travel > tolerance + kMostSavedAround) {
    return undo_swaps();
  }

  const auto stretch = [](Slot from, Slot to) { return SlotRange{std::min(from, to), std::max(from, to)}; };
  keep_or_undo(
      one_lane ? SlotRanges{stretch(a, b), stretch(a, a)} : SlotRanges{stretch(a, end_a), stretch(b, end_b)},
      tolerance);
}

void Exchanger::try_splice(Slot a, Slot b, int length, int tolerance) {
  assert(length > 0 && board_.place(a).lane != board_.place(b).lane);
  swaps_.clear();
  for (int i = 0; i < length; ++i) swap(a + i, b + i);
  keep_or_undo({{{a, a + length - 1}, {b, b + length - 1}}}, tolerance);
}

/// Whether the load on `from` would settle a long way from `to`. That takes long, and is seldom kept.
bool Exchanger::slides_far(Slot from, Slot to) const {
  constexpr int kFar = 8;
  const int index = board_.place(to).lane;
  if (index == Lanes::kNoLane) return false;
  const Lane& lane = board_.lanes().all[index];
  const auto rank = [&](Slot of) { return board_.rank(of, directions_[index]); };
  return (to - kFar >= lane.first && rank(to - kFar) > rank(from)) ||
         (to + kFar < lane.end && rank(to + kFar) < rank(from));
}

Slot Exchanger::settle(Slot slot) {
  const int index = board_.place(slot).lane;
  if (index == Lanes::kNoLane) return slot;
  const Lane& lane = board_.lanes().all[index];
  const auto rank = [&](Slot of) { return board_.rank(of, directions_[index]); };
  const Slot start = slot;
  for (; slot > lane.first && rank(slot - 1) > rank(slot); --slot) swap(slot, slot - 1);
  if (slot != start) return slot;
  for (; slot + 1 < lane.end && rank(slot + 1) < rank(slot); ++slot) swap(slot, slot + 1);
  return slot;
}

void Exchanger::swap(Slot a, Slot b) {
  board_.swap(a, b);
  swaps_.emplace_back(a, b);
}

void Exchanger::undo_swaps() {
  for (; !swaps_.empty(); swaps_.pop_back()) board_.swap(swaps_.back().first, swaps_.back().second);
}

/// The swaps in hand lie within `stretches`.
void Exchanger::keep_or_undo(SlotRanges stretches, int tolerance) {
  for (SlotRange& stretch : stretches) stretch.last = travel_.refresh(stretch.first, stretch.last);
  if (rescore(stretches, tolerance)) return;
  undo_swaps();
  for (const SlotRange stretch : stretches) travel_.refresh(stretch.first, stretch.last);
}

/// Takes the new scores of the loads in and around `stretches`, unless their sum rose by more than
/// `tolerance`.
bool Exchanger::rescore(const SlotRanges& stretches, int tolerance) {
  const bool polishing = failing_.empty();
  rescored_.clear();
  ++exchanges_;
  std::int64_t rise = 0;
  const auto fails = [&](Slot slot) {
    if (slot >= board_.lanes().shape_size || std::exchange(seen_[slot], exchanges_) == exchanges_)
      return false;
    const Score now = rescored_.emplace_back(slot, score(slot)).second;
    rise += now.travel + now.fault - scores_[slot].travel - scores_[slot].fault;
    return polishing && now.fault > 0;
  };
  for (const SlotRange& stretch : stretches) {
    for (Slot slot = stretch.first; slot <= stretch.last; ++slot) {
      if (fails(slot) || std::ranges::any_of(board_.place(slot).around, fails)) return false;
    }
  }
  if (rise > tolerance) return false;
  for (const auto& [slot, now] : rescored_) record(slot, now);
  return true;
}

Exchanger::Score Exchanger::score(Slot slot) const {
  const Travel::Trip out = travel_.trip(slot, kOut);
  const Travel::Trip in = travel_.trip(slot, kIn);
  Score now{out.cost + in.cost, out.wait + in.wait};
  const int width = board_.orders().width();
  for (const Way way : kWays) {
    if ((way == kOut && out.is_straight) || board_.passes(slot, way)) continue;
    const int shortfall =
        std::ranges::min(board_.ranks_around(slot, way)) + board_.margin(way) - board_.rank(slot, way);
    now.fault += kFault + 2 * kFault * std::min(shortfall, kHopelessRows * width) / width;
  }
  return now;
}

void Exchanger::record(Slot slot, Score score) {
  if (score.fault > 0 && scores_[slot].fault == 0) {
    place_[slot] = static_cast<int>(failing_.size());
    failing_.push_back(slot);
  } else if (score.fault == 0 && scores_[slot].fault > 0) {
    failing_[place_[slot]] = failing_.back();
    place_[failing_.back()] = place_[slot];
    failing_.pop_back();
  }
  scores_[slot] = score;
}

}  // namespace gridproof::core::arranging
