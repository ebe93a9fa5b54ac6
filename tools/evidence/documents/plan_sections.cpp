#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/evidence/documents/sections.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/explain/guide.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::evidence {
namespace {

constexpr std::size_t kMostViolations = 25;
constexpr std::size_t kMostNames = 12;
constexpr int kMostRowsDrawn = 16;
constexpr int kMostColsDrawn = 12;

template <class Item>
std::span<const Item> first_of(const std::vector<Item>& items, std::size_t most) {
  return std::span(items).first(std::min(items.size(), most));
}

Html load_names(const Instance& instance, const std::vector<LoadId>& loads) {
  Html names;
  for (const LoadId load : first_of(loads, kMostNames)) {
    names += (names.str().empty() ? "" : ", ") + element("bdi", code(printable(instance.loads[load].text)));
  }
  return loads.size() > kMostNames ? names + fmt::format(" and {} more", loads.size() - kMostNames) : names;
}

Html described(const validator::Violation& violation, const Plan& plan) {
  Html html = violation.message;
  if (violation.possibly_consequent) html += " This may follow from an earlier violation.";
  if (!violation.loads.empty())
    html += element("p.note", "Loads: " + load_names(plan.trace.instance, violation.loads));
  if (!violation.lines.empty())
    html += element("p.note", fmt::format("Line {} of the plan.", violation.lines.front()));
  if (!violation.picture.empty()) html += element("pre", violation.picture);
  return html;
}

Html phases_table(const validator::Judgement& judgement) {
  std::vector<Row> rows;
  for (const validator::PhaseReport& report : judgement.verdict.phases) {
    rows.push_back({validator::name_of(report.phase, judgement.plan), std::to_string(report.makespan),
                    std::to_string(report.distance), std::to_string(report.turns),
                    std::to_string(report.waits), std::to_string(report.relocations),
                    fmt::format("{:.1f}%", 100 * report.utilisation)});
  }
  if (rows.empty()) return {};
  return table({{"Phase, as written"},
                {"Makespan", "number"},
                {"Distance", "number"},
                {"Turns", "number"},
                {"Waits", "number"},
                {"Relocations", "number"},
                {"Utilisation", "number"}},
               rows);
}

Html drawn(const Instance& problem) {
  std::vector<Row> names(problem.rows, Row(problem.cols));
  for (const LoadId load : problem.loads.ids()) {
    const Cell cell = (*problem.arrangement)[load];
    names.at(cell.row).at(cell.col) = printable(problem.loads[load].text);
  }
  Html head = element("th", "");
  Html io_row = element("th", std::to_string(problem.rows));
  for (int col = 0; col < problem.cols; ++col) {
    head += element("th", std::to_string(col));
    io_row += element("td.io", "I/O");
  }
  Html rows = element("tr", head);
  for (int row = 0; row < problem.rows; ++row) {
    Html cells = element("th", std::to_string(row));
    for (const Html& name : names[row]) cells += element("td", name);
    rows += element("tr", cells);
  }
  return element("table.floor", rows + element("tr", io_row));
}

Html arrangement(const std::optional<Instance>& problem) {
  if (!problem || !problem->arrangement) return {};
  const Html listed =
      element("p.note", link_to(kLoadsFile) + " has each load's cell and its place in each order.");
  if (problem->rows > kMostRowsDrawn || problem->cols > kMostColsDrawn) return listed;
  return element("div.keep",
                 element("h3", "The arrangement, with the back row on top") + drawn(*problem) + listed);
}

Html checks_table(const std::vector<Check>& checks) {
  std::vector<Row> rows;
  rows.reserve(checks.size());
  for (const Check& check : checks) {
    rows.push_back({code(check.name), badge(check.outcome),
                    check.finding + element("p.note", check.claim) + files_note(check)});
  }
  return table({{"Check", "name"}, {"Outcome"}, {"Finding", "wide"}}, rows);
}

}  // namespace

