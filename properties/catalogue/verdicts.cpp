// The validator on damaged, mirrored and converted traces.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "gridproof/core/geometry.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/damage/damage.hpp"
#include "gridproof/properties/damage/rehearsal.hpp"
#include "gridproof/properties/generators/floors.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/read.hpp"
#include "gridproof/traces/plans/respell.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {
namespace {

using validator::Rule;
using validator::Verdict;
using validator::Violation;

/// Rules are local, so small grids show them as well as large ones, and sooner.
constexpr Domain kSmall{.max_cells = 20, .wider = kWholeModel};

std::string summary_of(const Verdict& verdict) {
  std::string text = verdict.valid() ? "It is called valid." : "";
  for (const Violation& violation : verdict.violations)
    text += (text.empty() ? "" : " ") + describe(violation);
  return text;
}

Finding rejects(Rule rule, Trial& trial, const Trace& valid) {
  core::Random random = trial.random();
  const std::optional<Damaged> damaged = damage(valid, rule, random);
  if (!damaged) return Vacuous{};
  const Verdict verdict =
      validator::validate(damaged->plan, {.instance = damaged->against ? &*damaged->against : nullptr});
  const auto as_expected = [&](const Violation& found) {
    return found.rule == rule && found.phase == damaged->phase && found.step == damaged->step;
  };
  if (verdict.violations.empty() || !std::ranges::all_of(verdict.violations, as_expected)) {
    Failure failure{verdict.valid() ? "false-valid" : "wrong-verdict",
                    fmt::format("A plan was damaged to break {} alone, at step {} of {}. {}", name_of(rule),
                                damaged->step.value, name_of(damaged->phase), summary_of(verdict)),
                    exhibits_of(damaged->plan, verdict)};
    if (damaged->against) failure.exhibits.push_back({"other-instance.json", to_json(*damaged->against)});
    return failure;
  }
  const Verdict twin = validator::validate(damaged->twin);
  if (std::ranges::all_of(twin.violations, [](const Violation& found) { return found.rule == Rule::Goal; }))
    return Held{};
  return Failure{"false-invalid", "Without its damage the plan is still rejected. " + summary_of(twin),
                 exhibits_of(damaged->twin, twin)};
}

/// Left and right change places. Batches are whole, or there is no storage phase.
Trace mirrored(Trace trace) {
  Instance& instance = trace.instance;
  const Floor floor = floor_of(instance);
  std::vector<std::string> lines = lines_of(floor);
  for (std::string& line : lines) std::ranges::reverse(line);
  const Floor image = Floor::from_lines(lines);
  set_floor(instance, image);
  const auto flip = [&](Cell& cell) { cell.col = instance.cols - 1 - cell.col; };
  for (Pose& pose : instance.robots) {
    flip(pose.cell);
    if (pose.heading == Heading::East || pose.heading == Heading::West)
      pose.heading = core::opposite(pose.heading);
  }
  std::ranges::for_each(instance.arrangement.value(), flip);
  const Order arrival = instance.arrival.value();
  const std::size_t docks = floor.inbound_docks().size();
  for (std::size_t place = 0; place < arrival.size() / docks * docks; ++place) {
    Cell dock = floor.inbound_docks()[place % docks];
    flip(dock);
    const auto number = std::ranges::find(image.inbound_docks(), dock) - image.inbound_docks().begin();
    instance.arrival->at(place - place % docks + number) = arrival[place];
  }
  for (PhasePlan& plan : trace.phases) {
    for (std::string& actions : plan.actions) {
      for (char& letter : actions) {
        const Action action{letter};
        if (action == Action::Clockwise) letter = letter_of(Action::CounterClockwise);
        if (action == Action::CounterClockwise) letter = letter_of(Action::Clockwise);
      }
    }
  }
  return trace;
}

/// All that a verdict says, but for its wording; with its cells mirrored if `cols` is given.
auto substance_of(const Verdict& verdict, std::optional<int> cols = {}) {
  std::multiset<std::tuple<Rule, Phase, Step, std::vector<RobotId>, std::vector<LoadId>, std::optional<Cell>>>
      violations;
  for (Violation found : verdict.violations) {
    // `goal` points at the first load astray in arrival order, which mirroring changes.
    if (found.rule == Rule::Goal)
      std::tie(found.robots, found.cell) = std::tuple(std::vector<RobotId>{}, std::nullopt);
    if (cols && found.cell) found.cell->col = *cols - 1 - found.cell->col;
    std::ranges::sort(found.loads);
    violations.emplace(found.rule, found.phase, found.step, found.robots, found.loads, found.cell);
  }
  std::vector<std::array<std::int64_t, 4>> figures;
  for (const auto& phase : verdict.phases)
    figures.push_back({phase.makespan, phase.distance, phase.turns, phase.relocations});
  return std::tuple(verdict.valid(), violations, figures);
}

Finding mirrors(Trial& trial, const Trace& valid) {
  core::Random random = trial.random();
  const bool whole_batches =
      valid.instance.loads.size() % floor_of(valid.instance).inbound_docks().size() == 0;
  const Trace trace = maybe_damaged(whole_batches ? valid : phase_alone(valid, Phase::Retrieval), random);
  const Trace image = mirrored(trace);
  const Verdict verdict = validator::validate(trace);
  const Verdict reflected = validator::validate(image);
  trial.count("an invalid trace", verdict.valid() ? 0 : 1);
  if (substance_of(verdict, trace.instance.cols) == substance_of(reflected)) return Held{};
  Failure failure{
      "verdicts-differ",
      fmt::format("The trace: {} Its mirror image: {}", summary_of(verdict), summary_of(reflected)),
      exhibits_of(trace, verdict)};
  for (Exhibit& exhibit : exhibits_of(image, reflected, "other-"))
    failure.exhibits.push_back(std::move(exhibit));
  return failure;
}

Finding survives_json(Trial& trial, const Trace& valid) {
  core::Random random = trial.random();
  const Trace trace = maybe_damaged(valid, random);
  const std::string text = to_json(trace);
  if (read_trace(TextFile{"trace.json", text}) == trace) return Held{};
  return Failure{
      "round-trip", "The trace that is read is not the one that was written.", {{"trace.json", text}}};
}

/// With its events sorted, and its waits spelt in one way.
Trace canonical(Trace trace) {
  for (PhasePlan& plan : trace.phases) {
    for (auto* events : {&pushes_of(plan), &receipts_of(plan)}) std::ranges::sort(*events);
    for (std::string& letters : plan.actions) letters = respelt(letters, true);
  }
  return trace;
}

Finding survives_log(const Trace& trace, const Plan& log) {
  const std::string text = to_csv(log);
  const Plan read = read_plan(TextFile{"log.csv", text}, {.instance = trace.instance});
  const Verdict verdict = validator::validate(read);
  if (substance_of(verdict) == substance_of(validator::validate(trace)) &&
      canonical(spelt_in_letters(read)) == canonical(trace)) {
    return Held{};
  }
  Failure failure{"round-trip", "Read back from its log, the plan has other actions or another verdict.",
                  exhibits_of(read, verdict)};
  failure.exhibits.push_back({"trace.json", to_json(trace)});
  return failure;
}

Finding survives_action_log(Trial& trial, const Trace& valid) {
  core::Random random = trial.random();
  const Trace trace = maybe_damaged(valid, random);
  // A phase in which nothing happens has no row to name it.
  if (std::ranges::count(trace.phases, 0, core::makespan_of) > 0) return Vacuous{};
  return survives_log(trace, spelt_in_action_rows({.trace = trace}));
}

/// Positions cannot show an action that had no effect, so only valid traces are sure to come back.
Finding survives_position_log(Trial& /*trial*/, const Trace& valid) {
  Plan log = without_actions({.trace = valid}, PlanFormat::PositionLog);
  for (const PhasePlan& plan : valid.phases) {
    std::vector<LogRow>& rows = log.logs.emplace_back().rows;
    std::map<Step, Cue> cues = proofs::events_of(plan);
    for (Rehearsal stage(valid, plan.phase, Step{0});; stage.play(cues[stage.now() + 1])) {
      for (const RobotId robot : plan.actions.ids()) {
        if (stage.now().value <= length_of(plan.actions[robot]))
          rows.push_back({stage.now(), robot, {}, stage.robots()[robot]});
      }
      if (stage.now().value == core::makespan_of(plan)) break;
    }
  }
  return survives_log(valid, log);
}

Finding survives_inference(Trial& /*trial*/, const Trace& valid) {
  Trace bare = valid;
  for (PhasePlan& plan : bare.phases) plan = {plan.phase, plan.actions};
  const Verdict verdict = validator::validate(bare, {.infer_conveyor = true});
  if (verdict.valid()) return Held{};
  return Failure{"false-invalid",
                 "A timing of the conveyor exists, and none was inferred. " + summary_of(verdict),
                 exhibits_of(bare, verdict)};
}

}  // namespace

