// Prices for the work that is left, chosen so that no action is worth more than the one step that it takes.
//
// Give each empty robot a level, by its pose. Price each load by where it is: resting on a cell, or carried
// in a pose; the price of a carried load stands in for its robot's level. They are such that:
//
// - a move or a turn lowers a level, or a carried price, by at most 1;
// - a lift lowers level + resting price, to the carried price, by at most 1;
// - a drop lowers the carried price, to level + resting price, by at most 1;
// - no level is above 0, no resting price is below 0, and a delivered load costs 0.
//
// The constructor checks the levels. The prices are shortest paths round the walls of an empty floor,
// which gives the three inequalities. A trip from lift to drop falls by no more levels than it takes steps,
// so no resting price is negative. In a direct plan every drop delivers, so only those drops are priced; with
// relocations all are. Pushes and receipts change nothing: a load on the conveyor is priced as on its source.
#pragma once

#include <vector>

#include "gridproof/proofs/plans/problem.hpp"

namespace gridproof::proofs {

class Prices {
 public:
  explicit Prices(const Problem& problem);

  /// False if walls part some load from every cell that delivers it.
  bool all_deliverable() const { return all_deliverable_; }

  int level(int cell, int heading) const { return level_[4 * cell + heading]; }
  int level(Pose pose) const {
    return level(problem_.floor.index(pose.cell), static_cast<int>(pose.heading));
  }
  int carried(LoadId load, int cell, int heading) const { return carried_[load][4 * cell + heading]; }
  int resting(LoadId load, int cell) const;
  /// Of a load that has never been lifted. Positive.
  int untouched(LoadId load) const { return resting(load, problem_.source(load)); }
  /// The highest level at which a robot can be when it has just delivered the load.
  int level_after(LoadId load) const;

 private:
  void price(LoadId load);

  const Problem& problem_;
  std::vector<int> level_;  ///< by pose: 4 x cell + heading
  PerLoad<std::vector<int>> carried_;
  bool all_deliverable_ = true;
};

}  // namespace gridproof::proofs
