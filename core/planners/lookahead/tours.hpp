// Who takes which of the next loads, and in what order: a small routing problem that ignores traffic.
#pragma once

#include "gridproof/core/planners/lookahead/tour.hpp"
#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// Each robot's tour, kept short and punctual by local search. Jobs are named by their ids.
class Tours {
 public:
  /// `wanted` is how many jobs it pays to look ahead.
  Tours(const Site& site, Phase phase, int wanted);

  Job job(int id, Cell from, Cell to, const Distances& distances) const;
  /// How many jobs to hold at once: those wanted, unless that would make each tour long.
  int capacity() const { return capacity_; }

  /// Takes in where and when the robots are now free. Call it before add and improve.
  void refresh(const Site& site);
  /// The same, with new terms for every job.
  void refresh(const Site& site, const std::function<Terms(const Job&)>& terms_of);
  /// Puts a new job where it costs least.
  void add(const Job& job);
  /// Makes the best exchange between this job and another tour or place, if any gains. Returns whether one
  /// did.
  bool improve(int id);
  /// Gives each of the two jobs the other's place.
  void swap(int id, int other);
  void remove(int id);
  void clear();

  int size() const { return size_; }
  bool has(int id) const { return id < std::ssize(robots_) && robots_[id] != kNoRobot; }
  RobotId robot_of(int id) const;
  const Tour& of(RobotId robot) const { return tours_[robot]; }
  /// When the job would end, if there were no traffic.
  Step end_of(int id) const { return {of(robot_of(id)).before(place_of(id) + 1).state}; }

  /// From now on, adds up to `noise` steps, drawn from `seed`, to the cost of each match of a robot and a
  /// job.
  void vary(std::uint64_t seed, int noise);

 private:
  static constexpr RobotId kNoRobot{-1};
  struct Exchange;

  Whereabouts whereabouts(Cell cell, const Distances& distances) const;
  int place_of(int id) const;
  void recount(RobotId robot);
  /// `without` is the cost of the own tour without the job at `place`.
  void consider_other_tour(const Tour& own, int place, float without, RobotId other, Exchange& best) const;
  void consider_own_tour(RobotId robot, int place, Exchange& best) const;
  void apply(RobotId robot, int place, const Exchange& exchange);

  PerRobot<Tour> tours_;
  std::vector<RobotId> robots_;  ///< by job
  Phase phase_;
  int capacity_;
  int reach_;  ///< a job is offered only to robots that need no more sideways travel
  int size_ = 0;
};

}  // namespace gridproof::core
