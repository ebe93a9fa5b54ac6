// A key of the view keeps its meaning, since the templates of every edition read it.
#include <fmt/format.h>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/split.hpp>
#include <range/v3/view/take.hpp>

#include <algorithm>

#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/evidence/documents/documents.hpp"
#include "gridproof/evidence/traceability.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::evidence {
namespace {

constexpr std::size_t kMostViolations = 25;
constexpr std::size_t kFewNames = 12;
constexpr std::size_t kManyNames = 100;
constexpr std::size_t kMostLines = 4;
constexpr std::size_t kMostRobotsDrawn = 3;
constexpr int kMostRowsDrawn = 16;
constexpr int kMostColsDrawn = 12;

/// A number that a template can test: 0 is null.
Json if_any(std::size_t count) { return count > 0 ? Json(count) : Json(); }

Json badge_view(Grade grade, const Evidence& evidence) {
  Json badge = evidence.edition().words("badges").at(name_of(grade));
  badge["words"] = in_words(grade);
  return badge;
}

Json check_view(const Check& check, const Evidence& evidence) {
  Json view = json_of(check);
  view.update({{"name", check.name},
               {"label", evidence.edition().words("labels").value(check.stem(), "")},
               {"badge", badge_view(check.grade, evidence)},
               {"passed", check.passed()},
               {"is_told", check.grade == Grade::Warning ||
                               (check.id() == kVerdictCheck && check.grade == Grade::Failed)},
               {"is_case", check.name.ends_with("-kept") || check.name.ends_with("-broken")}});
  for (int grade = 0; grade <= static_cast<int>(Grade::NotApplicable); ++grade)
    view["is"][name_of(static_cast<Grade>(grade))] = static_cast<Grade>(grade) == check.grade;
  return view;
}

void add_checks(Json& view, const Evidence& evidence) {
  view.erase("checks");
  for (const Check& check : evidence.checks) {
    if (check.group == Group::Plan || check.group == Group::SelfTest)
      view["check"][check.id()] = check_view(check, evidence);
  }
  for (const Group group :
       {Group::Plan, Group::Rule, Group::Measure, Group::Lemma, Group::SelfTest, Group::Property}) {
    const std::vector<Check> checks = evidence.in(group);
    Json& all = view["group"][name_of(group)] = {{"badge", badge_view(summary_of(checks), evidence)},
                                                 {"finding", tally(checks) + '.'}};
    for (const Check& check : checks) all["checks"].push_back(check_view(check, evidence));
  }
  for (Json& rule : view["group"]["rule"]["checks"]) {
    const std::string name = rule["name"];
    rule["meaning"] = evidence.edition().words("rules").at(name).at("meaning");
    for (const char* twin : {"kept", "broken"})
      rule[twin] = view["check"].at(fmt::format("self-test/{}-{}", name, twin));
  }
  for (std::size_t i = 0; const TraceRow& row : traceability(evidence)) {
    const Json words = evidence.edition().words("requirements").value(row.id, Json::object());
    view["traceability"][i++].update(
        {{"badge", badge_view(row.grade, evidence)}, {"aside", row.id == "T0" || words.contains("aside")}});
  }
}

Json names_view(const Instance& instance, const std::vector<LoadId>& loads, std::size_t most) {
  Json view = {{"names", Json::array()}, {"more", if_any(loads.size() - std::min(loads.size(), most))}};
  for (const LoadId load : loads | ranges::views::take(most))
    view["names"].push_back(printable(instance.loads[load].text));
  return view;
}

Json scene_view(const validator::Scene& scene, const Instance& instance, std::optional<Cell> place = {}) {
  constexpr std::array kArrows{"↑", "→", "↓", "←"};
  Json view;
  for (const auto& [cell, ground, robots, loads] : scene.spots) {
    const Cell first = scene.spots.front().cell;
    if (cell.row == first.row) view["cols"].push_back(cell.col);
    if (cell.col == first.col) view["rows"].push_back({{"row", cell.row}});
    Json spot = {{"dock", ground == Ground::Dock},
                 {"inbound", ground == Ground::Inbound},
                 {"outbound", ground == Ground::Outbound},
                 {"aisle", ground == Ground::Aisle},
                 {"blocked", ground == Ground::Blocked},
                 {"place", cell == place},
                 {"robots", Json::array()},
                 {"loads", names_view(instance, loads, 2)["names"]}};
    for (const auto& [id, heading] : robots | ranges::views::take(kMostRobotsDrawn))
      spot["robots"].push_back(
          {{"id", index_of(id)}, {"arrow", heading ? kArrows[static_cast<int>(*heading)] : ""}});
    view["rows"].back()["cells"].push_back(spot);
  }
  return view;
}

/// The floor with its arrangement, or a stream's stock; null if it is too large for a page.
Json arrangement_view(const Instance& problem, const Floor& floor) {
  if (problem.rows > kMostRowsDrawn || problem.cols > kMostColsDrawn) return {};
  validator::Scene scene;
  for (int i = 0; i < floor.cell_count(); ++i)
    scene.spots.push_back({floor.cell(i), floor.at(floor.cell(i))});
  for (const LoadId load : problem.loads.ids()) {
    if (problem.arrangement) scene.spots[floor.index((*problem.arrangement)[load])].loads = {load};
  }
  for (const auto& [load, cell] : problem.stream.value_or(Stream{}).stock)
    scene.spots[floor.index(cell)].loads = {load};
  return scene_view(scene, problem);
}

Json site_view(const Evidence& evidence) {
  const Plan& plan = evidence.judgement.plan;
  const Instance& instance = plan.trace.instance;
  const std::string load = evidence.problem
                               ? counted(instance.loads.count(), "load")
                               : counted(evidence.judgement.verdict.phases.at(0).makespan, "step");
  Json view = {{"rows", instance.rows},
               {"cols", instance.cols},
               {"size", counted(instance.rows, "row") + " by " + counted(instance.cols, "column")},
               {"contents", counted(instance.robots.count(), "robot") + ", " + load},
               {"kind", !evidence.problem ? "map"
                        : instance.floor  ? "floor"
                                          : "grid"},
               {"is_map", !evidence.problem},
               {"is_run", plan.run.has_value()},
               {"has_headings", plan.has_headings()}};
  if (!evidence.problem) return view;
  const Instance& problem = *evidence.problem;
  const Floor floor = floor_of(problem);
  view.update({{"departure", names_view(instance, instance.effective_departure(), kFewNames)},
               {"long_departure", names_view(problem, problem.effective_departure(), kManyNames)},
               {"is_grid", floor.is_grid()},
               {"is_stream", problem.stream.has_value()},
               {"is_arranged", problem.arrangement.has_value()},
               {"storage_cells", floor.storage_count()},
               {"inbound_docks", floor.inbound_docks().size()},
               {"outbound_docks", floor.outbound_docks().size()},
               {"drawing", arrangement_view(problem, floor)}});
  if (problem.stream) view["step_seconds"] = problem.stream->step_seconds.text();
  return view;
}

void add_violations(Json& view, const Evidence& evidence) {
  const Plan& plan = evidence.judgement.plan;
  const std::vector<validator::Violation>& violations = evidence.judgement.verdict.violations;
  Json all = std::exchange(view["verdict"]["violations"], {});
  for (std::size_t i = 0; i < violations.size(); ++i) {
    const validator::Violation& violation = violations[i];
    all[i].update(
        {{"loads",
          violation.loads.empty() ? Json() : names_view(plan.trace.instance, violation.loads, kFewNames)},
         {"lines", violation.lines | ranges::views::take(kMostLines) | ranges::to_vector},
         {"picture_lines",
          violation.picture | ranges::views::split('\n') | ranges::to<std::vector<std::string>>}});
    if (i < kMostViolations) {
      view["violations"].push_back(all[i]);
      view["violations"].back()["scene"] = scene_view(violation.scene, plan.trace.instance, violation.cell);
    }
    if (!violation.picture.empty()) view["is_pictured"] = true;
  }
  view["all_violations"] = std::move(all);
  if (violations.size() > 1) view["several"] = violations.size();
  if (violations.size() > kMostViolations)
    view["unlisted"] = {{"listed", kMostViolations}, {"of", violations.size()}};
}

}  // namespace

