// What the table says of an errand before any search: most waiting and most failures show at its ends.
#pragma once

#include "gridproof/core/search/estimate.hpp"
#include "gridproof/core/search/gaps.hpp"

namespace gridproof::core {

/// A state before which the errand cannot end, or nothing if it plainly cannot end at all.
std::optional<Step> earliest_end(const Reservations& table, const Errand& errand, const Estimate& estimate,
                                 Gaps& gaps);

}  // namespace gridproof::core
