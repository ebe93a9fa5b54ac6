// Counting bounds, which give every state of storage or retrieval a time window.
//
// Let the work left be the sum of the levels and prices of prices.hpp. A robot's step lowers it by at most 1,
// and once every load is delivered it is at most 0. All drops come by the horizon; in retrieval a step
// sooner, since the last receipt follows them. Call that the deadline.
//
// Any plan: in each state the work left is at most robots x steps to the deadline. Loads that rest after a
// lift are left out, which can only make the sum smaller.
//
// A direct plan: each load has one carrier, so each robot has a sum of its own, of its level and its loads.
// - That sum is at most the steps to the deadline. If the robot has loads still to lift, its last drop is of
//   one of them, and leaves the sum no higher than that load's `level_after`; it must fall that much further.
// - By state t it has fallen by at most t.
// With relocations a load may pass from robot to robot, so these two are not used.
#pragma once

#include "gridproof/proofs/plans/prices.hpp"
#include "gridproof/proofs/plans/timeline.hpp"

namespace gridproof::proofs {

class WorkBound {
 public:
  explicit WorkBound(const Problem& problem) : problem_(problem), prices_(problem) {}

  bool all_deliverable() const { return prices_.all_deliverable(); }
  /// The first bound, in state 0: no plan is shorter.
  int least_makespan() const;
  /// The bounds, in every state.
  void require(Formula& formula, const Timeline& timeline) const;

 private:
  const Problem& problem_;
  Prices prices_;
};

}  // namespace gridproof::proofs