Html violations_section(const Evidence& evidence) {
  const auto& [name, plan, verdict, hints] = evidence.judgement;
  std::vector<Row> rows;
  for (const validator::Violation& violation : first_of(verdict.violations, kMostViolations)) {
    rows.push_back(
        {fmt::format("{} step {}", validator::name_of(violation.phase, plan), violation.step.value),
         code(name_of(violation.rule)), described(violation, plan)});
  }
  Html html = table({{"When", "name"}, {"Rule", "name"}, {"Violation", "wide"}}, rows);
  if (!verdict.violations.front().picture.empty()) {
    html += element("p.note",
                    "A picture shows the floor after the step: [ ] is the place, 0> robot 0 and its heading, "
                    "# a load, @ an obstacle.");
  }
  if (verdict.violations.size() > kMostViolations) {
    html += element(
        "p", fmt::format("These are the first {} of the {} in ", kMostViolations, verdict.violations.size()) +
                 link_to(kVerdictFile) + ".");
  }
  if (!evidence.request.terms.all)
    html += element("p.note", "The replay ends with the first step that breaks a rule.");
  for (const std::string& hint : hints)
    html += element("p", "Hint, which does not change the verdict: " + hint);
  return html;
}

Html inputs_section(const Evidence& evidence) {
  std::vector<Row> files;
  for (const Input& input : evidence.request.inputs) {
    files.push_back({link_to(input.path()),
                     input.name + element("p.note", "SHA-256 " + code(sha256(input.bytes))),
                     std::to_string(input.bytes.size())});
  }
  const Plan& plan = evidence.judgement.plan;
  const Instance& instance = plan.trace.instance;
  std::vector<Row> facts{
      {"Read as", gridproof::name_of(plan.format)},
      {"Floor", fmt::format("{} by {}, {}", counted(instance.rows, "row"), counted(instance.cols, "column"),
                            plan.imported ? "an imported map" : "with an I/O row and a conveyor in front")},
      {"Robots", std::to_string(instance.robots.count())}};
  if (evidence.problem) {
    facts.push_back({"Loads", std::to_string(instance.loads.count())});
    facts.push_back({"Order of departure", load_names(instance, instance.effective_departure())});
  }
  facts.push_back({"Rules", name_of(evidence.judgement.verdict.rules)});
  facts.push_back({"Options", code(validate_command(evidence.request))});
  return table({{"Copy in this folder", "name"}, {"Given as", "wide"}, {"Bytes", "number"}}, files) +
         fields(facts) + bullets(plan.notices);
}

Html rules_section(const Evidence& evidence) {
  std::vector<Row> rows;
  for (const Check& check : evidence.in(Group::Rule)) {
    const std::string_view meaning =
        validator::guide_to(validator::rule_named(check.name).value()).broken_when;
    const bool counted = check.outcome != Outcome::NotApplicable;
    const bool explained = check.outcome != Outcome::Undecided && !check.finding.empty();
    rows.push_back({code(check.name), meaning, counted ? check.fact("exercised") : "",
                    badge(check.outcome) + (explained ? element("p.note", check.finding) : Html())});
  }
  Html lead = "A rule is exercised each time that the plan does something that could break it.";
  if (!evidence.judgement.verdict.valid())
    lead += " An undecided rule was not broken before the plan failed.";
  Html sources;
  for (const Check& check : evidence.in(Group::Plan)) {
    for (const std::string& path : check.files) {
      sources += (check.id() == kVerdictCheck ? "The validator's verdict is " : " Z3's query is ") +
                 link_to(path) + ".";
    }
  }
  return element("p.lead", lead) +
         table({{"Rule", "name"}, {"Broken when"}, {"Exercised", "number"}, {"Outcome", "reason"}}, rows) +
         element("p.note", sources);
}

Html measures_section(const Evidence& evidence) {
  return phases_table(evidence.judgement) + checks_table(evidence.in(Group::Measure)) +
         arrangement(evidence.problem);
}

}  // namespace gridproof::evidence
