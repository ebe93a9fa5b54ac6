#include "gridproof/cli/simulating/simulate.hpp"

#include <fmt/core.h>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/cli/simulating/summary.hpp"
#include "gridproof/convert/convert.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::cli {
namespace {

/// Some three thousand years, which keeps every time in a log readable as a date.
constexpr double kLongestRun = 1e11;

Trace plan_to_simulate(const validator::Judgement& judgement) {
  if (!judgement.plan.handles_loads()) {
    throw InputError({judgement.name, "", "a timed log needs an instance, and a path-finding plan has none",
                      "Export its precedence graph with convert --to graph"});
  }
  if (judgement.plan.run)
    throw InputError({judgement.name, "", "this is a run already", "Give the plan that it was a run of"});
  return convert::as_trace(judgement.plan);
}

/// Reads the log back, so that the verdict is on the very bytes that are written. False if time ran out.
bool confirm(const std::string& log, const Plan& plan, const Budget& budget) {
  const PlanContext context{.instance = plan.trace.instance, .phases = validator::phases_of(plan)};
  const validator::Judgement judgement = validator::judge({"the simulated log", log}, {context}, budget);
  if (judgement.verdict.violations.empty()) return judgement.verdict.valid();
  throw std::logic_error("the simulated run is invalid: " +
                         to_text(judgement.verdict.violations.front(), judgement.plan));
}

ExitCode give_up(const Budget& budget) {
  tell(fmt::format("undecided: {}; nothing was written.", budget.reason()));
  return ExitCode::Undecided;
}

}  // namespace

ExitCode run_simulate(const SimulateOptions& options) {
  const Budget budget = watch(options.time_limit);
  const validator::Judgement judgement = judge_plan(options.plan, options.input, budget);
  core::RunConditions conditions =
      read_conditions(options.conditions, judgement.plan.trace.instance.robots.count());
  if (judgement.verdict.undecided()) return give_up(budget);
  if (!judgement.verdict.valid()) {
    tell(to_text(judgement) + "Nothing was written: an invalid plan is not simulated.");
    return ExitCode::No;
  }
  const Trace plan = plan_to_simulate(judgement);
  const core::PrecedenceGraph graph = core::precedence_graph(plan);

  SimulatedRuns simulated{plan.instance.stream.has_value(), options.lock_step, 0, conditions.seed};
  for (const validator::PhaseReport& phase : judgement.verdict.phases)
    simulated.plan_seconds += phase.makespan * std::stod(graph.step_seconds.text());
  std::string log;
  for (int done = 0; done < options.seeds; ++done, ++conditions.seed) {
    budget.report("simulating", done, options.seeds);
    if (budget.spent()) return give_up(budget);
    core::Simulation& run = simulated.runs.emplace_back(
        core::simulate(graph, conditions, options.lock_step ? core::Pacing::LockStep : core::Pacing::Graph));
    if (run.own.length > kLongestRun)
      throw InputError({.cause = "the run would last over 3,000 years", .remedy = "Give shorter times"});
    const core::NodeTimes timing = std::move(run.timing);
    if (done == 0)
      log = to_csv({.format = PlanFormat::TimedLog, .trace = {plan.instance}, .run = as_run(graph, timing)});
  }
  if (!confirm(log, judgement.plan, budget)) return give_up(budget);

  write_document(options.output, log);
  if (!options.instance_output.empty()) write_document(options.instance_output, to_json(plan.instance));
  if (!options.report.empty()) write_document(options.report, summary_json(simulated));
  for (const std::string& notice : judgement.plan.notices) tell("notice: " + notice);
  tell(fmt::format("simulated and validated: {}, {}\n{}", counted(plan.instance.loads.count(), "load"),
                   counted(graph.robots, "robot"), summary_text(simulated)));
  return ExitCode::Yes;
}

}  // namespace gridproof::cli
