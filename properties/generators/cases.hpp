// Random cases, and their shrinking, for callers who do not want to include RapidCheck.
//
// Every instance, as drawn and as shrunk, lies in its domain, and has a connected floor and no more robots
// than room.hpp allows. A stream never holds more loads than storage cells. Any other instance has an arrival
// order, and an arrangement that satisfies that order and is k-robust for k = `robustness`, in some listing
// of its trucks. Every such arrangement of the domain with k <= `cols` can be drawn.
#pragma once

#include <cstdint>

#include "gridproof/properties/generators/domain.hpp"

namespace gridproof::properties {

struct Case {
  Instance instance;
  std::uint64_t salt = 0;  ///< seeds whatever else a property draws, such as where to damage a trace
  std::vector<PerRobot<Cell>> walk =
      {};  ///< in path finding: the states of a plan, from the starts to the goals
};

/// Case number `index` of the run with this seed. The domain is not empty.
Case draw_case(const Domain& domain, std::uint64_t seed, std::int64_t index);

}  // namespace gridproof::properties
