#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/simulating/simulate.hpp"
#include "gridproof/cli/validation/plan_arguments.hpp"

namespace gridproof::cli {

void add_simulating(CLI::App& app, CommandJob& job) {
  constexpr int kMostSeeds = 10'000;
  CLI::App& command = add_command(
      app, "simulate", "Run a plan on the clock, with delays, and write the timed log",
      "gridproof simulate trace.json --delay 0.05:1:5 -o run.csv --instance-out instance.json\n"
      "gridproof simulate trace.json --durations turn=2,lift=4 --stall 3:100:60 --seeds 20 -o run.csv");
  const auto options = std::make_shared<SimulateOptions>();
  ConditionsInput& conditions = options->conditions;
  command
      .add_option("--durations", conditions.durations,
                  "Seconds for a move, turn, lift (or drop) and conveyor event (default: a step each)")
      ->type_name("KIND=SECONDS,...");
  command
      .add_option("--delay", conditions.delay,
                  "With probability P, a robot's action takes MIN to MAX seconds more")
      ->type_name("P:MIN:MAX");
  add_repeated(
      command, "--slow", [&conditions](const std::string& text) { conditions.slow.push_back(text); },
      "Multiply a robot's durations; may be repeated")
      ->type_name("ROBOT:FACTOR");
  add_repeated(
      command, "--stall", [&conditions](const std::string& text) { conditions.stalls.push_back(text); },
      "Stop a robot, from AT seconds after the start; may be repeated")
      ->type_name("ROBOT:AT:SECONDS");
  command.add_flag("--lock-step", options->lock_step, "Start each step only once the one before has ended");
  add_seed(command, conditions.seed);
  add_int(command, "--seeds", options->seeds, 1, kMostSeeds,
          "Give the spread over so many seeds; the log is of the first (default: 1)");
  add_output(command, "-o,--output", options->output, "Where to write the log (default: standard output)");
  add_output(command, "--instance-out", options->instance_output,
             "Also write the instance, which a log does not hold");
  add_output(command, "--report", options->report, "Also write each seed's figures as JSON");
  add_plan_argument(command, options->plan, options->input);
  add_time_limit(command, options->time_limit);
  on_chosen(command, job, options, run_simulate);
}

}  // namespace gridproof::cli