Json view_of(const Evidence& evidence) {
  const Request& request = evidence.request;
  Json view = record_of(evidence);
  view.update({{"plan", view["request"]["inputs"][0]},
               {"look", evidence.edition().words("conclusions").at(name_of(evidence.conclusion()))},
               {"has_second_verdict", evidence.has_second_verdict()},
               {"origin", origin_of(request.build)},
               {"command", validate_command(request)},
               {"site", site_view(evidence)},
               {"verdict", evidence.verdict}});
  for (const auto& [name, version] : request.build.libraries)
    view["libraries"].push_back(name + ' ' + version);
  for (const Json& list : evidence.edition().words("caveats")) view["caveats"].push_back(list);
  for (std::size_t i = 0; const validator::PhaseReport& report : evidence.judgement.verdict.phases) {
    Json& phase = view["verdict"]["phases"][i++];
    phase.erase("conveyor");
    phase["utilisation"] = fmt::format("{:.1f}", 100 * report.utilisation);
    for (const auto& [key, delays] : {std::pair{"wait", report.wait}, {"lateness", report.lateness}}) {
      if (delays)
        phase[key] = {{"mean", fmt::format("{:.1f}", delays->mean)},
                      {"max", fmt::format("{:.1f}", delays->max)}};
    }
  }
  for (const auto& [checks, finding] : shortfalls(evidence))
    view["shortfalls"].push_back({{"checks", checks}, {"finding", finding}});
  add_checks(view, evidence);
  add_violations(view, evidence);
  return view;
}

}  // namespace gridproof::evidence
