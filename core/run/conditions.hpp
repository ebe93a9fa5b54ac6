// How long things take in a simulated run, and what goes wrong in it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "gridproof/core/run/graph.hpp"

namespace gridproof::core {

struct RunConditions {
  /// Each is positive, or absent for the plan's `step_seconds`.
  struct Durations {
    std::optional<Seconds> move;
    std::optional<Seconds> turn;
    std::optional<Seconds> lift;  ///< or drop
    std::optional<Seconds> conveyor;
  };
  /// With this probability a robot's action is longer by `least` to `most`, uniformly in milliseconds.
  struct Delay {
    double probability = 0;
    Seconds least;
    Seconds most;
  };
  /// The robot's durations, but not its delays, are multiplied by `factor` and rounded to a microsecond.
  struct Slow {
    RobotId robot{};
    double factor = 1;
  };
  /// The robot stands still from `at`, counted from the run's start, even in the middle of an action.
  struct Stall {
    RobotId robot{};
    Seconds at;
    Seconds length;
  };

  Durations durations;
  Delay delay;
  std::vector<Slow> slow;
  std::vector<Stall> stalls;
  std::uint64_t seed = 1;
};

/// How long each node takes, stalls aside; no time for a join. The same on any machine.
std::vector<Seconds> draw_durations(const PrecedenceGraph& graph, const RunConditions& conditions);

/// From `start` to `end`, in seconds from the run's start.
struct Interval {
  Seconds start;
  Seconds end;
};

/// When each robot stands still.
class Stalls {
 public:
  Stalls() = default;
  explicit Stalls(std::vector<RunConditions::Stall> stalls);

  /// When `node` is under way, if it may start at `ready` and has `duration` of work.
  Interval place(const PrecedenceGraph::Node& node, Seconds ready, Seconds duration) const;

 private:
  PerRobot<std::vector<Interval>> stalls_;  ///< apart, and in order
};

}  // namespace gridproof::core
