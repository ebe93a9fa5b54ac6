// What no arrangement can do, shown by counting.
#pragma once

#include <optional>

#include "gridproof/core/arrange/orders.hpp"
#include "gridproof/core/outcome.hpp"

namespace gridproof::core::arranging {

/// The loads that need a way to a dock with every other load in place: the first k + 1 to depart, any of
/// which may go first, and the last to arrive. No listing of the trucks has fewer.
int count_unblockable(const Orders& orders, int k);

/// The proof, if those are more than any arrangement has places for.
std::optional<Impossible> refute_by_counting(const Orders& orders, int k);

/// The proof, if walls leave some docks fewer storage cells than loads arrive there.
std::optional<Impossible> refute_by_room(const Orders& orders);

}  // namespace gridproof::core::arranging
