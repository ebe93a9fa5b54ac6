// Which claims are made of a planner, and the tests of those that need only one plan.
#include <fmt/core.h>

#include <algorithm>

#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/catalogue/replanning.hpp"
#include "gridproof/properties/catalogue/streams.hpp"
#include "gridproof/properties/generators/room.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::properties {
namespace {

void count_hard_paths(Trial& trial, const Judged& judged, Phase phase) {
  const auto effort = std::ranges::find(judged.attempt.effort, phase, &core::PhaseEffort::phase);
  if (effort == judged.attempt.effort.end()) return;
  trial.count("a failed search", effort->counts.failed_searches);
  trial.count("a robot moved aside", effort->counts.robots_moved_aside);
  trial.count("a forced haul", effort->counts.forced_hauls);
  if (phase == Phase::Storage) return;
  trial.count("parked under another load", effort->counts.parked_under_other_load);
  trial.count("parked at the back of a column", effort->counts.parked_in_back_row);
}

/// Whether `phase` of the plan is valid, and is direct unless it `may_relocate`.
Finding judge_phase(Trial& trial, const Judged& judged, Phase phase, bool may_relocate) {
  if (auto fault = judged.fault()) {
    const bool in_later_phase = judged.trace() != nullptr && judged.verdict.violations.front().phase > phase;
    if (!in_later_phase) return std::move(*fault);
  }
  const auto report = std::ranges::find(judged.verdict.phases, phase, &validator::PhaseReport::phase);
  if (report == judged.verdict.phases.end()) return judged.fault().value();
  count_hard_paths(trial, judged, phase);
  if (may_relocate) {
    trial.count("a relocation", report->relocations);
  } else if (report->relocations > 0) {
    return judged.failure("relocation", fmt::format("The {} plan is valid but relocates loads: {} in all.",
                                                    name_of(phase), report->relocations));
  }
  return Held{};
}

Finding answers(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  return judged.trace() == nullptr ? Finding(judged.fault().value()) : Held{};
}

Finding stores(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  if (judged.trace() != nullptr) {
    // No other property would answer for a bad retrieval that was not asked for.
    if (!judged.verdict.valid() && subject.phases == Phases::Storage) return judged.fault().value();
    return judge_phase(trial, judged, Phase::Storage, subject.may_relocate);
  }
  if (!subject.takes_requests) return no_valid_plan(judged);
  // Either phase may have been the one that failed.
  const PlanRequest request{Phases::Storage, std::nullopt, trial.budget()};
  return judge_phase(trial, judge(subject, trial.instance(), request), Phase::Storage, subject.may_relocate);
}

Finding retrieves(Trial& trial, const Subject& subject, bool may_relocate) {
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid() && includes(subject.phases, Phase::Storage)) {
    const bool stored = judged.trace() != nullptr
                            ? judged.verdict.violations.front().phase == Phase::Retrieval
                            : std::holds_alternative<Held>(stores(trial, subject));
    if (!stored) return no_valid_plan(judged);
  }
  if (judged.trace() == nullptr && !subject.takes_requests) return no_valid_plan(judged);
  return judge_phase(trial, judged, Phase::Retrieval, may_relocate);
}

Finding retrieves_as_planned(Trial& trial, const Subject& subject) {
  return retrieves(trial, subject, subject.may_relocate);
}

Finding retrieves_alone(Trial& trial, const Subject& subject) {
  PlanRequest request = trial.request(subject);
  request.phases = Phases::Retrieval;
  return judge_phase(trial, judge(subject, trial.instance(), request), Phase::Retrieval,
                     subject.may_relocate);
}

Finding retrieves_in_any_order(Trial& trial, const Subject& subject) {
  const Instance& instance = trial.instance();
  const Blueprint blueprint = blueprint_of(instance);
  const bool blocked =
      blueprint.actual_departure &&
      !longest_way_out(blueprint.floor, *blueprint.actual_departure, blueprint.actual_trucks);
  if (blocked && trial.random().chance(0.3)) {
    PlanRequest request = trial.request(subject);
    request.phases = Phases::Retrieval;
    return judge_phase(trial, judge(subject, instance, request), Phase::Retrieval, true);
  }
  return retrieves(trial, subject, blocked);
}

/// Beyond what is promised: any order and any stream on any floor, and often more robots than there is room
/// for.
Finding is_never_wrong(Trial& trial, const Subject& subject) {
  Instance instance = trial.instance();
  core::Random random = trial.random();
  const Floor floor = floor_of(instance);
  if (random.chance(0.3))
    instance.robots = default_robots(floor, random.between(instance.robots.count(), floor.open_count()));
  auto fault = judge(subject, instance, trial.request(subject)).fault();
  const bool gave_up = fault && fault->kind == "no-plan";
  trial.count("no plan", gave_up ? 1 : 0);
  if (!fault || gave_up) return Held{};
  fault->exhibits.push_back({"other-instance.json", to_json(instance)});
  return std::move(*fault);
}