std::vector<Property> validator_properties() {
  std::vector<Property> properties{
      {"mirror",
       "validator",
       "A mirrored trace, valid or not, gets the mirrored verdict.",
       {},
       kSmall.with(kSites),
       4,
       on_valid_trace(mirrors)},
      {"trace-round-trip",
       "validator",
       "A trace is read back as it was written.",
       {},
       kSmall,
       8,
       on_valid_trace(survives_json)},
      {"action-log-round-trip",
       "validator",
       "A trace, valid or not, comes back from its action log with the same verdict.",
       {},
       kSmall,
       8,
       on_valid_trace(survives_action_log)},
      {"position-log-round-trip",
       "validator",
       "A valid trace comes back from its position log, and is valid there.",
       {},
       kSmall,
       8,
       on_valid_trace(survives_position_log)},
      {"inferred-conveyor",
       "validator",
       "A valid trace stays valid with its conveyor removed and inferred.",
       {},
       kSmall.with(kSites),  // in a stream, inference is only a guess
       8,
       on_valid_trace(survives_inference)},
  };
  for (const Rule rule : validator::kRules) {
    Domain domain = kSmall;
    domain.streams_only = rule == Rule::ConveyorTime;
    properties.push_back(
        {fmt::format("rejects-{}", name_of(rule)),
         "validator",
         fmt::format("A valid plan damaged to break {} is rejected by that rule alone, at that step.",
                     name_of(rule)),
         {},
         domain,
         4,
         on_valid_trace([rule](Trial& trial, const Trace& valid) { return rejects(rule, trial, valid); })});
  }
  return properties;
}

}  // namespace gridproof::properties
