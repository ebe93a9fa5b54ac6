// Who takes which of the next loads, and in what order: a small routing problem that ignores traffic.
#pragma once

#include <cstdint>

#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// What a job takes beyond its moves: a lift, a drop and two turns.
inline constexpr int kHandling = 4;

/// A cell, and its distance from the nearest dock.
struct Spot {
  Cell cell;
  int depth = 0;
};

struct Job {
  int rank = 0;  ///< in the arrival or departure order
  Spot from;
  Spot to;
  int steps = 0;                                  ///< from reaching `from` to being free at `to`
  int timed = 0;                                  ///< from reaching `from` to the event that is due
  std::shared_ptr<const PerCell<int>> distances;  ///< to `from`; without it, as if there were no walls

  int travel_from(const Spot& spot) const {
    return distances ? (*distances)[spot.cell] : manhattan(spot.cell, from.cell);
  }
  /// The part of that travel which neither nears the docks nor leaves them.
  int sideways_from(const Spot& spot) const { return travel_from(spot) - std::abs(spot.depth - from.depth); }
};

/// The job of rank r is due at `first` + `interval` x (r - `rank`). A robot pays its sideways travel, and the
/// square of its lateness over `patience`. The square makes robots that are free early take the next jobs.
struct Pace {
  int rank = 0;
  float first = 0;
  float interval = 0;
  float patience = 1;
  Step ready;  ///< no job starts sooner
};

/// Each robot's tour of jobs, kept short and punctual by local search.
class Tours {
 public:
  /// `round` is the most jobs that are known at a time. In retrieval a robot takes its jobs in order of rank.
  Tours(const Site& site, Phase phase, int round);

  Job job(int rank, Cell from, Cell to, const Distances& distances) const;
  /// How many jobs it is worth holding at once: a round, unless that would make each tour long.
  int capacity() const { return capacity_; }

  /// Takes in where and when the robots are now free. Call it before add and improve.
  void refresh(const Site& site, const Pace& pace);
  /// Puts a new job where it costs least.
  void add(const Job& job);
  /// Makes the best exchange between this job and another tour or place, if any gains. Returns whether one
  /// did.
  bool improve(int rank);
  /// Gives each of the two jobs the other's place.
  void swap(int rank, int other);
  void remove(int rank);
  void clear();

  int size() const { return size_; }
  const std::vector<Job>& jobs_of(RobotId robot) const { return tours_[robot].jobs; }
  RobotId robot_of(int rank) const { return find(rank).first; }
  /// When the robot would reach its first job.
  Step first_start(RobotId robot) const;
  /// When the job would end, if there were no traffic.
  Step end_of(int rank) const;

  void vary(std::uint64_t seed, int noise) {
    seed_ = seed;
    noise_ = noise;
  }

 private:
  /// Where a robot is, when, and what it has cost so far.
  struct Progress {
    Spot spot;
    int state = 0;
    int rank = 0;
    float cost = 0;
  };
  struct Tour {
    std::vector<Job> jobs;
    std::vector<Progress> before;  ///< before each job, and at the end

    float cost() const { return before.back().cost; }
  };
  struct Exchange;

  Spot spot(Cell cell, const Distances& distances) const;
  std::pair<RobotId, int> find(int rank) const;
  Progress then(Progress progress, RobotId robot, const Job& job) const;
  /// The cost of going on from `progress` with the jobs of `tour` from place `first`.
  float finish(Progress progress, RobotId robot, const Tour& tour, int first) const;
  void recount(RobotId robot);
  /// `without` is the cost of the robot's own tour without the job.
  void consider_other_tour(RobotId robot, int place, RobotId other, float without, Exchange& best) const;
  void consider_own_tour(RobotId robot, int place, Exchange& best) const;
  void apply(RobotId robot, int place, const Exchange& exchange);

  PerRobot<Tour> tours_;
  Phase phase_;
  int capacity_;
  int reach_;  ///< a job is offered only to robots that need no more sideways travel
  Pace pace_;
  int size_ = 0;
  std::uint64_t seed_ = 0;
  int noise_ = 0;
};

}  // namespace gridproof::core
