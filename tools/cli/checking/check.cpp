#include "gridproof/cli/checking/check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/cli/checking/failures.hpp"
#include "gridproof/cli/shell/console.hpp"
#include "gridproof/properties/outside/planner_command.hpp"
#include "gridproof/properties/report/formats.hpp"
#include "gridproof/properties/runner/run.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/read.hpp"

namespace gridproof::cli {
namespace {

using namespace properties;

Instance read_replay(const std::string& path) {
  Instance instance = read_instance(read_text(path));
  try {
    require_replayable(instance);
  } catch (const InputError& error) {
    throw error.in_file(display_name(path));
  }
  return instance;
}

RunOptions run_options(const CheckOptions& options) {
  RunOptions run{.runs = options.runs.value_or(options.planner_cmd ? kDefaultOutsideRuns : kDefaultRuns),
                 .seed = options.seed,
                 .shard = options.shard,
                 .limits = options.limits,
                 .exhaustive = options.exhaustive,
                 .threads = options.jobs};
  run.limits.max_rows = options.max_rows.value_or(std::max(run.limits.max_rows, run.limits.min_rows));
  run.limits.max_cols = options.max_cols.value_or(std::max(run.limits.max_cols, run.limits.min_cols));
  if (options.replay) {
    run.replay = read_replay(*options.replay);
    run.limits = kAnySize;
  }
  run.budget = watch(options.time_limit);
  return run;
}

std::vector<Property> outside_properties(const CheckOptions& options, const Budget& budget) {
  PlannerCommand command{.line = *options.planner_cmd,
                         .phases = options.phases.value_or(Phases::Both),
                         .given_arrangement = !options.no_arrangement,
                         .may_relocate = options.allow_relocations,
                         .notice = options.notice};
  command.seconds = options.planner_timeout.value_or(command.seconds);
  if (!options.list) require_start(command, budget);
  return planner_properties(outside_planner(command));
}

std::vector<Property> own_properties(const CheckOptions& options) {
  const auto subject = [&](core::Planner planner) {
    Subject made = built_in(planner);
    made.phases = options.phases.value_or(Phases::Both);
    made.notice = options.notice;
    return made;
  };
  if (options.planner) return planner_properties(subject(*options.planner));
  std::vector<Property> all =
      all_properties({subject(core::Planner::Lookahead), subject(core::Planner::Prioritized)});
  for (Property& property : z3_properties()) all.push_back(std::move(property));
  return all;
}

std::string listing(const std::vector<Property>& properties) {
  std::string text;
  for (auto property = properties.begin(); property != properties.end(); ++property) {
    if (std::ranges::find(properties, property->name, &Property::name) != property) continue;
    text += fmt::format("{:<12} {:<26} {}\n", property->group, property->name, property->statement);
  }
  return text;
}

ExitCode code_of(Conclusion conclusion) {
  if (conclusion == Conclusion::Held) return ExitCode::Yes;
  return conclusion == Conclusion::Failed ? ExitCode::No : ExitCode::Undecided;
}

}  // namespace

ExitCode run_check(const CheckOptions& options) {
  RunOptions settings = run_options(options);
  Selection selection = options.selection;
  if (options.exhaustive && selection.only.empty()) selection.only = {"complete"};
  settings.demanded = selection.only;
  // Without it a planner that crashes would only leave the other two untestable.
  const auto is_completeness = [](const std::string& name) { return name.ends_with("-complete"); };
  if (options.planner_cmd && std::ranges::any_of(selection.only, is_completeness))
    selection.only.emplace_back("answers");
  const std::vector<Property> chosen =
      select(options.planner_cmd ? outside_properties(options, settings.budget) : own_properties(options),
             selection);
  if (options.list) {
    print(listing(chosen));
    return ExitCode::Yes;
  }

  Report report = run(chosen, settings);
  // A long run's findings are printed even if they cannot be saved.
  std::exception_ptr unsaved;
  try {
    save_failures(report, options);
    if (options.junit) write_document(*options.junit, junit::to_xml("gridproof check", {to_junit(report)}));
  } catch (const OutputError&) {
    unsaved = std::current_exception();
  }
  print(options.json ? to_json(report) : to_text(report));
  tell(fmt::format("The run took {:.1f} s.", report.seconds));
  if (unsaved) std::rethrow_exception(unsaved);
  return code_of(report.conclusion());
}

}  // namespace gridproof::cli
