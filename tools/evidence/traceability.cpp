#include "gridproof/evidence/traceability.hpp"

#include <algorithm>

namespace gridproof::evidence {
namespace {

TraceRow row_of(const std::string& id, const Json& words, const std::string& rule = {}) {
  TraceRow row{id, words.at("requirement"), rule};
  if (!rule.empty())
    row.links = {{Group::Property, {"rejects-" + rule}},
                 {Group::SelfTest, {rule + "-kept", rule + "-broken"}}};
  for (const auto& [group, key] : kLinks) row.links[group] = words.value(key, row.links[group]);
  return row;
}

bool is_named(const Check& check, const std::string& link) {
  return check.name == link || check.stem() == link;
}

bool names(const TraceRow& row, const Check& check) {
  return std::ranges::any_of(row.links.at(check.group),
                             [&](const std::string& link) { return is_named(check, link); });
}

/// The checks that no requirement names.
TraceRow remainder(const Evidence& evidence, const std::vector<TraceRow>& rows) {
  TraceRow rest = row_of("T0", {{"requirement", "gridproof passes its other checks."}});
  for (const Check& check : evidence.checks) {
    const auto names_it = [&](const TraceRow& row) { return names(row, check); };
    if (rest.links.contains(check.group) && std::ranges::none_of(rows, names_it) && !names_it(rest))
      rest.links[check.group].push_back(check.stem());
  }
  return rest;
}

Grade grade_of(const TraceRow& row, const Evidence& evidence) {
  Grade tool = Grade::Passed;
  for (const auto& [group, links] : row.links) {
    const std::vector<Check> checks = evidence.in(group);
    for (const std::string& link : links) {
      std::vector<Check> linked;
      std::ranges::copy_if(checks, std::back_inserter(linked),
                           [&](const Check& c) { return is_named(c, link); });
      tool = std::min(tool, summary_of(linked));
    }
  }
  if (row.rule.empty()) return tool;
  const Grade plan = evidence.find("rule/" + row.rule)->grade;
  return tool == Grade::Passed ? plan : std::min(tool, plan);
}

/// A requirement may be `on` a measure, and is then left out of evidence that has no such figure.
bool applies(const Json& words, const Evidence& evidence) {
  return !words.contains("on") || std::ranges::any_of(evidence.in(Group::Measure), [&](const Check& check) {
    return check.stem() == words.at("on").get<std::string>() && !check.facts.empty();
  });
}

}  // namespace

bool is_aside(const Check& check, const Edition& edition) {
  return std::ranges::any_of(edition.words("requirements"), [&](const Json& words) {
    return words.contains("aside") && names(row_of({}, words), check);
  });
}

std::vector<TraceRow> traceability(const Evidence& evidence) {
  std::vector<TraceRow> rows;
  for (const auto& [rule, words] : evidence.edition().words("rules").items())
    rows.push_back(row_of(words.at("id"), words, rule));
  for (const auto& [id, words] : evidence.edition().words("requirements").items()) {
    if (applies(words, evidence)) rows.push_back(row_of(id, words));
  }
  TraceRow rest = remainder(evidence, rows);
  if (std::ranges::any_of(rest.links, [](const auto& links) { return !links.second.empty(); }))
    rows.push_back(std::move(rest));
  for (TraceRow& row : rows) row.grade = grade_of(row, evidence);
  return rows;
}

}  // namespace gridproof::evidence
