// The tours of retrieval: a job for each of the next loads to leave, kept up with the calls and the forecast.
#pragma once

#include "gridproof/core/planners/lookahead/tours.hpp"
#include "gridproof/core/planners/shared/departures.hpp"

namespace gridproof::core {

/// What keeps the departures from going faster.
enum class Bottleneck : std::uint8_t { Robots, Docks };

class DepartureTours {
 public:
  /// `round` is a load for each dock, or for each robot if those are more.
  DepartureTours(const Site& site, int round);

  int capacity() const { return tours_.capacity(); }
  /// Makes the tours hold the first of the `expected` loads that still need a robot, and improves them.
  void revise(const Order& expected, Bottleneck bottleneck, const Site& site, const Departures& departures);
  /// As of the last revision, in order.
  const Order& loads() const { return loads_; }
  /// How many loads were then expected to leave before it.
  int ahead_of(LoadId load) const { return terms_[load].order; }

  RobotId robot_of(LoadId load) const { return tours_.robot_of(index_of(load)); }
  bool is_its_robots_next(LoadId load) const {
    return tours_.of(robot_of(load)).jobs.front().id == index_of(load);
  }
  /// When it would be dropped, if there were no traffic.
  Step drop_of(LoadId load) const { return tours_.end_of(index_of(load)); }

  void remove(LoadId load) { tours_.remove(index_of(load)); }
  void clear();
  void vary(std::uint64_t seed, int noise) { tours_.vary(seed, noise); }

 private:
  void take_loads(const Order& expected, int most, const Site& site, const Departures& departures);

  int round_;
  Tours tours_;
  Order loads_;
  PerLoad<Terms> terms_;
};

}  // namespace gridproof::core
