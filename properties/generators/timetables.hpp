// Random streams that never hold more loads than the floor has storage cells.
#pragma once

#include "gridproof/core/random.hpp"
#include "gridproof/properties/generators/blueprint.hpp"

namespace gridproof::properties {

struct TimetableRecipe {
  int most_loads_at_once = 0;  ///< no more than the storage cells
  int longest_gap = 1;         ///< between a release and its due, or a due and the next release
  bool by_truck = false;
};

/// The forecast is right, a little out or wholly wrong.
StreamVisits draw_timetable(const Floor& floor, const TimetableRecipe& recipe, core::Random& random);

/// Another future: the same stock, arrivals released by `known`, forecast for those loads, and actual
/// departures due by `known`. Its peak fill is no more than `cells`, if the given one's is not.
StreamVisits with_other_future(const StreamVisits& given, Step known, int cells, core::Random& random);

}  // namespace gridproof::properties
