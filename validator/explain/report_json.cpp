#include <nlohmann/json.hpp>

#include <charconv>
#include <cmath>

#include "gridproof/validator/explain/report.hpp"

namespace gridproof::validator {
namespace {

using Json = nlohmann::ordered_json;

std::string dumped(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace); }

/// A number too long for 64 bits is written as text, which names the same load.
Json json_of(const LoadName& name) {
  std::int64_t number = 0;
  const bool fits =
      std::from_chars(name.text.data(), name.text.data() + name.text.size(), number).ec == std::errc{};
  return name.is_number && fits && std::to_string(number) == name.text ? Json(number) : Json(name.text);
}

/// To six places, and with no point if it is whole.
Json rounded(double number) {
  const bool whole = number == std::floor(number) && std::abs(number) < 1e15;
  return whole ? Json(static_cast<std::int64_t>(number)) : Json(std::round(number * 1e6) / 1e6);
}

Json json_of(Delays delays) { return {{"mean", rounded(delays.mean)}, {"max", rounded(delays.max)}}; }
Json json_of(Seconds span) { return Json::parse(span.text()); }

Json json_of(const Following& closest) {
  return {{"seconds", json_of(closest.gap)},
          {"cell", {closest.cell.row, closest.cell.col}},
          {"follower", index_of(closest.follower)},
          {"leader", index_of(closest.leader)},
          {"at", to_text(closest.at)},
          {"lines", {closest.follower_line, closest.leader_line}}};
}

Json json_of(const std::vector<ConveyorEvent>& events, const Plan& plan) {
  Json list = Json::array();
  for (const auto [step, load] : events)
    list.push_back(Json::array({step.value, json_of(plan.trace.instance.loads[load])}));
  return list;
}

/// As text, which keeps every digit.
void add_span(Json& json, const ClockSpan& span) {
  json["start"] = to_text(span.start);
  json["end"] = to_text(span.end);
}

Json json_of(const Violation& violation, const Plan& plan) {
  Json json = {{"rule", name_of(violation.rule)},
               {"phase", name_of(violation.phase, plan)},
               {"step", violation.step.value},
               {"robots", Json::array()},
               {"loads", Json::array()},
               {"cell", violation.cell ? Json{violation.cell->row, violation.cell->col} : Json()},
               {"message", violation.message},
               {"possibly_consequent", violation.possibly_consequent}};
  for (const RobotId robot : violation.robots) json["robots"].push_back(index_of(robot));
  for (const LoadId load : violation.loads) json["loads"].push_back(json_of(plan.trace.instance.loads[load]));
  if (!violation.lines.empty()) {
    json["line"] = violation.lines.front();
    json["lines"] = violation.lines;
  }
  if (violation.during) add_span(json, *violation.during);
  if (!violation.picture.empty()) json["picture"] = violation.picture;
  return json;
}

Json json_of(const PhaseReport& report, const Plan& plan) {
  Json json = {{"phase", name_of(report.phase, plan)},
               {"makespan", report.makespan},
               {"distance", report.distance},
               {"turns", report.turns},
               {"waits", report.waits},
               {"relocations", report.relocations},
               {"utilisation", std::round(report.utilisation * 1e6) / 1e6},
               {"conveyor_inferred", report.inferred_conveyor.has_value()}};
  if (report.sum_of_costs) json["sum_of_costs"] = *report.sum_of_costs;
  if (report.wait) json["wait"] = json_of(*report.wait);
  if (report.lateness) json["lateness"] = json_of(*report.lateness);
  if (report.run) {
    json["makespan"] = json_of(report.run->span.length());
    json["waits"] = nullptr;
    json["rows"] = report.makespan;
    add_span(json, report.run->span);
    json["least_following"] = report.run->closest ? json_of(*report.run->closest) : Json();
  }
  if (!report.inferred_conveyor) return json;
  if (report.phase == Phase::Stream) {
    json["pushes"] = json_of(report.inferred_pushes, plan);
    json["receipts"] = json_of(report.inferred_receipts, plan);
  } else {
    json["conveyor"] = json_of(*report.inferred_conveyor, plan);
  }
  return json;
}

template <class Item>
Json list_of(const std::vector<Item>& items, const Plan& plan) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(json_of(item, plan));
  return list;
}

}  // namespace

std::string to_json(const Judgement& judgement) {
  const Plan& plan = judgement.plan;
  const Verdict& verdict = judgement.verdict;
  Json exercised = Json::object();
  for (const Rule rule : kRules) {
    const RuleUse use = verdict.uses[rule];
    exercised[std::string(name_of(rule))] = use.applies ? Json(use.exercised) : Json();
  }
  return dumped({{"format", kVerdictFormat},
                 {"file", judgement.name},
                 {"valid", verdict.valid()},
                 {"result", result_of(verdict)},
                 {"complete", verdict.ending == Verdict::Ending::Complete},
                 {"violations", list_of(verdict.violations, plan)},
                 {"phases", list_of(verdict.phases, plan)},
                 {"hints", judgement.hints},
                 {"plan_format", gridproof::name_of(plan.format)},
                 {"robots", plan.trace.instance.robots.size()},
                 {"loads", plan.trace.instance.loads.size()},
                 {"rules", name_of(verdict.rules)},
                 {"exercised", exercised},
                 {"notices", plan.notices},
                 {"not_checked", plan.unchecked}});
}

std::string to_json(const std::string& name, std::string_view result, const InputError& error) {
  const InputError::Parts& parts = error.parts();
  return dumped(
      {{"format", kVerdictFormat},
       {"file", name},
       {"valid", false},
       {"result", result},
       {"complete", false},
       {"violations", Json::array()},
       {"phases", Json::array()},
       {"error",
        {{"file", parts.file}, {"place", parts.place}, {"cause", parts.cause}, {"remedy", parts.remedy}}}});
}

}  // namespace gridproof::validator