/// Moving a robot aside and forcing a haul are safety nets that the paper lacks, and would hide a fault in
/// its algorithms.
Finding needs_no_net(Trial& trial, const Subject& subject) {
  // Theorem 2 parks robots off the ways out of the last loads, which a short notice would hide.
  const Judged judged = judge(subject, trial.instance(), {subject.phases, std::nullopt, trial.budget()});
  if (!judged.verdict.valid()) return no_valid_plan(judged);
  for (const core::PhaseEffort& effort : judged.attempt.effort) {
    if (effort.counts.robots_moved_aside + effort.counts.forced_hauls == 0) continue;
    const bool forced = effort.counts.forced_hauls > 0;
    return judged.failure(
        forced ? "forced-haul" : "moved-aside",
        fmt::format("The paper's {} algorithm came to a stop, and {}.", name_of(effort.phase),
                    forced ? "a haul had to be forced" : "a robot had to be moved aside"));
  }
  return Held{};
}

Finding respects_lower_bound(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid()) return no_valid_plan(judged);
  Trace trace = *judged.trace();
  if (!trace.instance.arrangement && !subject.arranges)
    trace.instance.arrangement = trial.instance().arrangement;
  if (!trace.instance.arrangement && !trace.instance.stream) return Vacuous{};
  for (const validator::PhaseReport& report : judged.verdict.phases) {
    const std::int64_t bound = core::makespan_lower_bound(trace, report.phase);
    trial.count("the bound met exactly", report.makespan == bound ? 1 : 0);
    if (report.makespan >= bound) continue;
    return judged.failure("under-bound",
                          fmt::format("A valid {} plan takes {} steps, under the lower bound of {}.",
                                      name_of(report.phase), report.makespan, bound));
  }
  return Held{};
}

}  // namespace

std::vector<Property> planner_properties(const Subject& subject) {
  const bool retrieval = includes(subject.phases, Phase::Retrieval);
  const bool own = subject.takes_requests;
  const Wider trucks = subject.wider & Wider{.trucks = true};
  const Domain usual = kAnySize.with(subject.wider & kSites);
  const Domain blocked{.max_rows = kMaxSide,
                       .min_cols = 2,
                       .max_cols = kMaxSide,
                       .departures = ActualOrder::Any,
                       .wider = trucks};
  const Domain anything{.max_cells = 16, .departures = ActualOrder::Any, .wider = subject.wider};
  const Domain streams{.max_rows = kMaxSide,
                       .min_cols = 2,
                       .max_cols = kMaxSide,
                       .wider = {.trucks = trucks.trucks, .streams = true},
                       .streams_only = true};
  std::vector<Property> properties;
  const auto claim = [&](bool made, const char* name, const char* group, Domain domain, int stride,
                         Finding (*test)(Trial&, const Subject&), const char* statement) {
    if (!made) return;
    properties.push_back({name, group, statement, subject.name, domain, stride,
                          [subject, test](Trial& trial) { return test(trial, subject); }});
  };
  claim(!own, "answers", "complete", usual, 1, answers,
        "The program ends in time, with exit code 0 and a plan that can be read.");
  claim(includes(subject.phases, Phase::Storage), "storage-complete", "complete", usual, 1, stores,
        "Any satisfying arrangement is stored by a valid plan with no relocation (Theorem 1).");
  claim(retrieval, "retrieval-complete", "complete", usual, 1, retrieves_as_planned,
        "Any order that the robustness covers is retrieved by a valid plan with no relocation (Theorem 2).");
  claim(subject.name == built_in(core::Planner::Prioritized).name, "paper-suffices", "planner",
        {.max_rows = kMaxSide, .max_cols = kMaxSide, .full_only = true, .default_starts = true}, 4,
        needs_no_net,
        "On a full grid with default starts and notice, Algorithms 1 and 2 need no robot moved aside and no "
        "haul forced.");
  claim(own && retrieval, "retrieval-alone", "planner", usual, 4, retrieves_alone,
        "Retrieval is complete from any starting poses, not only from where storage ends.");
  claim(own && retrieval, "any-departure", "planner", blocked, 4, retrieves_in_any_order,
        "On a grid of two or more columns any departure order is served, with relocations only if a load is "
        "blocked.");
  claim(retrieval, "online", "planner", usual, 4, ignores_unrevealed_perturbation,
        "No step depends on a departure that has not been revealed.");
  claim(own && retrieval, "online-blocked", "planner", blocked, 8, ignores_unrevealed_reordering,
        "The same holds when departures go past what the arrangement tolerates.");
  claim(true, "deterministic", "planner", usual, 8, repeats_itself, "The same input gives the same plan.");
  claim(true, "renaming", "planner", usual, 8, ignores_names, "Renaming the loads changes nothing else.");
  claim(true, "lower-bound", "planner", usual, 1, respects_lower_bound,
        "No makespan is under the lower bound.");
  claim(own && subject.wider.floors, "never-wrong", "planner", anything, 8, is_never_wrong,
        "Where no plan is promised, the planner gives a valid plan or none, in time.");
  claim(subject.wider.streams, "stream-complete", "stream", streams, 4, finishes_stream,
        "On a grid of two or more columns, a stream that never outnumbers the cells is finished by a valid "
        "plan.");
  claim(subject.wider.streams, "foresight", "stream", streams, 8, ignores_the_unforeseen,
        "No step of a stream depends on what is beyond the foresight, whether or not the forecast is right.");
  claim(subject.wider.streams, "stream-renaming", "stream", streams, 16, ignores_names,
        "Renaming a stream's loads changes nothing else.");
  claim(subject.wider.streams, "stream-bound", "stream", streams, 4, respects_lower_bound,
        "No stream ends before its lower bound.");
  return properties;
}

}  // namespace gridproof::properties
