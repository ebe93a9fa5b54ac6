// A draft for ground of any form: two trees that grow from the docks, one of early departures and one of late
// arrivals, and wind round each other so that every cell touches both.
#pragma once

#include "gridproof/core/arrange/shape.hpp"
#include "gridproof/core/random.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::core::arranging {

/// Puts the loads that `placement` leaves kUnplaced on the cells of `shape` that it leaves empty. Some may be
/// left without a way. Returns false, with `placement` unfinished, if the budget is spent.
bool grow(const Orders& orders, const Shape& shape, int k, CellsByRank& placement, Random& random,
          const Budget& budget);

}  // namespace gridproof::core::arranging
