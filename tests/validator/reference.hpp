// The validator's slow, obvious twin: every step, every robot, every pair. It shares no code with validator/.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "gridproof/traces/run.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::testing {

struct FirstFault {
  Phase phase = Phase::Storage;
  int step = 0;
  std::set<std::string> rules;
  friend bool operator==(const FirstFault&, const FirstFault&) = default;
};

/// Nothing if the plan is valid. Where there is retrieval, the instance must have an arrangement.
std::optional<FirstFault> reference_verdict(const Trace& trace);
std::optional<FirstFault> reference_verdict(const Instance& instance, const TimedRun& run);

/// A state of one phase.
class World {
 public:
  enum class Is : std::uint8_t { Awaited, OnConveyor, Resting, Carried, Gone };
  struct Load {
    Is is = Is::Awaited;
    Cell cell;
  };
  struct Robot {
    Pose pose;
    int load = -1;
  };
  struct Cue {
    std::string actions;  ///< a letter for each robot
    std::vector<int> pushes;
    std::vector<int> receipts;
  };
  using Rules = std::set<std::string>;

  /// The robots are those of `before`, if there is one.
  World(const Instance& instance, Phase phase, const World* before = nullptr);

  /// Returns the rules that the step breaks. `now` is when it begins, for a stream.
  Rules take(const Cue& cue, Seconds now);
  Seconds start_of(int step) const;
  bool at_goal() const;
  const Floor& floor() const { return floor_; }
  /// The load's place in the arrival order, or -1.
  int arrival_of(int load) const;

  std::vector<Robot> robots;
  std::vector<Load> loads;

 private:
  int resting_on(Cell cell) const;
  int entry_of(int load) const;
  void refill_conveyor();
  void act(const World& before, char action, Robot& robot, Rules& broken);
  void push(const std::vector<int>& pushed, Seconds now, Rules& broken);
  bool can_be_in_turn(std::vector<int> received) const;
  void receive(const World& before, const std::vector<int>& received, Seconds now, Rules& broken);
  void collide(const World& before, Rules& broken) const;

  const Instance* instance_;
  Floor floor_;
  Phase phase_;
  int arrived_ = 0;
};

}  // namespace gridproof::testing
