// Takes a phase from one state to the next, and puts each step before every rule.
#pragma once

#include "gridproof/validator/rules/findings.hpp"
#include "gridproof/validator/rules/script.hpp"
#include "gridproof/validator/rules/state.hpp"
#include "gridproof/validator/rules/timetable.hpp"

namespace gridproof::validator {

/// Goes on from any state, also one that breaks a rule.
class Replay {
 public:
  /// What one phase hands on to the next.
  struct Handover {
    PerRobot<Pose> poses;
    std::optional<Timetable> timetable;  ///< of a run
  };
  /// What the first phase starts from.
  static Handover first_handover(const Submission& submission);

  /// `submission` and `arrangement`, which is as for `Demand`, must outlive it.
  Replay(const Submission& submission, Phase phase, const Arrangement* arrangement, Handover start);

  /// Judges state 0 against what the plan says of it.
  void begin(const Commands& commands, Findings& found);
  /// Judges and takes one step, from 1.
  void take(const Commands& commands, Findings& found);
  Handover finish() && { return {state_.poses(), std::move(timetable_)}; }

  const State& state() const { return state_; }
  /// What the last step did.
  const Changes& changes() const { return changes_; }
  const std::optional<Timetable>& timetable() const { return timetable_; }
  bool robots_share_a_cell() const { return !shared_cells_.empty(); }

 private:
  void read_letters(std::span<const Letter> letters, Findings& found);
  /// Returns whether the letter is a lift or a drop, which it leaves unread.
  bool read_motion(RobotId robot, char letter);
  void read_handling(RobotId robot, Action action, std::optional<LoadId> named, Findings& found);
  void read_actions(std::span<const LogRow> rows, Findings& found);
  void read_states(std::span<const LogRow> rows, Findings& found);
  void read_conveyor(const Commands& commands, Findings& found);
  void read_clock(const TimedOperation& row, Findings& found);
  void keep_within_bounds(Findings& found);
  void let_leave(Step step);

  Phase phase_;
  State state_;
  Changes changes_;
  std::optional<Timetable> timetable_;
  PerRobot<Cell> targets_;          // each robot's cell after the step
  PerRobot<Stance> logged_;         // each robot's last row, which after a violation may not be its state
  std::vector<Cell> shared_cells_;  // those with more than one robot
  std::vector<std::pair<Step, RobotId>> leaving_;  // robots that vanish after that step, the soonest last
};

}  // namespace gridproof::validator
