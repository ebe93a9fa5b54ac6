// Taking a load to a dock before it is called, at no other load's expense.
#pragma once

#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// Whether every shortest way out leaves room for the robots, however staged loads lengthen it.
bool has_room_to_stage(const Site& site);

/// How pressing it is to take an expected load to a dock.
struct Staging {
  LoadId load{};
  int precedence = 0;       ///< the least has the first choice of docks
  bool may_go = false;      ///< any sooner, it would only take up a dock
  bool keeps_dock = false;  ///< while it cannot go, no load that chooses later may take its dock
  int longest_way = 0;      ///< the more pressed it is, the longer a detour it makes to a free dock
};

/// For a load with `ahead` others expected before it, by a forecast that errs by up to `error` places.
Staging staging_of(LoadId load, int ahead, int error, const Site& site);

/// Up to `most` free outbound docks, nearest first, that are neither `spoken_for` nor another load's only
/// exit, and to which the load can be carried in at most `longest` moves.
std::vector<Cell> harmless_docks(const Site& site, LoadId load, const CellSet& spoken_for, int longest,
                                 int most);

}  // namespace gridproof::core
