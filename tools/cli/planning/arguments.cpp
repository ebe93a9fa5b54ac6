#include "gridproof/cli/arranging/arranger_arguments.hpp"
#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/planning/plan.hpp"
#include "gridproof/cli/shell/instance_arguments.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof::cli {

void add_planning(CLI::App& app, CommandJob& job) {
  using Planner = PlanRequest::Planner;
  const auto request = std::make_shared<PlanRequest>();
  CLI::App& command =
      add_command(app, "plan", "Plan every robot's every step, and validate the plan",
                  "gridproof plan instance.json -o trace.json\n"
                  "gridproof plan manifest.csv --rows 10 --cols 12 --robots 6 -o trace.json\n"
                  "gridproof plan day.csv --floor site.txt --robots 6 --step-seconds 2 -o trace.json");
  add_instance_argument(command, request->instance);
  add_output(command, "-o,--output", request->output, "Where the trace goes (default: standard output)");
  add_output(command, "--loads", request->loads, "Also write a table of each load's cell and times");
  add_output(command, "--report", request->report, "Also write the summary as JSON");
  add_phases(command, request->phases, "What to plan (default both)");
  add_choice<Planner>(
      command, "--planner", request->planner,
      {{"lookahead", Planner::Lookahead},
       {"prioritized", Planner::Prioritized},
       {"optimal", Planner::Optimal}},
      "lookahead (default), the paper's prioritized planner, or its optimal solver for tiny grids");
  add_arranger_options(command, request->arranger);
  add_int(command, "--notice", request->notice, 1, std::numeric_limits<int>::max(),
          "How many departures are known ahead (default 3 x cols)");
  add_choice<core::Search>(command, "--search", request->search,
                           {{"tuned", core::Search::Tuned}, {"plain", core::Search::Plain}},
                           "tuned (default), or the paper's slower space-time A*");
  add_seconds(command, "--improve", request->improve,
              "Then shorten the plan for this long on all cores, knowing the whole departure order");
  add_seed(command, request->seed)->description("Seeds --improve (default 1)");
  add_time_limit(command, request->time_limit);

  const std::string stream = "For a stream";
  add_int(command, "--foresight", request->foresight, 0, kMaxSteps,
          "How far ahead arrivals and trucks are known (default 900)")
      ->type_name("STEPS")
      ->group(stream);
  add_choice<core::Placement>(command, "--placement", request->placement,
                              {{"forecast", core::Placement::Forecast}, {"lanes", core::Placement::Lanes}},
                              "forecast (default), or the usual rule of lanes as a baseline")
      ->group(stream);

  const std::string optimal = "With --planner optimal";
  command.add_flag("--batches", request->batches, "Solve one batch at a time: larger grids, but not optimal")
      ->group(optimal);
  add_int(command, "--memory-limit", request->memory_limit, 1, 1 << 24,
          "Memory for the search (default 3072)")
      ->type_name("MIB")
      ->group(optimal);
  on_chosen(command, job, request, run_plan);
}

}  // namespace gridproof::cli
