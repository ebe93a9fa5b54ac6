// The start of a valid plan, to which legal steps can be added: the stage on which one illegal step is set.
// It follows the robots and loads by itself, so what it expects of a step owes nothing to the validator.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/proofs/demand.hpp"
#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::properties {

/// What happens in one step. Robots that are not named wait.
using Cue = proofs::Events;

class Rehearsal {
 public:
  /// Keeps `valid` up to state `cut` of `phase`, and nothing after it.
  Rehearsal(const Trace& valid, Phase phase, Step cut);

  Trace trace() const;
  const Floor& floor() const { return floor_; }
  Phase phase() const { return trace_.phases.back().phase; }
  Step now() const { return now_; }
  const PerRobot<Stance>& robots() const { return robots_; }
  std::optional<LoadId> resting_on(Cell cell) const { return resting_[cell]; }
  /// Whether the cell is open and has no robot.
  bool is_vacant(Cell cell) const;
  /// Whether `robot`, with what it carries, may drive onto `cell` while the others wait.
  bool admits(RobotId robot, Cell cell) const;

  const PerLoad<proofs::Journey>& journeys() const { return journeys_; }
  /// The loads of the batch in hand that are still to be pushed.
  std::vector<LoadId> on_conveyor() const;
  /// What is left of each entry of the departure order that has a load to go.
  std::vector<Order> to_depart() const;
  bool at_goal() const;

  /// Adds a legal step.
  void play(const Cue& cue);
  void face(RobotId robot, Heading heading);
  /// Drives to the nearest cell that is `wanted` while the others wait. False, with no step added, if it
  /// cannot.
  bool drive(RobotId robot, const std::function<bool(Cell)>& wanted);

  /// Changes the instance so that `load`, which is still to depart, leaves next and alone.
  void call_next(LoadId load);
  /// In a stream, changes the instance so that all that is still to depart is due at `step`, and all arrivals
  /// after the last one pushed are released then. `step` is later than now.
  void retime(Step step);

  /// The trace with one more step, legal or not.
  Trace ending_with(const Cue& cue) const;

 private:
  void write(const Cue& cue);
  void reschedule(const std::vector<Order>& entries, Step due);

  Trace trace_;  ///< but for the actions of its last phase
  PerRobot<ActionWriter> actions_;
  Floor floor_;
  PerLoad<proofs::Journey> journeys_;  ///< as the valid trace has them
  Order arrivals_;
  Step now_;
  Step due_;  ///< of the last `retime`
  PerRobot<Stance> robots_;
  core::PerCell<std::optional<LoadId>> resting_;
  PerLoad<bool> pushed_;
  PerLoad<bool> gone_;
};

}  // namespace gridproof::properties
