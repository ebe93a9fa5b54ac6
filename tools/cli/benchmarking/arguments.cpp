#include "gridproof/bench/experiments.hpp"
#include "gridproof/cli/benchmarking/bench.hpp"
#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/shell/instance_arguments.hpp"

namespace gridproof::cli {

void add_benchmarking(CLI::App& app, CommandJob& job) {
  constexpr int kMostSeeds = 10'000;
  constexpr int kMostThreads = 1'024;
  const auto options = std::make_shared<BenchOptions>();
  CLI::App& command =
      add_command(app, "bench", "Run the paper's experiments, and those on real sites' orders and floors",
                  "gridproof bench --quick -o results\n"
                  "gridproof bench --experiments makespan --sides 20,30 --seeds 10\n"
                  "gridproof bench --floors hall.txt annex.txt");
  std::vector<std::string> names;
  for (const bench::Experiment& experiment : bench::experiments()) names.emplace_back(experiment.name);

  add_output_folder(command, "-o,--output", options->folder,
                    "The folder for CSV files, SVG plots and summary.md");
  command.add_flag("--quick", options->quick,
                   "Small sides and few seeds: seconds, where the whole takes many minutes");
  command
      .add_option(
          "--experiments", options->experiments,
          "Only these, separated by commas (default: all; with --floors or --instance, the one for that)")
      ->delimiter(',')
      ->check(CLI::IsMember(names))
      ->type_name("NAME");
  command.add_option("--sides", options->sides, "Only these of the experiments' sides, separated by commas")
      ->delimiter(',')
      ->type_name("N");
  add_input(command, "--floors", options->floors,
            "Floors to fill with random orders, for the experiment floors");
  add_instance_option(command, options->instance, "An instance or a manifest, for the experiment instance");
  add_int(command, "--seeds", options->seeds, 1, kMostSeeds, "Trials a row (default: the experiment's own)");
  add_seed(command, options->first_seed);
  add_choice<core::Planner>(
      command, "--planner", options->planner,
      {{"lookahead", core::Planner::Lookahead}, {"prioritized", core::Planner::Prioritized}},
      "Only this planner (default: both)");
  add_int(command, "--threads", options->threads, 1, kMostThreads, "Trials at a time (default: all cores)");
  add_time_limit(command, options->time_limit);
  on_chosen(command, job, options, run_bench);
}

}  // namespace gridproof::cli
