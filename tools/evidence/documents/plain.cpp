// The documents that need no layout: JUnit XML, the two tables, and the summary for a terminal.
#include <fmt/format.h>

#include <algorithm>

#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/evidence/documents/documents.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/evidence/scope.hpp"
#include "gridproof/evidence/traceability.hpp"
#include "gridproof/traces/table/writer.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::evidence {
namespace {

constexpr std::size_t kMostLoadsNamed = 100;

junit::Case case_of(const Check& check) {
  const bool answered = check.outcome == Outcome::Passed || check.outcome == Outcome::Measured;
  return {.name = check.name,
          .outcome = answered                           ? junit::Outcome::Passed
                     : check.outcome == Outcome::Failed ? junit::Outcome::Failed
                                                        : junit::Outcome::Skipped,
          .message = fmt::format("{}: {}", in_words(check.outcome),
                                 check.finding.substr(0, check.finding.find('\n'))),
          .details = check.claim.empty() ? check.finding
                                         : fmt::format("To be checked: {}\n{}", check.claim, check.finding)};
}

std::string loads_named(const Instance& problem) {
  std::string text = "Loads, in order of departure:\n";
  const std::span order(problem.effective_departure());
  for (const LoadId load : order.first(std::min(order.size(), kMostLoadsNamed))) {
    text += fmt::format("  {}\n", printable(problem.loads[load].text));
  }
  if (order.size() > kMostLoadsNamed)
    text += fmt::format("  and {} more: see {}\n", order.size() - kMostLoadsNamed, kLoadsFile);
  return text;
}

junit::Suite conclusion_suite(const Evidence& evidence) {
  const Conclusion conclusion = evidence.conclusion();
  const Request& request = evidence.request;
  const junit::Case whole{.name = "conclusion",
                          .outcome = conclusion == Conclusion::Passed    ? junit::Outcome::Passed
                                     : conclusion == Conclusion::Invalid ? junit::Outcome::Failed
                                                                         : junit::Outcome::Error,
                          .message = headline(evidence),
                          .details = validator::to_text(evidence.judgement) +
                                     (evidence.problem ? loads_named(*evidence.problem) : "")};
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

std::string in_words(Outcome outcome) {
  std::string words(name_of(outcome));
  std::ranges::replace(words, '-', ' ');
  return words;
}

std::string tally(const std::vector<Check>& checks) {
  std::map<Outcome, int> counts;
  for (const Check& check : checks) ++counts[check.outcome];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [outcome, count] : counts) parts.push_back(fmt::format("{} {}", count, in_words(outcome)));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string to_junit(const Evidence& evidence) {
  std::vector<junit::Suite> suites{conclusion_suite(evidence)};
  for (const Check& check : evidence.checks) {
    if (suites.back().name != name_of(check.group)) suites.push_back({std::string(name_of(check.group))});
    suites.back().cases.push_back(case_of(check));
  }
  return junit::to_xml("gridproof certify", suites);
}

std::string traceability_csv(const Evidence& evidence) {
  const auto spaced = [](const std::vector<std::string>& names) {
    return fmt::format("{}", fmt::join(names, " "));
  };
  CsvWriter csv({"id", "requirement", "rule", "lemma", "property", "test", "outcome"});
  for (const TraceRow& row : traceability(evidence)) {
    csv.text(row.id).text(row.requirement).text(row.rule);
    csv.text(spaced(row.lemmas)).text(spaced(row.properties)).text(spaced(row.tests));
    csv.text(name_of(row.outcome)).end_row();
  }
  return std::move(csv).str();
}

std::string loads_csv(const Instance& problem) {
  const auto ranks_in = [&](const Order& order) {
    PerLoad<int> ranks(problem.loads.size());
    for (int rank = 0; const LoadId load : order) ranks[load] = ++rank;
    return ranks;
  };
  const PerLoad<int> arrival = ranks_in(problem.arrival.value_or(Order{}));
  const PerLoad<int> planned = ranks_in(problem.departure);
  const PerLoad<int> actual = ranks_in(problem.effective_departure());

  CsvWriter csv({"load", "arrival", "departure", "actual_departure", "row", "col"});
  const auto put = [&](bool known, int number) { known ? csv.integer(number) : csv.text(""); };
  for (const LoadId load : problem.departure) {
    const Cell cell = problem.arrangement ? (*problem.arrangement)[load] : Cell{};
    csv.text(problem.loads[load].text);
    put(problem.arrival.has_value(), arrival[load]);
    put(true, planned[load]);
    put(problem.actual_departure.has_value(), actual[load]);
    put(problem.arrangement.has_value(), cell.row);
    put(problem.arrangement.has_value(), cell.col);
    csv.end_row();
  }
  return std::move(csv).str();
}

std::string to_summary(const Evidence& evidence) {
  std::string text = fmt::format("{}: {}", evidence.request.inputs.front().name, headline(evidence));
  const auto line = [&](std::string_view label, std::string_view words) {
    text += fmt::format("\n  {:<16}{}", label, printable(words));
  };
  line("validator", evidence.find(kVerdictCheck)->finding);
  line("second verdict", evidence.find(kSecondVerdictCheck)->finding);
  for (const Check& check : evidence.in(Group::Measure)) {
    if (check.outcome != Outcome::NotApplicable)
      line(check.name.substr(0, check.name.find('/')), check.finding);
  }
  line("lemmas", tally(evidence.in(Group::Lemma)));
  line("self-test", tally(evidence.in(Group::SelfTest)));
  line("properties", tally(evidence.in(Group::Property)));
  for (const std::string& phrase : not_covered(evidence)) line("not checked", phrase);
  return text;
}

}  // namespace gridproof::evidence
