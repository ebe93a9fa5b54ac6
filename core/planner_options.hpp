// Which planner runs, and what it reports of its work.
#pragma once

#include <cstdint>

namespace gridproof::core {

enum class Planner : std::uint8_t {
  Lookahead,
  Prioritized,  ///< the paper's Algorithms 1 and 2
};

/// Both give `Prioritized` time-minimal paths. For `Lookahead` the tuned one trades that for speed.
enum class Search : std::uint8_t {
  Tuned,
  Plain,  ///< the paper's space-time A*
};

/// How a stream's arrivals get their cells.
enum class Placement : std::uint8_t {
  Forecast,  ///< where it shuts nothing in when the expected departures are played forward
  Lanes,     ///< the usual rule, as a baseline: the column whose front load leaves soonest after it
};

struct PlannerOptions {
  Planner planner = Planner::Lookahead;
  Search search = Search::Tuned;
  Placement placement = Placement::Forecast;
};

/// How often each hard path was taken.
struct PlannerCounts {
  std::int64_t searches = 0;
  std::int64_t failed_searches = 0;
  std::int64_t parked_under_other_load = 0;  ///< Algorithm 2's first fallback
  std::int64_t parked_in_back_row = 0;       ///< its second
  std::int64_t robots_moved_aside = 0;
  std::int64_t relocations = 0;
  std::int64_t forced_hauls = 0;  ///< uses of the fallback that cannot fail
};

}  // namespace gridproof::core
