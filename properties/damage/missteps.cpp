#include "gridproof/properties/damage/missteps.hpp"

#include <algorithm>

#include "gridproof/properties/generators/pick.hpp"

namespace gridproof::properties {
namespace {

using core::ahead;
using core::Random;
using Misstep = std::optional<Cue>;

RobotId any_robot(const Rehearsal& stage, Random& random) {
  return RobotId{random.below(stage.robots().count())};
}

Cell cell_of(const Rehearsal& stage, RobotId robot) { return stage.robots()[robot].pose.cell; }

bool is_laden(const Rehearsal& stage, RobotId robot) { return stage.robots()[robot].load.has_value(); }

/// Brings `robot` to face, in the direction `heading`, a cell that is `wanted`.
bool confront(Rehearsal& stage, RobotId robot, Heading heading, const std::function<bool(Cell)>& wanted) {
  if (!stage.drive(robot, [&](Cell cell) { return wanted(ahead(cell, heading)); })) return false;
  stage.face(robot, heading);
  return true;
}

bool lift_a_load(Rehearsal& stage, RobotId robot) {
  if (is_laden(stage, robot)) return true;
  if (!stage.drive(robot, [&](Cell cell) { return stage.resting_on(cell).has_value(); })) return false;
  stage.play({{{robot, Action::Pick}}});
  return true;
}

/// Has a robot set down on the I/O row some load that was not resting there.
std::optional<LoadId> bring_out(Rehearsal& stage, RobotId robot) {
  const int io_row = stage.floor().io_row();
  if (!is_laden(stage, robot) &&
      !stage.drive(robot, [&](Cell cell) { return cell.row < io_row && stage.resting_on(cell); })) {
    return std::nullopt;
  }
  if (!lift_a_load(stage, robot) || !stage.drive(robot, [&](Cell cell) { return cell.row == io_row; })) {
    return std::nullopt;
  }
  stage.play({{{robot, Action::Drop}}});
  return stage.resting_on(cell_of(stage, robot));
}

Misstep leave_the_floor(Rehearsal& stage, Random& random) {
  const RobotId robot = any_robot(stage, random);
  const auto outside = [&](Cell cell) { return !stage.floor().contains(cell); };
  if (!confront(stage, robot, pick(core::kHeadings, random), outside)) return std::nullopt;
  return Cue{{{robot, Action::Forward}}};
}

/// One robot drives into another that stands still, or both drive onto one cell.
Misstep collide(Rehearsal& stage, Random& random) {
  const RobotId robot = any_robot(stage, random);
  const RobotId other = any_robot(stage, random);
  if (robot == other || is_laden(stage, robot)) return std::nullopt;
  const Action reply = random.chance(0.5) ? Action::Forward : Action::Wait;
  const Cell meeting = core::after(stage.robots()[other].pose, reply).cell;
  if (reply == Action::Forward && !stage.admits(other, meeting)) return std::nullopt;
  if (!confront(stage, robot, pick(core::kHeadings, random), [&](Cell cell) { return cell == meeting; })) {
    return std::nullopt;
  }
  return Cue{{{robot, Action::Forward}, {other, reply}}};
}

/// One robot enters the cell of another, which turns away or comes the other way.
Misstep cut_in(Rehearsal& stage, Random& random) {
  const RobotId follower = any_robot(stage, random);
  const RobotId leader = any_robot(stage, random);
  if (follower == leader || is_laden(stage, follower)) return std::nullopt;
  const Heading heading = pick(core::kHeadings, random);
  if (!confront(stage, follower, heading, [&](Cell cell) { return cell == cell_of(stage, leader); })) {
    return std::nullopt;
  }
  const Heading away = core::turned(heading, random.between(1, 3));
  const Cell next = ahead(cell_of(stage, leader), away);
  const bool swaps = next == cell_of(stage, follower) && !(is_laden(stage, leader) && stage.resting_on(next));
  if (!swaps && !stage.admits(leader, next)) return std::nullopt;
  stage.face(leader, away);
  return Cue{{{follower, Action::Forward}, {leader, Action::Forward}}};
}

/// A load is carried, or pushed, onto one that rests.
Misstep stack_loads(Rehearsal& stage, Random& random) {
  const auto holds_a_load = [&](Cell cell) { return stage.is_vacant(cell) && stage.resting_on(cell); };
  for (const LoadId load : stage.on_conveyor()) {
    if (holds_a_load(stage.landing_cell(load)) && random.chance(0.5)) return Cue{.conveyor = {load}};
  }
  const RobotId robot = any_robot(stage, random);
  if (!lift_a_load(stage, robot) || !confront(stage, robot, pick(core::kHeadings, random), holds_a_load)) {
    return std::nullopt;
  }
  return Cue{{{robot, Action::Forward}}};
}

/// A laden robot has no load resting on its cell, so this covers both ways to break the rule.
Misstep lift_nothing(Rehearsal& stage, Random& random) {
  const RobotId robot = any_robot(stage, random);
  if (!stage.drive(robot, [&](Cell cell) { return !stage.resting_on(cell); })) return std::nullopt;
  return Cue{{{robot, Action::Pick}}};
}

Misstep drop_nothing(Rehearsal& stage, Random& random) {
  const RobotId robot = any_robot(stage, random);
  if (is_laden(stage, robot)) stage.play({{{robot, Action::Drop}}});
  return Cue{{{robot, Action::Drop}}};
}

/// A load is pushed before its batch has come, or a second time.
Misstep push_out_of_batch(Rehearsal& stage, Random& random) {
  if (stage.phase() != Phase::Storage || stage.trace().instance.loads.empty()) return std::nullopt;
  const LoadId load = pick(*stage.trace().instance.arrival, random);
  if (std::ranges::count(stage.on_conveyor(), load) > 0) return std::nullopt;
  return Cue{.conveyor = {load}};
}

/// A load is pushed onto a robot that stands there, or that drives in at that step.
Misstep push_onto_robot(Rehearsal& stage, Random& random) {
  const std::vector<LoadId> waiting = stage.on_conveyor();
  const RobotId robot = any_robot(stage, random);
  if (waiting.empty() || is_laden(stage, robot)) return std::nullopt;
  const LoadId load = pick(waiting, random);
  const Cell landing = stage.landing_cell(load);
  const auto is_landing = [&](Cell cell) { return cell == landing; };
  if (stage.resting_on(landing)) return std::nullopt;
  if (random.chance(0.5))
    return stage.drive(robot, is_landing) ? Misstep(Cue{.conveyor = {load}}) : std::nullopt;
  if (!confront(stage, robot, pick(core::kHeadings, random), is_landing) || !stage.is_vacant(landing)) {
    return std::nullopt;
  }
  return Cue{{{robot, Action::Forward}}, {load}};
}

Misstep receive_out_of_order(Rehearsal& stage, Random& random) {
  if (stage.phase() != Phase::Retrieval) return std::nullopt;
  const auto load = bring_out(stage, any_robot(stage, random));
  if (!load) return std::nullopt;
  const std::vector<LoadId> left = stage.outstanding();
  const LoadId due = pick(left, random);
  if (due == load) return std::nullopt;
  stage.call_next(*load);
  stage.call_next(due);
  return Cue{.conveyor = {*load}};
}

/// The next load is received while it is carried or still stored, or in the step in which it is lifted.
Misstep receive_out_of_reach(Rehearsal& stage, Random& random) {
  if (stage.phase() != Phase::Retrieval || stage.at_goal()) return std::nullopt;
  const RobotId robot = any_robot(stage, random);
  if (random.chance(0.5)) {
    const LoadId due = stage.outstanding().front();
    for (int col = 0; col < stage.floor().cols; ++col) {
      if (stage.resting_on({stage.floor().io_row(), col}) == due) return std::nullopt;
    }
    return Cue{.conveyor = {due}};
  }
  const auto load = bring_out(stage, robot);
  if (!load) return std::nullopt;
  stage.call_next(*load);
  const Cue lift{{{robot, Action::Pick}}};
  if (random.chance(0.5)) return Cue{lift.robots, {*load}};
  stage.play(lift);
  return Cue{.conveyor = {*load}};
}

Misstep receive_two(Rehearsal& stage, Random& random) {
  if (stage.phase() != Phase::Retrieval) return std::nullopt;
  const auto first = bring_out(stage, any_robot(stage, random));
  const auto second = bring_out(stage, any_robot(stage, random));
  if (!first || !second) return std::nullopt;
  stage.call_next(*second);
  stage.call_next(*first);
  return Cue{.conveyor = {*first, *second}};
}

}  // namespace

Misstep set_up_misstep(validator::Rule rule, Rehearsal& stage, Random& random) {
  using validator::Rule;
  switch (rule) {
    case Rule::Bounds: return leave_the_floor(stage, random);
    case Rule::RobotCollision: return collide(stage, random);
    case Rule::DirectionalCollision: return cut_in(stage, random);
    case Rule::LoadCollision: return stack_loads(stage, random);
    case Rule::Pick: return lift_nothing(stage, random);
    case Rule::Drop: return drop_nothing(stage, random);
    case Rule::ConveyorBatch: return push_out_of_batch(stage, random);
    case Rule::ConveyorClearance: return push_onto_robot(stage, random);
    case Rule::ConveyorOrder: return receive_out_of_order(stage, random);
    case Rule::ConveyorReach: return receive_out_of_reach(stage, random);
    case Rule::ConveyorRate: return receive_two(stage, random);
    case Rule::Goal:
    case Rule::Instance:
    case Rule::Jump:
    case Rule::ConveyorTime:
    case Rule::Overlap: break;
  }
  return std::nullopt;
}

}  // namespace gridproof::properties
