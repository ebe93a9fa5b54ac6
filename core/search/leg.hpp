// The arithmetic of `Estimate`, written once for plain values and for Z3 terms, so that `prove lemmas` checks
// the code that runs. A leg leads from a cell, by way of some cell of one box, to some cell of another.
#pragma once

#include <algorithm>
#include <array>

#include "gridproof/core/geometry.hpp"
#include "gridproof/core/search/decisions.hpp"

namespace gridproof::core::leg {

/// The rows, or the columns, of a box.
template <class Int>
struct Extent {
  Int least;
  Int most;

  constexpr Int nearest_to(const Int& at) const { return ite(at < least, least, ite(most < at, most, at)); }
};

template <class Int>
struct Drive {
  Int moves;
  Int headings;  ///< a bit for each heading in which the robot must drive
};

/// Along one axis, whose numbers rise in the heading `forwards`.
template <class Int>
constexpr Drive<Int> drive_along(const Int& at, const Extent<Int>& via, const Extent<Int>& goal,
                                 Heading forwards) {
  const Int zero = at * 0;
  const Int stop = via.nearest_to(at);
  const Int end = goal.nearest_to(stop);
  const Int onwards = later(stop - at, zero) + later(end - stop, zero);
  const Int back = later(at - stop, zero) + later(stop - end, zero);
  return {onwards + back, ite(onwards > 0, zero + (1 << index_of(forwards)), zero) +
                              ite(back > 0, zero + (1 << index_of(opposite(forwards))), zero)};
}

/// Walls can only add moves, and spare no turn. `least_moves` is the distance table's.
template <class Int>
constexpr Drive<Int> combined(const Drive<Int>& rows, const Drive<Int>& cols, const Int& least_moves) {
  return {later(rows.moves + cols.moves, least_moves), rows.headings + cols.headings};
}

using TurnTable = std::array<std::array<std::array<int, 4>, 4>, 16>;

/// [headings][first][last]: the fewest quarter turns from `first` to `last` that face each of `headings`.
constexpr TurnTable fewest_turns() {
  TurnTable turns{};
  for (unsigned headings = 0; headings < 16; ++headings) {
    for (int first = 0; first < 4; ++first) {
      for (int last = 0; last < 4; ++last) {
        int best = headings == 0 ? std::min((last - first) & 3, (first - last) & 3) : 16;
        for (int next = 0; next < 4; ++next) {
          if ((headings >> next & 1U) == 0) continue;
          best = std::min(best, turns[0][first][next] + turns[headings & ~(1U << next)][next][last]);
        }
        turns[headings][first][last] = best;
      }
    }
  }
  return turns;
}

inline constexpr TurnTable kTurns = fewest_turns();

/// The turns of a leg that starts in heading `first`, and all that follows it. `later_steps` is by the
/// heading in which the leg ends.
template <class Int>
constexpr Int steps_beyond_moves(unsigned headings, int first, const std::array<Int, 4>& later_steps) {
  const auto ending = [&](int last) -> Int { return later_steps[last] + kTurns[headings][first][last]; };
  const auto least = [](const Int& a, const Int& b) -> Int { return ite(b < a, b, a); };
  return least(least(ending(0), ending(1)), least(ending(2), ending(3)));
}

}  // namespace gridproof::core::leg
