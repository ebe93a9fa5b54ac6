// One robot's next jobs, and what they would cost if there were no traffic.
#pragma once

#include <cstdint>
#include <limits>

#include "gridproof/core/floor/distances.hpp"

namespace gridproof::core {

/// What a job takes beyond its moves: a lift, a drop and two turns.
inline constexpr int kHandling = 4;

/// The distance between cells that walls part. Sums of it still fit.
inline constexpr int kFarthest = 1 << 20;
inline constexpr float kBoundless = std::numeric_limits<float>::infinity();

/// A cell, and its distance from the nearest dock.
struct Whereabouts {
  Cell cell;
  int depth = 0;
};

/// When a job is wanted. A robot pays for its sideways travel, and for the square of its lateness. The square
/// makes robots that are free early take the next jobs.
struct Terms {
  int order = 0;                ///< a robot's jobs never fall in this
  int ready = 0;                ///< the job starts no sooner
  int hold_up = 0;              ///< steps that it is expected to lose once it has started
  float due = 0;                ///< for its end
  float urgency = 0;            ///< the cost of being one step late
  float deadline = kBoundless;  ///< to end later holds all the robots up
};

struct Job {
  int id = 0;  ///< from 0
  Whereabouts from;
  Whereabouts to;
  int steps = 0;  ///< from reaching `from` to being free at `to`
  Terms terms;
  std::shared_ptr<const PerCell<int>> distances;  ///< to `from`; without it, as if there were no walls

  int travel_from(const Whereabouts& where) const {
    return distances ? (*distances)[where.cell] : manhattan(where.cell, from.cell);
  }
  /// The part of that travel which neither nears the docks nor leaves them.
  int sideways_from(const Whereabouts& where) const {
    return travel_from(where) - std::abs(where.depth - from.depth);
  }
};

/// Where a robot is, when, and what it has cost so far.
struct Progress {
  Whereabouts where;
  int state = 0;
  int order = 0;  ///< of its last job
  float cost = 0;
};

class Tour {
 public:
  /// Call `recount` after changing them.
  std::vector<Job> jobs;

  int size() const { return static_cast<int>(jobs.size()); }
  /// Before the job at that place; at size(), after the last.
  const Progress& before(int place) const { return stops_[place].progress; }
  float cost() const { return stops_.back().progress.cost; }
  /// When the robot would start the job at that place.
  int start(int place) const;

  /// The robot is free at `where` from `state` on.
  void set_out(Whereabouts where, int state);
  void recount();
  /// From now on each job costs this robot up to `noise` more, by a draw from `seed` and the job alone.
  void vary(std::uint64_t seed, int noise);

  /// This robot, after `job` too.
  [[gnu::always_inline]] Progress then(const Progress& progress, const Job& job) const {
    const Terms& terms = job.terms;
    const int travel = std::min(job.travel_from(progress.where), kFarthest);
    const int arrival = progress.state + travel + kTurns;
    const int wait = std::max(0, terms.ready - arrival);
    const int end = arrival + wait + job.steps + terms.hold_up;
    const float late = std::max(0.0F, static_cast<float>(end) - terms.due);
    const float over = std::max(0.0F, static_cast<float>(end) - terms.deadline);
    float cost = static_cast<float>(travel - std::abs(progress.where.depth - job.from.depth)) +
                 kWaiting * static_cast<float>(wait) + late * (late * terms.urgency) +
                 over * (over * kOverrun);
    if (terms.order < progress.order) cost = kBoundless;
    if (noise_ > 0) cost += noise_for(job);
    return {job.to, end, terms.order, progress.cost + cost};
  }

  /// This robot's cost if it goes on from `progress` with the jobs of `tour` from place `first`. Once that is
  /// estimated to pass `limit`, any cost above it.
  float finish(Progress progress, const Tour& tour, int first, float limit) const;

  /// A quick, low estimate of the cost of going on with this tour's jobs from `place`, for a robot that has
  /// just done the job before them. Lateness is convex, so its slope now tells the least that a delay will
  /// cost.
  float least_cost(const Progress& progress, int place) const {
    const Stop& stop = stops_[place];
    const auto delay = static_cast<float>(progress.state - stop.progress.state);
    return progress.cost + cost() - stop.progress.cost +
           delay * (stop.slope + std::max(delay, 0.0F) * stop.curve);
  }

 private:
  static constexpr int kTurns = 2;
  /// For each step. Much of a wait falls to some robot, whichever takes the job.
  static constexpr float kWaiting = 0.25F;
  /// Like `urgency`, for the deadline.
  static constexpr float kOverrun = 0.45F;

  struct Stop {
    Progress progress;
    float slope = 0;  ///< the lateness of the jobs from here on, as a quadratic in a delay
    float curve = 0;
  };

  float noise_for(const Job& job) const;

  std::vector<Stop> stops_{1};
  std::uint64_t seed_ = 0;
  int noise_ = 0;
};

}  // namespace gridproof::core
