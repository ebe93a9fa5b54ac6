// Whether an arrangement lets every load in and out without moving another. Full grids or not.
//
// Each function takes time linear in the cells up to the deepest load. The arrangement must put each load of
// the order on a storage cell of its own.
#pragma once

#include <optional>
#include <vector>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

struct Blocked {
  LoadId load{};
  std::vector<LoadId> blockers;  ///< on the way to the I/O row that has the fewest, outermost first
};

/// Whether each load in turn has a way to the I/O row that avoids all later loads.
bool satisfies_departure(Grid floor, const Arrangement& arrangement, const Order& departure);

/// Whether each load in turn has a way from the I/O row that avoids all earlier loads.
bool satisfies_arrival(Grid floor, const Arrangement& arrangement, const Order& arrival);

/// Whether it satisfies every order in which only loads at most `k` places apart have changed order.
bool is_robust(Grid floor, const Arrangement& arrangement, const Order& departure, int k);

/// The largest k for which `is_robust` holds; none if not even 0. Where it holds for every k, the answer is
/// the number of loads less one (at least 0), which already allows every order.
std::optional<int> largest_robustness(Grid floor, const Arrangement& arrangement, const Order& departure);

/// The first load that has no way out if it leaves `k` places early; none exactly when `is_robust`.
std::optional<Blocked> first_blocked_departure(Grid floor, const Arrangement& arrangement,
                                               const Order& departure, int k = 0);

/// The first load that earlier arrivals keep from its cell; none exactly when `satisfies_arrival`.
std::optional<Blocked> first_blocked_arrival(Grid floor, const Arrangement& arrangement,
                                             const Order& arrival);

}  // namespace gridproof::core
