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

/// Has a robot set down on a cell that is `wanted` some load that was not resting on one.
std::optional<LoadId> bring(Rehearsal& stage, RobotId robot, const std::function<bool(Cell)>& wanted) {
  if (!is_laden(stage, robot) &&
      !stage.drive(robot, [&](Cell cell) { return !wanted(cell) && stage.resting_on(cell); })) {
    return std::nullopt;
  }
  if (!lift_a_load(stage, robot) || !stage.drive(robot, wanted)) return std::nullopt;
  stage.play({{{robot, Action::Drop}}});
  return stage.resting_on(cell_of(stage, robot));
}

std::optional<LoadId> bring_out(Rehearsal& stage, RobotId robot) {
  return bring(stage, robot, [&](Cell cell) { return stage.floor().is_outbound(cell); });
}

/// Makes `load` the next to leave, if it is one that departs.
bool call(Rehearsal& stage, std::optional<LoadId> load) {
  if (!load || !stage.journeys()[*load].entry) return false;
  stage.call_next(*load);
  return true;
}

Misstep leave_the_floor(Rehearsal& stage, Random& random) {
  const RobotId robot = any_robot(stage, random);
  const auto outside = [&](Cell cell) { return !stage.floor().is_open(cell); };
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
    if (holds_a_load(stage.journeys()[load].source) && random.chance(0.5)) return Cue{.pushes = {load}};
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

/// A load is pushed before its batch has come, a second time, or although it was stock.
Misstep push_out_of_batch(Rehearsal& stage, Random& random) {
  if (stage.phase() == Phase::Retrieval || stage.journeys().empty()) return std::nullopt;
  const LoadId load{random.below(stage.journeys().count())};
  if (std::ranges::count(stage.on_conveyor(), load) > 0) return std::nullopt;
  return Cue{.pushes = {load}};
}

/// A load is pushed onto a robot that stands there, or that drives in at that step.
Misstep push_onto_robot(Rehearsal& stage, Random& random) {
  const std::vector<LoadId> waiting = stage.on_conveyor();
  const RobotId robot = any_robot(stage, random);
  if (waiting.empty() || is_laden(stage, robot)) return std::nullopt;
  const LoadId load = pick(waiting, random);
  const Cell landing = stage.journeys()[load].source;
  const auto is_landing = [&](Cell cell) { return cell == landing; };
  if (stage.resting_on(landing)) return std::nullopt;
  if (random.chance(0.5))
    return stage.drive(robot, is_landing) ? Misstep(Cue{.pushes = {load}}) : std::nullopt;
  if (!confront(stage, robot, pick(core::kHeadings, random), is_landing) || !stage.is_vacant(landing)) {
    return std::nullopt;
  }
  return Cue{{{robot, Action::Forward}}, {load}};
}

/// A load of a later entry is received, or one that stays.
Misstep receive_out_of_order(Rehearsal& stage, Random& random) {
  if (stage.phase() == Phase::Storage) return std::nullopt;
  const auto load = bring_out(stage, any_robot(stage, random));
  if (!load) return std::nullopt;
  const std::vector<Order> entries = stage.to_depart();
  if (!entries.empty() && std::ranges::count(entries.front(), *load) > 0) {
    const LoadId other = pick(pick(entries, random), random);
    if (other == load) return std::nullopt;
    stage.call_next(other);
  }
  return Cue{.receipts = {*load}};
}

/// The next load is received from where it is, from an aisle or an inbound dock, while it is carried, or in
/// the step in which it is lifted.
Misstep receive_out_of_reach(Rehearsal& stage, Random& random) {
  const std::vector<Order> entries = stage.to_depart();
  if (entries.empty()) return std::nullopt;
  const Floor& floor = stage.floor();
  const RobotId robot = any_robot(stage, random);
  const int kind = random.below(4);
  if (kind == 0) {
    const LoadId due = pick(entries.front(), random);
    const auto holds_it = [&](Cell dock) { return stage.resting_on(dock) == due; };
    return std::ranges::any_of(floor.outbound_docks(), holds_it) ? std::nullopt
                                                                 : Misstep(Cue{.receipts = {due}});
  }
  const auto is_wrong_door = [&](Cell cell) { return !floor.is_storage(cell) && !floor.is_outbound(cell); };
  const auto load = kind == 1 ? bring(stage, robot, is_wrong_door) : bring_out(stage, robot);
  if (!call(stage, load)) return std::nullopt;
  const Cue lift{{{robot, Action::Pick}}};
  if (kind == 2) return Cue{.actions = lift.actions, .receipts = {*load}};
  if (kind == 3) stage.play(lift);
  return Cue{.receipts = {*load}};
}

Misstep receive_two(Rehearsal& stage, Random& random) {
  const auto first = bring_out(stage, any_robot(stage, random));
  const auto second = bring_out(stage, any_robot(stage, random));
  if (!first || !second || first == second || stage.to_depart().empty()) return std::nullopt;
  const Order next = stage.to_depart().front();
  const bool share_a_truck = std::ranges::count(next, *first) + std::ranges::count(next, *second) == 2;
  if (!share_a_truck && !(call(stage, second) && call(stage, first))) return std::nullopt;
  return Cue{.receipts = {*first, *second}};
}

/// A push or a receipt comes one step too soon.
Misstep jump_the_clock(Rehearsal& stage, Random& random) {
  if (stage.phase() != Phase::Stream) return std::nullopt;
  Cue cue;
  if (random.chance(0.5)) {
    const auto load = bring_out(stage, any_robot(stage, random));
    if (!call(stage, load)) return std::nullopt;
    cue.receipts = {*load};
  } else {
    const std::vector<LoadId> waiting = stage.on_conveyor();
    if (waiting.empty()) return std::nullopt;
    const Cell dock = stage.journeys()[waiting.back()].source;
    if (stage.resting_on(dock) || !stage.is_vacant(dock)) return std::nullopt;
    cue.pushes = {waiting.back()};
  }
  stage.retime(stage.now() + 2);
  const Step release =
      cue.pushes.empty() ? stage.now() + 2
                         : stage.trace().instance.stream->release[*stage.journeys()[cue.pushes.front()].rank];
  return release == stage.now() + 2 ? Misstep(cue) : std::nullopt;
}

}  // namespace

Misstep set_up_misstep(validator::Rule rule, Rehearsal& stage, Random& random) {
  using validator::Rule;
  stage.retime(stage.now() + 1);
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
    case Rule::ConveyorTime: return jump_the_clock(stage, random);
    case Rule::Goal:
    case Rule::Instance:
    case Rule::Jump:
    case Rule::Overlap: break;
  }
  return std::nullopt;
}

}  // namespace gridproof::properties
