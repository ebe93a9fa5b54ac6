// Local search that plays both orders through for every try. That is slow, but exact on any floor: it sees
// ways through empty cells and from dock to dock, and every listing of the trucks.
#pragma once

#include "gridproof/core/arrange/orders.hpp"
#include "gridproof/core/random.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::core::arranging {

/// How many loads stand in another's way, in and out together, if each is gone once it has been moved aside.
/// It is 0 exactly when the placement satisfies both orders and is k-robust.
int count_blockers(const Orders& orders, const CellsByRank& placement, int k);

/// Changes `placement` so that it satisfies the arrival order, and then has as few blockers as are found in
/// `work` visits to a cell. Returns their number. Each part of the floor must hold as many loads as arrive in
/// it.
int repair(const Orders& orders, CellsByRank& placement, int k, std::int64_t work, Random& random,
           const Budget& budget);

}  // namespace gridproof::core::arranging
