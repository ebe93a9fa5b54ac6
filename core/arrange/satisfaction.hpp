// Whether an arrangement lets every load in and out without moving another, on any floor, full or not.
//
// Each function takes time linear in the floor's cells. The arrangement must put each load of the order on a
// storage cell of its own.
#pragma once

#include <optional>
#include <vector>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

struct Blocked {
  LoadId load{};
  /// On the way that has the fewest, from the dock inwards. Empty where walls alone shut the load in.
  std::vector<LoadId> blockers;
};

/// Whether each load in turn has a way from its own dock that avoids all earlier loads.
bool satisfies_arrival(const Floor& floor, const Arrangement& arrangement, const Order& arrival);

/// Whether, in some order within the trucks, each load in turn has a way to any outbound dock that avoids all
/// later loads.
bool satisfies_departure(const Floor& floor, const Arrangement& arrangement, const Order& departure,
                         const Trucks& trucks = {});

/// `departure` with each truck's loads listed in the order in which they get a way out; those that get none
/// come last. If any listing satisfies the order, this one does.
Order relisted(const Floor& floor, const Arrangement& arrangement, const Order& departure,
               const Trucks& trucks);

/// Whether it satisfies every order in which only loads at most `k` places apart, as listed, have changed
/// order.
bool is_robust(const Floor& floor, const Arrangement& arrangement, const Order& departure, int k);

/// The largest k for which `is_robust` holds; none if not even 0. Where it holds for every k, the answer is
/// the number of loads less one (at least 0), which already allows every order.
std::optional<int> largest_robustness(const Floor& floor, const Arrangement& arrangement,
                                      const Order& departure);

/// The first load that has no way out if it leaves `k` places early; none exactly when `is_robust`.
std::optional<Blocked> first_blocked_departure(const Floor& floor, const Arrangement& arrangement,
                                               const Order& departure, int k = 0);

/// The first load that earlier arrivals keep from its cell; none exactly when `satisfies_arrival`.
std::optional<Blocked> first_blocked_arrival(const Floor& floor, const Arrangement& arrangement,
                                             const Order& arrival);

// The same on the paper's grid.
inline bool satisfies_arrival(Grid grid, const Arrangement& arrangement, const Order& arrival) {
  return satisfies_arrival(Floor::grid(grid.rows, grid.cols), arrangement, arrival);
}
inline bool satisfies_departure(Grid grid, const Arrangement& arrangement, const Order& departure) {
  return satisfies_departure(Floor::grid(grid.rows, grid.cols), arrangement, departure);
}
inline bool is_robust(Grid grid, const Arrangement& arrangement, const Order& departure, int k) {
  return is_robust(Floor::grid(grid.rows, grid.cols), arrangement, departure, k);
}
inline std::optional<int> largest_robustness(Grid grid, const Arrangement& arrangement,
                                             const Order& departure) {
  return largest_robustness(Floor::grid(grid.rows, grid.cols), arrangement, departure);
}
inline std::optional<Blocked> first_blocked_departure(Grid grid, const Arrangement& arrangement,
                                                      const Order& departure, int k = 0) {
  return first_blocked_departure(Floor::grid(grid.rows, grid.cols), arrangement, departure, k);
}
inline std::optional<Blocked> first_blocked_arrival(Grid grid, const Arrangement& arrangement,
                                                    const Order& arrival) {
  return first_blocked_arrival(Floor::grid(grid.rows, grid.cols), arrangement, arrival);
}

}  // namespace gridproof::core
