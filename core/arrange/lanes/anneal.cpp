#include "gridproof/core/arrange/lanes/anneal.hpp"

#include <algorithm>

#include "gridproof/core/arrange/lanes/exchanger.hpp"
#include "gridproof/core/arrange/partners.hpp"

namespace gridproof::core::arranging {
namespace {

constexpr int kMendingHeat = 3 * kStep;
constexpr std::int64_t kTriesBetweenChecks = 4096;

Slot slot_near(const Board& board, Cell cell, int reach, Random& random) {
  return board.lanes().slots[cell_near(board.orders().floor, cell, reach, random)];
}

/// Swaps a stretch of the lane around `slot` with the same rows of another, mostly a lane of the same way.
void splice_around(Slot slot, const Board& board, const Directions& directions, Exchanger& exchanger,
                   Random& random) {
  const Lanes& lanes = board.lanes();
  const int index = board.place(slot).lane;
  int partner = random.below(lanes.count());
  if (directions[partner] != directions[index] && !one_in(8, random)) partner = (partner + 1) % lanes.count();
  const Lane& own = lanes.all[index];
  const Lane& theirs = lanes.all[partner];
  const int depth = own.depth + slot - own.first;
  const int reach = 2 << random.below(3);
  const int first = std::max({own.depth, theirs.depth, depth - random.below(2 * reach)});
  const int end =
      std::min({own.depth + own.length(), theirs.depth + theirs.length(), depth + 1 + random.below(reach)});
  if (partner == index || first >= end) return;
  exchanger.try_splice(own.first + first - own.depth, theirs.first + first - theirs.depth, end - first,
                       draw_tolerance(random, kMendingHeat));
}

/// Tries one exchange that starts a short random walk away from a failing load.
void try_to_mend(const Board& board, const Directions& directions, Exchanger& exchanger, Random& random) {
  Slot slot = exchanger.failing()[random.below(static_cast<int>(exchanger.failing().size()))];
  while (board.holds_load(slot) && one_in(2, random)) slot = board.place(slot).around[random.below(4)];
  if (!board.holds_load(slot)) return;
  if (one_in(4, random) && board.place(slot).lane != Lanes::kNoLane) {
    return splice_around(slot, board, directions, exchanger, random);
  }
  const int reach = 1 << random.below(3);
  const Slot partner = one_in(2, random)
                           ? slot_near(board, board.place(slot).cell, reach, random)
                           : board.slot_of(close_in_order(board.orders(), board.rank(slot, kOut), random));
  const bool settling = one_in(2, random);
  exchanger.try_swap(slot, partner, settling, draw_tolerance(random, kMendingHeat));
}

/// Tries a swap with a load at about the same depth, near this load's cell or in line with its dock.
void try_to_polish(const Board& board, Slot slot, int reach, int heat, Exchanger& exchanger, Random& random) {
  const auto& [around, lane, cell, door] = board.place(slot);
  const Cell home = one_in(2, random) ? door : board.home_of(board.rank(slot, kOut));
  const Cell towards{cell.row + home.row - door.row, cell.col + home.col - door.col};
  const Slot partner = slot_near(board, towards, random.between(1, reach), random);
  const bool settling = !one_in(4, random);
  exchanger.try_swap(slot, partner, settling, draw_tolerance(random, heat));
}

}  // namespace

int mend(Board& board, std::int64_t patience, Random& random, const Budget& budget) {
  const Directions directions = directions_of(board);
  Exchanger exchanger(board, directions);
  const auto failing = [&] { return static_cast<int>(exchanger.failing().size()); };
  int fewest = failing();
  // A hopeless board finds new lows for a long time.
  const std::int64_t most_tries = patience * (20 + std::min(fewest, 20'000) / 100);
  for (std::int64_t tries = 1, last = patience; fewest > 0 && tries <= last; ++tries) {
    if (tries % kTriesBetweenChecks == 0 && budget.spent()) break;
    try_to_mend(board, directions, exchanger, random);
    if (failing() < fewest) {
      fewest = failing();
      last = std::min(tries + patience, most_tries);
    }
  }
  return fewest;
}

void polish(Board& board, Polishing polishing, Random& random, const Budget& budget) {
  const auto [rounds, reach, first_heat] = polishing;
  const Directions directions = directions_of(board);
  Exchanger exchanger(board, directions);
  if (!exchanger.failing().empty()) return;
  for (int round = 0; round < rounds && !budget.spent(); ++round) {
    budget.report("shortening the robots' routes", round, rounds);
    const int heat = 1 + first_heat * (rounds - 1 - round) / rounds;
    for (Slot slot = 0; slot < board.lanes().in_lanes(); ++slot)
      try_to_polish(board, slot, reach, heat, exchanger, random);
  }
}

}  // namespace gridproof::core::arranging
