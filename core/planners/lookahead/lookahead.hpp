// The default planner. It plans well ahead of the robots, matching them to loads by time and place, and keeps
// their parking provisional. See docs/planners.md.
#pragma once

#include "gridproof/core/planners/shared/dispatcher.hpp"

namespace gridproof::core {

/// It can be copied and varied, to look for a shorter plan.
class Lookahead : public Dispatcher {
 public:
  using Dispatcher::Dispatcher;

  virtual std::unique_ptr<Lookahead> clone() const = 0;
  /// From now on, adds up to `noise` steps, drawn from `seed`, to the cost of each match of a robot and a
  /// load.
  virtual void vary(std::uint64_t seed, int noise) = 0;
};

/// With all the work there at once, robots go on tours that keep them all busy.
std::unique_ptr<Lookahead> lookahead_storage(const Demand& demand, Search search);
std::unique_ptr<Lookahead> lookahead_retrieval(const Demand& demand, Search search);
/// With work that comes by the clock, each load goes to the robot that is there soonest.
std::unique_ptr<Dispatcher> lookahead_stream(const Demand& demand, const PlannerOptions& options);

}  // namespace gridproof::core
