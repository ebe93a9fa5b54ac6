// The documents that need no layout: JUnit XML, the two tables, and the summary for a terminal.
#include <fmt/format.h>

#include <algorithm>

#include "gridproof/evidence/documents/documents.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/evidence/traceability.hpp"
#include "gridproof/traces/report/junit.hpp"
#include "gridproof/traces/table/writer.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::evidence {
namespace {

junit::TestCase case_of(const Check& check) {
  const bool answered = check.grade == Grade::Passed || check.grade == Grade::Measured;
  return {.name = check.name,
          .outcome = answered                       ? junit::TestOutcome::Passed
                     : check.grade == Grade::Failed ? junit::TestOutcome::Failed
                                                    : junit::TestOutcome::Skipped,
          .message =
              fmt::format("{}: {}", in_words(check.grade), check.finding.substr(0, check.finding.find('\n'))),
          .details = check.claim.empty() ? check.finding
                                         : fmt::format("To be checked: {}\n{}", check.claim, check.finding)};
}

junit::Suite conclusion_suite(const Evidence& evidence, std::string details) {
  const Conclusion conclusion = evidence.conclusion();
  const Request& request = evidence.request;
  const junit::TestCase whole{.name = "conclusion",
                              .outcome = conclusion == Conclusion::Passed    ? junit::TestOutcome::Passed
                                         : conclusion == Conclusion::Invalid ? junit::TestOutcome::Failed
                                                                             : junit::TestOutcome::Error,
                              .message = headline(evidence),
                              .details = std::move(details)};
  return {"evidence",
          {whole},
          {{"plan", request.inputs.front().name},
           {"sha256", sha256(request.inputs.front().bytes)},
           {"version", request.build.version},
           {"source", origin_of(request.build)},
           {"created", timestamp(request)},
           {"seed", std::to_string(request.seed)}}};
}

}  // namespace

std::string headline(const Evidence& evidence) {
  return evidence.edition().words("conclusions").at(name_of(evidence.conclusion())).at("headline");
}

std::string in_words(Grade grade) {
  std::string words(name_of(grade));
  std::ranges::replace(words, '-', ' ');
  return words;
}

std::string tally(const std::vector<Check>& checks) {
  std::map<Grade, int> counts;
  for (const Check& check : checks) ++counts[check.grade];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [grade, count] : counts) parts.push_back(fmt::format("{} {}", count, in_words(grade)));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string to_junit(const Evidence& evidence, std::string details) {
  std::vector<junit::Suite> suites{conclusion_suite(evidence, std::move(details))};
  for (const Check& check : evidence.checks) {
    if (suites.back().name != name_of(check.group)) suites.push_back({std::string(name_of(check.group))});
    suites.back().cases.push_back(case_of(check));
  }
  std::string xml = junit::to_xml("gridproof certify", suites);
  if (evidence.edition().words("junit_root_counts_skipped") == true) {
    const auto is_skipped = [](const Check& check) {
      return case_of(check).outcome == junit::TestOutcome::Skipped;
    };
    xml.insert(xml.find(">\n  <testsuite "),
               fmt::format(" skipped=\"{}\"", std::ranges::count_if(evidence.checks, is_skipped)));
  }
  return xml;
}

std::string traceability_csv(const Evidence& evidence) {
  CsvWriter csv({"id", "requirement", "rule", "lemma", "property", "test", "outcome"});
  for (const TraceRow& row : traceability(evidence)) {
    csv.text(row.id).text(row.requirement).text(row.rule);
    for (const auto& [group, key] : kLinks) csv.text(fmt::to_string(fmt::join(row.links.at(group), " ")));
    csv.text(name_of(row.grade)).end_row();
  }
  return std::move(csv).str();
}

std::string loads_csv(const Instance& problem) {
  enum Column : std::uint8_t { kArrival, kDeparture, kActual, kRow, kCol, kColumns };
  PerLoad<std::array<std::optional<int>, kColumns>> table(problem.loads.size());
  const auto rank = [&](Column column, const std::vector<Departure>& entries) {
    for (int place = 1; const Departure& entry : entries) {
      for (const LoadId load : entry.loads) table[load][column] = place;
      ++place;
    }
  };
  const auto put = [&](LoadId load, Cell cell) {
    std::tie(table[load][kRow], table[load][kCol]) = std::pair(cell.row, cell.col);
  };
  for (int place = 0; const LoadId load : problem.arrival.value_or(Order{})) table[load][kArrival] = ++place;
  rank(kDeparture, forecast_departures(problem));
  if (problem.actual_departure) rank(kActual, effective_departures(problem));
  if (problem.stream) {
    for (const auto& [load, cell] : problem.stream->stock) put(load, cell);
  }
  Order order = problem.departure;
  for (const LoadId load : problem.loads.ids()) {
    if (problem.arrangement) put(load, (*problem.arrangement)[load]);
    if (!table[load][kDeparture]) order.push_back(load);
  }

  CsvWriter csv({"load", "arrival", "departure", "actual_departure", "row", "col"});
  for (const LoadId load : order) {
    csv.text(problem.loads[load].text);
    for (const std::optional<int> number : table[load]) number ? csv.integer(*number) : csv.text("");
    csv.end_row();
  }
  return std::move(csv).str();
}

std::vector<std::pair<std::string, std::string>> shortfalls(const Evidence& evidence) {
  std::map<std::string, std::vector<std::string>> ids_by_finding;
  for (const Check& check : evidence.checks) {
    const bool falls_short =
        check.grade == Grade::Failed ? check.group > Group::Rule : check.required && !check.passed();
    if (falls_short) ids_by_finding[check.finding].push_back(check.id());
  }
  std::vector<std::pair<std::string, std::string>> list;
  for (const auto& [finding, ids] : ids_by_finding)
    list.emplace_back(ids.front() + (ids.size() > 1 ? fmt::format(" and {} more", ids.size() - 1) : ""),
                      finding);
  return list;
}

std::string to_summary(const Evidence& evidence) {
  std::string text = fmt::format("{}: {}", evidence.request.inputs.front().name, headline(evidence));
  const auto line = [&](std::string_view label, std::string_view words) {
    text += fmt::format("\n  {:<16}{}", label, printable(words));
  };
  for (const Group group : {Group::Plan, Group::Measure}) {
    for (const Check& check : evidence.in(group)) {
      if (check.grade != Grade::NotApplicable) line(check.stem(), check.finding);
    }
  }
  line("lemmas", tally(evidence.in(Group::Lemma)));
  line("self-test", tally(evidence.in(Group::SelfTest)));
  line("properties", tally(evidence.in(Group::Property)));
  for (const auto& [checks, finding] : shortfalls(evidence)) line("not passed", checks + ". " + finding);
  for (const std::string& phrase : evidence.not_covered()) line("not checked", phrase);
  return text;
}

}  // namespace gridproof::evidence
