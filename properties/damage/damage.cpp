#include "gridproof/properties/damage/damage.hpp"

#include <algorithm>

#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/properties/damage/missteps.hpp"
#include "gridproof/properties/generators/pick.hpp"

namespace gridproof::properties {
namespace {

using core::Random;
using validator::Rule;

constexpr int kAttempts = 12;

/// The plan is sound, but for a problem that differs from the one set in a single respect.
std::optional<Damaged> another_problem(const Trace& valid, Random& random) {
  Instance other = valid.instance;
  const auto swap_two = [&](auto& items) {
    if (!items.empty()) std::swap(items.back(), pick(items, random));
  };
  Pose& robot = pick(other.robots, random);
  switch (random.below(6)) {
    case 0: ++other.cols; break;
    case 1: robot.heading = core::turned(robot.heading, random.between(1, 3)); break;
    case 2: swap_two(other.robots); break;
    case 3: swap_two(other.arrival.value()); break;
    case 4: swap_two(other.actual_departure ? *other.actual_departure : other.departure); break;
    default: swap_two(other.arrangement.value());
  }
  if (other == valid.instance) return std::nullopt;
  return Damaged{Rule::Instance,   valid.phases.front().phase, Step{0},
                 {.trace = valid}, {.trace = valid},           other};
}

/// A position log in which a robot turns about, or slides without facing that way, at the step after `cut`.
std::optional<Damaged> leap(const Trace& one_phase, Step cut, Random& random) {
  Rehearsal stage(one_phase, one_phase.phases.front().phase, Step{0});
  PhaseLog log;
  const auto write_down = [&] {
    for (const RobotId robot : stage.robots().ids())
      log.rows.push_back({stage.now(), robot, {}, stage.robots()[robot]});
  };
  for (write_down(); stage.now() <= cut; write_down()) {
    stage.play(stage.now() < cut ? cue_at(one_phase.phases.front(), stage.now() + 1) : Cue{});
  }
  Plan twin{PlanFormat::PositionLog, stage.trace(), {log}};
  for (std::string& actions : twin.trace.phases.front().actions) actions.clear();

  Plan plan = twin;
  LogRow& row = plan.logs.front().rows.rbegin()[random.below(stage.robots().count())];
  Pose& pose = row.stance.pose;
  if (const int quarters = random.below(4); quarters == 0) {
    pose.heading = core::opposite(pose.heading);
  } else {
    pose.cell = core::ahead(pose.cell, core::turned(pose.heading, quarters));
    if (!stage.admits(row.robot, pose.cell)) return std::nullopt;
  }
  return Damaged{Rule::Jump, stage.phase(), stage.now(), plan, twin};
}

std::optional<Damaged> try_damage(const Trace& valid, Rule rule, Random& random) {
  if (rule == Rule::Instance) return another_problem(valid, random);
  if (rule == Rule::Goal && valid.phases.size() == 2 && random.chance(0.1)) {
    const Trace stored = phase_alone(valid, Phase::Storage);
    return Damaged{rule, Phase::Retrieval, Step{0}, {.trace = stored}, {.trace = valid}, valid.instance};
  }
  const PhasePlan& plan = pick(valid.phases, random);
  const Step cut{random.between(0, core::makespan_of(plan))};
  if (rule == Rule::Jump) return leap(phase_alone(valid, plan.phase), cut, random);

  Rehearsal stage(valid, plan.phase, cut);
  if (rule == Rule::Goal) {
    if (stage.at_goal()) return std::nullopt;
    return Damaged{rule, plan.phase, cut, {.trace = stage.trace()}, {.trace = valid}};
  }
  const std::optional<Cue> misstep = set_up_misstep(rule, stage, random);
  if (!misstep) return std::nullopt;
  return Damaged{rule,
                 plan.phase,
                 stage.now() + 1,
                 {.trace = stage.ending_with(*misstep)},
                 {.trace = stage.ending_with({})}};
}

void scramble_letters(std::string& actions, Random& random) {
  const std::string_view letters = "FFRCWPD";
  const std::size_t place = random.between(0, static_cast<int>(actions.size()));
  // Replaces, inserts or deletes a letter.
  const int kind = random.below(3);
  actions.replace(place, kind == 1 ? 0 : 1, kind == 2 ? 0 : 1, pick(letters, random));
}

void scramble_events(std::vector<ConveyorEvent>& events, Random& random) {
  ConveyorEvent& event = pick(events, random);
  switch (random.below(4)) {
    case 0: std::swap(event.load, pick(events, random).load); break;
    case 1: std::erase(events, ConveyorEvent(event)); break;
    default: event.step = std::max(Step{1}, event.step + random.between(-3, 3));
  }
}

}  // namespace

std::optional<Damaged> damage(const Trace& valid, Rule rule, Random& random) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    if (auto damaged = try_damage(valid, rule, random)) return damaged;
  }
  return std::nullopt;
}

Trace scrambled(Trace valid, Random& random) {
  for (int changes = random.between(1, 3); changes > 0; --changes) {
    PhasePlan& plan = pick(valid.phases, random);
    if (plan.conveyor.empty() || random.chance(0.6)) {
      scramble_letters(pick(plan.actions, random), random);
    } else {
      scramble_events(plan.conveyor, random);
    }
  }
  return valid;
}

Trace maybe_damaged(const Trace& valid, Random& random) {
  const int kind = random.below(5);
  if (kind == 0) return valid;
  const Rule rule = validator::kRules[random.below(static_cast<int>(Rule::Jump) + 1)];
  if (kind <= 2 && rule != Rule::Instance && rule != Rule::Jump) {
    if (auto damaged = damage(valid, rule, random)) return damaged->plan.trace;
  }
  return scrambled(valid, random);
}

Trace phase_alone(const Trace& trace, Phase phase) {
  Trace alone{trace.instance, {*std::ranges::find(trace.phases, phase, &PhasePlan::phase)}};
  alone.instance.robots = core::starting_poses(trace, phase);
  return alone;
}

}  // namespace gridproof::properties
