#include "gridproof/cli/checking/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>

#include "gridproof/cli/checking/failures.hpp"
#include "gridproof/cli/shell/console.hpp"
#include "gridproof/cli/shell/proved_checker.hpp"
#include "gridproof/properties/mapf/path_problem.hpp"
#include "gridproof/properties/outside/planner_command.hpp"
#include "gridproof/properties/report/formats.hpp"
#include "gridproof/properties/runner/run.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::cli {
namespace {

using namespace properties;

/// A planner has a session of its own, so it would outlive gridproof. A hang-up or a quit therefore ends the
/// run as Ctrl-C does, however often it comes. Under `nohup` a hang-up stays ignored.
void stop_on_hang_up() {
  struct sigaction action{};
  action.sa_handler = [](int /*signal*/) {
    static std::atomic<bool> passed_on = false;
    if (!passed_on.exchange(true)) raise(SIGTERM);
  };
  for (const int signal : {SIGHUP, SIGQUIT}) {
    struct sigaction inherited{};
    if (sigaction(signal, nullptr, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
      sigaction(signal, &action, nullptr);
  }
}

Program program_of(const CheckOptions& options) {
  return {*options.planner_cmd, options.planner_timeout.value_or(Program().seconds)};
}

RunOptions run_options(const CheckOptions& options, const ProblemKind& problem) {
  const int outside_runs = options.path_finding ? kDefaultSolverRuns : kDefaultOutsideRuns;
  RunOptions run{.runs = options.runs.value_or(options.planner_cmd ? outside_runs : kDefaultRuns),
                 .seed = options.seed,
                 .shard = options.shard,
                 .limits = options.limits,
                 .exhaustive = options.exhaustive,
                 .threads = options.jobs,
                 .problem = &problem};
  run.limits.max_rows = options.max_rows.value_or(std::max(run.limits.max_rows, run.limits.min_rows));
  run.limits.max_cols = options.max_cols.value_or(std::max(run.limits.max_cols, run.limits.min_cols));
  if (options.replay) {
    run.replay = problem.read(read_text(*options.replay));
    run.limits = kAnySize;
  }
  run.budget = watch(options.time_limit);
  if (options.planner_cmd) stop_on_hang_up();
  return run;
}

/// By default gridproof is held to the whole model, and an outside planner to the paper's problem.
Wider wider_of(const CheckOptions& options) {
  Wider wider = options.wider;
  const bool is_whole = options.replay || !options.planner_cmd;
  if (wider == Wider{} && !options.paper_only && is_whole) return kWholeModel;
  wider.floors |= options.limits.floors_only;
  return wider;
}

std::vector<Property> outside_properties(const CheckOptions& options, const Budget& budget) {
  PlannerCommand command{.program = program_of(options),
                         .phases = options.phases.value_or(Phases::Both),
                         .given_arrangement = !options.no_arrangement,
                         .may_relocate = options.allow_relocations,
                         .notice = options.notice,
                         .wider = wider_of(options)};
  if (!options.list) require_start(command, budget);
  return planner_properties(outside_planner(command));
}

std::vector<Property> own_properties(const CheckOptions& options) {
  const auto subject = [&](core::Planner planner) {
    Subject made = built_in(planner);
    made.phases = options.phases.value_or(Phases::Both);
    made.notice = options.notice;
    made.wider = made.wider & wider_of(options);
    return made;
  };
  if (options.planner) return planner_properties(subject(*options.planner));
  std::vector<Property> all =
      all_properties({subject(core::Planner::Lookahead), subject(core::Planner::Prioritized)});
  all.push_back(proved_checker_property(find_proved_checker()));
  for (Property& property : z3_properties()) all.push_back(std::move(property));
  for (Property& property : all) property.domain.wider = property.domain.wider & wider_of(options);
  return all;
}

std::vector<Property> chosen_for_storage(const CheckOptions& options, RunOptions& settings) {
  Selection selection = options.selection;
  if (options.exhaustive && selection.only.empty()) selection.only = {"complete"};
  settings.demanded = selection.only;
  // Without it a planner that crashes would only leave the other two untestable.
  const auto is_completeness = [](const std::string& name) { return name.ends_with("-complete"); };
  if (options.planner_cmd && std::ranges::any_of(selection.only, is_completeness))
    selection.only.emplace_back("answers");
  std::vector<Property> chosen =
      select(options.planner_cmd ? outside_properties(options, settings.budget) : own_properties(options),
             selection);
  if (!options.list && std::ranges::count(chosen, "proved-checker", &Property::name) > 0 &&
      !find_proved_checker())
    tell(
        "proved-checker is skipped: there is no gridproof-verified beside this program. `./dev theorems` "
        "builds it.");
  return chosen;
}

/// A run that asks for one claim does not pass a solver that crashes or errs, unless it skips those claims.
std::vector<Property> chosen_for_path_finding(const CheckOptions& options, RunOptions& settings) {
  if (options.list) return select(solver_properties({}), options.selection);
  if (!options.planner_cmd) {
    throw InputError({.place = "--problem mapf",
                      .cause = "there is no solver to test",
                      .remedy = "Give its command with --planner-cmd"});
  }
  std::vector<std::string>& demanded = settings.demanded = options.selection.only;
  if (options.complete) demanded.emplace_back("complete");
  if (options.optimal) demanded.push_back(*options.optimal);
  Selection selection{demanded, options.selection.skip};
  if (options.selection.only.empty()) selection.only.emplace_back("true-costs");
  selection.only.insert(selection.only.end(), {"survives", "answers", "valid"});
  std::vector<Property> chosen = select(solver_properties(solver_of(options)), selection);
  if (options.factor &&
      std::ranges::none_of(chosen, [](const Property& p) { return p.name.starts_with("optimal"); }))
    throw InputError({.place = "--within",
                      .cause = "no cost is named",
                      .remedy = "Add --optimal makespan or --optimal sum-of-costs"});
  require_start(solver_of(options), settings.budget);
  return chosen;
}

std::string listing(const std::vector<Property>& properties) {
  std::string text;
  for (auto property = properties.begin(); property != properties.end(); ++property) {
    if (std::ranges::find(properties, property->name, &Property::name) != property) continue;
    text += fmt::format("{:<12} {:<26} {}\n", property->group, property->name, property->statement);
  }
  return text;
}

ExitCode code_of(RunConclusion conclusion) {
  if (conclusion == RunConclusion::Held) return ExitCode::Yes;
  return conclusion == RunConclusion::Failed ? ExitCode::No : ExitCode::Undecided;
}

}  // namespace

Solver solver_of(const CheckOptions& options) {
  return {program_of(options), options.rules.value_or(validator::RuleSet::Classic), options.give_up_code,
          options.factor.value_or(1)};
}

ExitCode run_check(const CheckOptions& options) {
  const PathFinding path_finding(options.rules.value_or(validator::RuleSet::Classic));
  RunOptions settings = run_options(options, options.path_finding ? path_finding : storage_problem());
  const std::vector<Property> chosen = options.path_finding ? chosen_for_path_finding(options, settings)
                                                            : chosen_for_storage(options, settings);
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
  const auto passed = [](const PropertyReport& property) { return property.passed > 0; };
  if (options.path_finding && report.conclusion() == RunConclusion::Undecided && !report.stopped &&
      std::ranges::none_of(report.properties, passed)) {
    tell("undecided: the solver solved nothing. Check that the command writes its plan to {plan}.");
  }
  if (unsaved) std::rethrow_exception(unsaved);
  return code_of(report.conclusion());
}

}  // namespace gridproof::cli
