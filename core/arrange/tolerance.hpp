// Simulated annealing in integers, so that every machine makes the same choices.
#pragma once

#include <bit>

#include "gridproof/core/random.hpp"

namespace gridproof::core::arranging {

/// By how much the next move may raise the cost. The chance that it reaches x halves with each `heat` of x.
inline int draw_tolerance(Random& random, int heat) {
  const std::uint64_t bits = random.next();
  return (std::countl_zero(bits) * 256 + static_cast<int>(bits & 255)) * heat / 256;
}

inline bool one_in(int count, Random& random) { return random.below(count) == 0; }

}  // namespace gridproof::core::arranging
