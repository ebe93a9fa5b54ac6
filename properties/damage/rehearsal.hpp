// The start of a valid plan, to which legal steps can be added: the stage on which one illegal step is set.
// It follows the robots and loads by itself, so what it expects of a step owes nothing to the validator.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::properties {

/// What happens in one step. Robots that are not named wait.
struct Cue {
  std::vector<std::pair<RobotId, Action>> robots;
  std::vector<LoadId> conveyor;
};

/// The step of `plan` that has this number.
Cue cue_at(const PhasePlan& plan, Step step);

class Rehearsal {
 public:
  /// Keeps `valid` up to state `cut` of `phase`, and nothing after it.
  Rehearsal(const Trace& valid, Phase phase, Step cut);

  const Trace& trace() const { return trace_; }
  core::Grid floor() const { return floor_; }
  Phase phase() const { return trace_.phases.back().phase; }
  Step now() const { return now_; }
  const PerRobot<Stance>& robots() const { return robots_; }
  std::optional<LoadId> resting_on(Cell cell) const { return resting_[floor_.index(cell)]; }
  /// Whether the cell is on the floor and has no robot.
  bool is_vacant(Cell cell) const;
  /// Whether `robot`, with what it carries, may drive onto `cell` while the others wait.
  bool admits(RobotId robot, Cell cell) const;

  /// The loads that the conveyor has yet to push or to receive, in order.
  std::vector<LoadId> outstanding() const;
  /// Storage: the loads that may be pushed now.
  std::vector<LoadId> on_conveyor() const;
  Cell landing_cell(LoadId load) const;
  bool at_goal() const;

  /// Adds a legal step.
  void play(const Cue& cue);
  void face(RobotId robot, Heading heading);
  /// Drives to the nearest cell that is `wanted` while the others wait. False, with no step added, if it
  /// cannot.
  bool drive(RobotId robot, const std::function<bool(Cell)>& wanted);
  /// Retrieval: changes the departure order so that `load`, which has not left, leaves next.
  void call_next(LoadId load);

  /// The trace with one more step, legal or not.
  Trace ending_with(const Cue& cue) const;

 private:
  Trace trace_;
  core::Grid floor_;
  Step now_;
  PerRobot<Stance> robots_;
  std::vector<std::optional<LoadId>> resting_;
  PerLoad<bool> conveyed_;
};

}  // namespace gridproof::properties
