#include <fmt/core.h>

#include <algorithm>

#include "gridproof/properties/report/formats.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::properties {
namespace {

std::string heading(const Report& report) {
  std::string text = counted(report.cases_run, "case");
  if (report.cases_run != report.cases_planned) text += fmt::format(" of {}", report.cases_planned);
  text += report.source == CaseSource::Exhaustive ? ", exhaustive" : fmt::format(", seed {}", report.seed);
  if (report.shard.count > 1) text += fmt::format(", shard {}/{}", report.shard.index, report.shard.count);
  return text;
}

std::string property_lines(const PropertyReport& property) {
  std::string text =
      fmt::format("{:<10} {:<32} {:>9} passed", name_of(property.status()), property.title, property.passed);
  if (property.vacuous > 0) text += fmt::format(", {} did not apply", property.vacuous);
  for (const auto& [path, reach] : property.paths) {
    text +=
        fmt::format("\n{:<13}{:<30} {:>9} {}", "", path, reach.cases, reach.cases == 1 ? "case" : "cases");
    if (reach.times > reach.cases) text += fmt::format(", {} times", reach.times);
  }
  return text + "\n";
}

int median(const std::map<int, std::int64_t>& counts, std::int64_t total) {
  std::int64_t seen = 0;
  return std::ranges::find_if(counts, [&](const auto& count) { return 2 * (seen += count.second) >= total; })
      ->first;
}

std::string spread_lines(const Spread& spread) {
  if (spread.instances == 0) return {};
  std::string text = fmt::format("\n{}:\n", counted(spread.instances, "instance"));
  for (const auto& [size, counts] : spread.sizes) {
    text += fmt::format("  {:<30} {} to {}, median {}\n", size, counts.begin()->first, counts.rbegin()->first,
                        median(counts, spread.instances));
  }
  for (const auto& [corner, count] : spread.corners) {
    text += fmt::format("  {:<30} {:.1f}%\n", corner,
                        100 * static_cast<double>(count) / static_cast<double>(spread.instances));
  }
  return text;
}

std::string verdict_line(const Report& report) {
  std::string tally;
  for (const Status status : {Status::Held, Status::Failed, Status::Untestable, Status::NotRun}) {
    const auto count = std::ranges::count(report.properties, status, &PropertyReport::status);
    if (count > 0) tally += fmt::format("{}{} {}", tally.empty() ? "" : ", ", count, name_of(status));
  }
  return fmt::format("{}: {}{}. Properties: {}.", name_of(report.conclusion()), heading(report),
                     report.stopped ? "; stopped early: " + *report.stopped : "", tally);
}

junit::TestCase junit_case(const PropertyReport& property, bool stopped) {
  junit::TestCase made{.name = property.title,
                       .details = property.statement + "\n" + property_lines(property)};
  switch (property.status()) {
    case Status::Held:
      made.outcome = stopped ? junit::TestOutcome::Skipped : junit::TestOutcome::Passed;
      if (stopped) made.message = "The run was stopped early.";
      break;
    case Status::Failed:
      made.outcome = junit::TestOutcome::Failed;
      made.message = property.counterexample->failure.kind + ": " + property.counterexample->failure.message;
      made.details += describe(*property.counterexample);
      break;
    case Status::Untestable:
    case Status::NotRun:
      made.outcome = junit::TestOutcome::Skipped;
      made.message = property.reason.value_or("No case applied.");
  }
  return made;
}

}  // namespace

std::string_view name_of(Status status) {
  return std::array{"held", "failed", "untestable", "not-run"}.at(static_cast<std::size_t>(status));
}

std::string_view name_of(RunConclusion conclusion) {
  return std::array{"held", "failed", "undecided"}.at(static_cast<std::size_t>(conclusion));
}

std::string describe(const Counterexample& counterexample) {
  std::string text = fmt::format(
      "  {}: {}\n  Smallest instance found: {} (from case {}, which was {} x {}).\n",
      counterexample.failure.kind, printable(counterexample.failure.message), counterexample.summary,
      counterexample.index, counterexample.drawn_rows, counterexample.drawn_cols);
  if (!counterexample.folder.empty())
    text += fmt::format("  Saved in {}\n", printable(counterexample.folder));
  if (!counterexample.replay.empty()) text += fmt::format("  Replay: {}\n", counterexample.replay);
  if (!counterexample.repeat.empty()) text += fmt::format("  Without gridproof: {}\n", counterexample.repeat);
  return text;
}

std::string to_text(const Report& report) {
  std::string text;
  for (const PropertyReport& property : report.properties) text += property_lines(property);
  text += spread_lines(report.spread);
  const bool failed = report.conclusion() == RunConclusion::Failed;
  for (const PropertyReport& property : report.properties) {
    if (property.counterexample) {
      text += fmt::format("\n{} failed. {}\n{}", property.title, property.statement,
                          describe(*property.counterexample));
    } else if (property.reason && !failed) {
      text += fmt::format("\n{} is untestable. {}\n", property.title, printable(*property.reason));
    }
  }
  return text + "\n" + verdict_line(report) + "\n";
}

junit::Suite to_junit(const Report& report) {
  junit::Suite suite{.name = "properties",
                     .properties = {{"seed", std::to_string(report.seed)},
                                    {"shard", fmt::format("{}/{}", report.shard.index, report.shard.count)},
                                    {"cases", std::to_string(report.cases_run)}}};
  for (const PropertyReport& property : report.properties)
    suite.cases.push_back(junit_case(property, report.stopped.has_value()));
  // A server shows skipped cases as green, so an undecided run needs a case that is not.
  const bool decided = report.conclusion() != RunConclusion::Undecided;
  suite.cases.push_back({"the run reached a verdict",
                         decided ? junit::TestOutcome::Passed : junit::TestOutcome::Error,
                         decided ? "" : verdict_line(report), spread_lines(report.spread)});
  return suite;
}

}  // namespace gridproof::properties
