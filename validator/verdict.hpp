// What the validator found, as plain data.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gridproof/traces/trace.hpp"
#include "gridproof/validator/rule.hpp"

namespace gridproof::validator {

/// A few rows and columns of the floor, in one state.
struct Scene {
  struct Robot {
    RobotId id{};
    std::optional<Heading> heading;  ///< absent where robots have none
  };
  struct Spot {
    Cell cell;
    Ground ground = Ground::Storage;
    std::vector<Robot> robots;  ///< ascending
    std::vector<LoadId> loads;  ///< resting or carried, ascending
  };

  int rows = 0;
  int cols = 0;
  std::vector<Spot> spots;  ///< in reading order
};

struct ClockSpan {
  ClockTime start;
  ClockTime end;

  Seconds length() const { return end.seconds - start.seconds; }
};

struct Violation {
  Rule rule = Rule::Goal;
  Phase phase = Phase::Storage;
  Step step;                    ///< in a run, its row's place by start
  std::vector<RobotId> robots;  ///< ascending
  std::vector<LoadId> loads;
  std::optional<Cell> cell;
  std::string message;                   ///< one sentence, without the phase and the step
  std::string picture;                   ///< the cells round `cell` after the step; first bad step only
  std::vector<int> lines;                ///< the lines of a log that it rests on, the most telling first
  bool possibly_consequent = false;      ///< it comes after the first bad step
  Scene scene = {};                      ///< what `picture` shows; no spots if there is none
  std::optional<ClockSpan> during = {};  ///< when its row of a run was under way
};

/// How long after their release or due the loads were pushed or received, in steps.
struct Delays {
  double mean = 0;
  double max = 0;
};

/// One robot starts for a cell `gap` after another has wholly left it.
struct Following {
  Seconds gap;
  Cell cell;
  RobotId leader{};
  RobotId follower{};
  ClockTime at;  ///< when the follower starts
  int leader_line = 0;
  int follower_line = 0;
};

struct RunReport {
  ClockSpan span;                    ///< from the first start to the last end; its length is the makespan
  std::optional<Following> closest;  ///< the one with the least gap, if any robot followed another
};

/// A phase that was replayed. The counts are of the plan as written, whether or not it is valid, except
/// `relocations`, which covers the steps that were replayed.
struct PhaseReport {
  Phase phase = Phase::Storage;
  int makespan = 0;           ///< in a run, the number of rows
  std::int64_t distance = 0;  ///< moves of one cell
  std::int64_t turns = 0;
  std::int64_t waits =
      0;  ///< robot-steps spent waiting, those after a robot's last action included; 0 in a run
  std::int64_t relocations = 0;
  double utilisation = 0;  ///< the share of robots x makespan that is not waiting

  /// The state after the last step that was replayed.
  PerRobot<Pose> final_poses;
  PerLoad<std::optional<Cell>> final_cells;  ///< absent for a load that is not on the floor

  /// The timing that was judged, if the plan gave none and it was inferred: the three lists of `PhasePlan`.
  std::optional<std::vector<ConveyorEvent>> inferred_conveyor;
  std::vector<ConveyorEvent> inferred_pushes = {};
  std::vector<ConveyorEvent> inferred_receipts = {};

  std::optional<Delays> wait = {};      ///< of a stream's pushes
  std::optional<Delays> lateness = {};  ///< of a stream's receipts
  std::optional<RunReport> run = {};
  /// Of a path-finding plan: the sum over the robots of the step from which each stays where it ends.
  std::optional<std::int64_t> sum_of_costs = {};
};

struct RuleUse {
  bool applies = false;        ///< a plan of this format, with these phases and options, could break it
  std::int64_t exercised = 0;  ///< the occasions on which it was put to the test; docs/model.md lists them
};

struct Verdict {
  enum class Ending : std::uint8_t {
    Stopped,     ///< the budget ran out, or nothing was replayed
    Complete,    ///< everything that was asked for was judged
    ListIsFull,  ///< there may be more violations than are listed
  };

  Ending ending = Ending::Stopped;
  RuleSet rules = RuleSet::Strict;
  std::vector<Violation> violations;  ///< in time order, and within a step in the order of `Rule`
  std::vector<PhaseReport> phases;
  PerRule<RuleUse> uses;

  bool valid() const { return ending == Ending::Complete && violations.empty(); }
  /// Neither valid nor invalid.
  bool undecided() const { return !valid() && violations.empty(); }
  bool breaks(Rule rule) const {
    for (const Violation& violation : violations) {
      if (violation.rule == rule) return true;
    }
    return false;
  }
};

}  // namespace gridproof::validator
