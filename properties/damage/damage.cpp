#include "gridproof/properties/damage/damage.hpp"

#include <algorithm>

#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/properties/damage/missteps.hpp"
#include "gridproof/properties/damage/overlap.hpp"
#include "gridproof/properties/generators/floors.hpp"
#include "gridproof/properties/generators/pick.hpp"

namespace gridproof::properties {
namespace {

using core::Random;
using validator::Rule;

constexpr int kAttempts = 12;

/// One more column, or one cell that allows more than it did.
void change_floor(Instance& instance, Random& random) {
  std::vector<std::string> lines = lines_of(floor_of(instance));
  if (random.chance(0.5)) {
    for (std::string& line : lines) line += line.back();
  } else {
    char& ground = pick(pick(lines, random), random);
    ground = std::string_view(".-.DDD")[kGroundLetters.find(ground)];
  }
  set_floor(instance, Floor::from_lines(lines));
}

void change_times(Instance& instance, Random& random) {
  Stream& stream = *instance.stream;
  std::vector<Step>& dues = instance.actual_departure ? stream.actual_due : stream.due;
  const int kind = random.below(4);
  if (kind == 0 && !dues.empty()) ++dues.back();
  if (kind == 1 && !stream.release.empty()) stream.release.front() = Step{1};
  if (kind == 2) stream.step_seconds = stream.step_seconds + Seconds(1, 3);
  if (kind == 3) stream.start_time = stream.start_time + Seconds(1, 3);
}

void change_orders(Instance& instance, Random& random) {
  const auto swap_two = [&](auto& items) {
    if (!items.empty()) std::swap(items.back(), pick(items, random));
  };
  Order& departure = instance.actual_departure ? *instance.actual_departure : instance.departure;
  Trucks& trucks = instance.actual_departure ? instance.actual_trucks : instance.trucks;
  const int kind = random.below(3);
  if (kind == 0) swap_two(instance.arrival.value());
  if (kind == 1) swap_two(instance.arrangement.value());
  if (kind < 2) return;
  // A plan that keeps its trucks allows orders that single loads forbid.
  if (std::exchange(trucks, {}).empty()) swap_two(departure);
}

/// The plan is sound, but for a problem that differs from the one set in a single respect.
std::optional<Damaged> another_problem(const Trace& valid, Random& random) {
  Instance other = valid.instance;
  Pose& robot = pick(other.robots, random);
  switch (random.below(6)) {
    case 0: change_floor(other, random); break;
    case 1: robot.heading = core::turned(robot.heading, random.between(1, 3)); break;
    case 2: std::swap(robot, other.robots.back()); break;
    default: other.stream ? change_times(other, random) : change_orders(other, random);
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
  std::map<Step, Cue> cues = proofs::events_of(one_phase.phases.front());
  for (write_down(); stage.now() <= cut; write_down())
    stage.play(stage.now() < cut ? cues[stage.now() + 1] : Cue{});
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
  if (rule == Rule::Overlap) return overlapping_run(valid, random);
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

void scramble_letters(std::string& actions, bool counts, Random& random) {
  actions = respelt(actions, false);
  const std::string_view letters = "FFRCWPD";
  const std::size_t place = random.between(0, static_cast<int>(actions.size()));
  // Replaces, inserts or deletes a letter.
  const int kind = random.below(3);
  actions.replace(place, kind == 1 ? 0 : 1, kind == 2 ? 0 : 1, pick(letters, random));
  actions = respelt(actions, counts);
}

void scramble_events(std::vector<ConveyorEvent>& events, int loads, Random& random) {
  ConveyorEvent& event = pick(events, random);
  switch (random.below(6)) {
    case 0: std::swap(event.load, pick(events, random).load); break;
    case 1: std::erase(events, ConveyorEvent(event)); break;
    case 2: event.load = LoadId{random.below(loads)}; break;
    case 3: event.step = pick(events, random).step; break;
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
    const bool pushes = receipts_of(plan).empty() || (!pushes_of(plan).empty() && random.chance(0.5));
    std::vector<ConveyorEvent>& events = pushes ? pushes_of(plan) : receipts_of(plan);
    if (events.empty() || random.chance(0.6)) {
      scramble_letters(pick(plan.actions, random), plan.phase == Phase::Stream, random);
    } else {
      scramble_events(events, valid.instance.loads.count(), random);
    }
  }
  return valid;
}

Trace maybe_damaged(const Trace& valid, Random& random) {
  const int kind = random.below(5);
  if (kind == 0) return valid;
  const Rule rule = pick(validator::kRules, random);
  if (kind <= 2 && rule != Rule::Instance && rule != Rule::Jump && rule != Rule::Overlap) {
    if (auto damaged = damage(valid, rule, random)) return damaged->plan.trace;
  }
  return scrambled(valid, random);
}

std::string respelt(std::string_view letters, bool counts) {
  ActionReader reader(letters);
  ActionWriter writer(counts);
  while (const auto next = reader.next()) writer.add(next->step, next->action);
  writer.wait_until(Step{reader.steps()});
  return writer.letters();
}

Trace phase_alone(const Trace& trace, Phase phase) {
  Trace alone{trace.instance, {*std::ranges::find(trace.phases, phase, &PhasePlan::phase)}};
  alone.instance.robots = core::starting_poses(trace, phase);
  return alone;
}

}  // namespace gridproof::properties
