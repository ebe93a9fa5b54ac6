// Writes the data that player/data.js describes.
#include "gridproof/viewer/page.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

#include "gridproof/traces/report/markup.hpp"
#include "gridproof/validator/rules/submission.hpp"
#include "gridproof/viewer/assets.hpp"
#include "gridproof/viewer/recording.hpp"

namespace gridproof::viewer {
namespace {

using Json = nlohmann::json;
using validator::Verdict;

Json json_of(Cell cell) { return Json::array({cell.row, cell.col}); }

Json json_of(const std::vector<Cell>& cells) {
  Json list = Json::array();
  for (const Cell cell : cells) list.push_back(json_of(cell));
  return list;
}

Json floor_json(const Plan& plan) {
  const validator::Submission submission = validator::submission_of(plan);
  const Floor& floor = submission.floor;
  Json lines = Json::array();
  for (int row = 0; row < floor.rows(); ++row)
    lines.push_back(row > 0 && floor.line(row) == floor.line(row - 1) ? "" : floor.line(row));
  return {{"lines", std::move(lines)},
          {"size", {submission.instance.rows, submission.instance.cols}},
          {"headings", submission.headings},
          {"robotSize",
           submission.ticks ? static_cast<double>(submission.ticks->robot_size) / Ticks::kUnitsPerCell : 1.0},
          {"goals", submission.goals ? json_of(*submission.goals) : Json::array()}};
}

Json loads_of(const Instance& instance) {
  Json names = Json::array();
  for (const LoadName& name : instance.loads) names.push_back(name.text);
  return {{"names", std::move(names)},
          {"arrival", instance.arrival.value_or(Order{})},
          {"departure", instance.effective_departure()},
          {"cells", json_of(instance.arrangement.value_or(Arrangement{}))}};
}

Json clock_of(const TimeAxis& axis) {
  if (!axis.zero()) return nullptr;
  const ClockTime& zero = *axis.zero();
  return {{"zero", zero.seconds.approximate() + 60 * zero.offset_minutes},
          {"unit", axis.unit().approximate()},
          {"dated", zero.kind != ClockTime::Kind::Plain}};
}

double units_of(std::int64_t ticks, const TimeAxis& axis) {
  return static_cast<double>(ticks) / axis.ticks_per_unit();
}

Json stream_of(const Instance& instance, const TimeAxis& axis) {
  if (!instance.stream) return nullptr;
  const auto time_of = [&](Step step) {
    return units_of(axis.tick_of(instance.stream->start_of(step).seconds), axis);
  };
  PerLoad<Json> release(instance.loads.size());
  PerLoad<Json> due(instance.loads.size());
  for (std::size_t place = 0; place < instance.stream->release.size(); ++place)
    release[instance.arrival->at(place)] = time_of(instance.stream->release[place]);
  for (const Departure& entry : effective_departures(instance)) {
    for (const LoadId load : entry.loads) due[load] = time_of(entry.due);
  }
  return {{"release", Json::array_t(release)}, {"due", Json::array_t(due)}};
}

Json phase_of(const PhaseRecording& phase, const Plan& plan, const Verdict& verdict) {
  const TimeAxis axis(plan, phase.phase);
  Json json{{"name", name_of(phase.phase)},
            {"ticks", axis.ticks_per_unit()},
            {"length", phase.length},
            {"starts", Json::array()},
            {"tracks", static_cast<const std::vector<std::string>&>(phase.tracks)},
            {"journeys", static_cast<const std::vector<std::vector<std::int64_t>>&>(phase.journeys)},
            {"lulls", Json::array()},
            {"counts", nullptr},
            {"clock", clock_of(axis)},
            {"stream", stream_of(plan.trace.instance, axis)}};
  for (const auto& [cell, heading] : phase.starts) json["starts"].push_back({cell.row, cell.col, heading});
  for (const auto& [start, end] : phase.lulls) json["lulls"].push_back({start, end});
  const auto report = std::ranges::find(verdict.phases, phase.phase, &validator::PhaseReport::phase);
  if (report != verdict.phases.end()) {
    json["counts"] = {{"distance", report->distance}, {"relocations", report->relocations}};
  }
  return json;
}

/// A row of a run that starts too soon is shown as it starts, and any other once it has had its effect.
double time_of(const validator::Violation& violation, const TimeAxis& axis) {
  if (!violation.during) return violation.step.value;
  const TickSpan span = axis.span_of(violation.during->start.seconds, violation.during->end.seconds);
  const bool too_soon =
      violation.rule == validator::Rule::Overlap || violation.rule == validator::Rule::ConveyorTime;
  return units_of(too_soon ? span.start + 1 : span.end, axis);
}

std::string_view unit_of(const Plan& plan) { return plan.ticks() != nullptr ? "tick" : "step"; }

std::string when_of(const validator::Violation& violation, const Plan& plan) {
  if (plan.run && !violation.lines.empty()) return fmt::format("line {}", violation.lines.front());
  return fmt::format("{} {}", unit_of(plan), violation.step.value);
}

Json violations_of(const Verdict& verdict, const Plan& plan) {
  const std::array axes{TimeAxis(plan, Phase::Storage), TimeAxis(plan, Phase::Retrieval),
                        TimeAxis(plan, Phase::Stream)};
  Json list = Json::array();
  for (const validator::Violation& violation : verdict.violations) {
    list.push_back({{"rule", name_of(violation.rule)},
                    {"phase", name_of(violation.phase)},
                    {"time", time_of(violation, axes[static_cast<int>(violation.phase)])},
                    {"when", when_of(violation, plan)},
                    {"robots", violation.robots},
                    {"loads", violation.loads},
                    {"cell", violation.cell ? json_of(*violation.cell) : Json()},
                    {"message", violation.message},
                    {"later", violation.possibly_consequent}});
  }
  return list;
}

std::vector<std::string> notes_on(const validator::Judgement& judgement) {
  const Plan& plan = judgement.plan;
  std::vector<std::string> notes = plan.notices;
  for (const std::string& hint : judgement.hints) notes.push_back("Hint: " + hint);
  if (plan.requested() != nullptr) {
    notes.emplace_back(
        "The floor shows the actions that ran; the violations are those of the actions asked for.");
  }
  if (!plan.unchecked.empty())
    notes.push_back(fmt::format("Not checked: {}.", fmt::join(plan.unchecked, "; ")));
  return notes;
}

}  // namespace

std::optional<std::string> make_page(const validator::Judgement& judgement, const Budget& budget) {
  const Plan& plan = judgement.plan;
  const Verdict& verdict = judgement.verdict;
  if (verdict.ending == Verdict::Ending::Stopped) return std::nullopt;
  const auto phases = record(plan, budget);
  if (!phases) return std::nullopt;

  Json data{{"title", judgement.name.substr(judgement.name.rfind('/') + 1)},
            {"kind", plan.run               ? "run"
                     : plan.handles_loads() ? "plan"
                                            : "paths"},
            {"unit", plan.run ? "second" : unit_of(plan)},
            {"valid", verdict.valid()},
            {"complete", verdict.ending == Verdict::Ending::Complete},
            {"rules", name_of(verdict.rules)},
            {"notes", notes_on(judgement)},
            {"phases", Json::array()}};
  data["floor"] = floor_json(plan);
  data["loads"] = loads_of(plan.trace.instance);
  data["violations"] = violations_of(verdict, plan);
  for (const PhaseRecording& phase : *phases) data["phases"].push_back(phase_of(phase, plan, verdict));

  std::string html(empty_page());
  return html.replace(html.find(kDataMark), kDataMark.size(),
                      json_for_script(data.dump(-1, ' ', false, Json::error_handler_t::replace)));
}

}  // namespace gridproof::viewer
