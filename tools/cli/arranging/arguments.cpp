#include "gridproof/cli/arranging/arrange.hpp"
#include "gridproof/cli/arranging/arranger_arguments.hpp"
#include "gridproof/cli/arranging/generate.hpp"
#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/shell/instance_arguments.hpp"

namespace gridproof::cli {
namespace {

constexpr int kMaxLoads = kMaxSide * kMaxSide;

void add_instance_output(CLI::App& command, std::string& output) {
  add_output(command, "-o,--output", output, "Where the instance goes (default: standard output)");
}

void add_demand_options(CLI::App& command, GenerateRequest& options) {
  add_int(command, "--loads", options.instance.loads, 0, kMaxLoads,
          "Loads (default: one for each storage cell; in a stream, enough to keep the robots half busy)");
  add_choice<core::Family>(command, "--family", options.instance.family,
                           {core::kFamilies.begin(), core::kFamilies.end()},
                           "How departures follow arrivals (default random)");
  add_int(command, "--truck", options.instance.truck, 1, kMaxLoads,
          "Loads that leave together, in any order (default 1; in a stream, up to 26)");
  CLI::Option* stream = add_int(command, "--stream", options.stream.steps, 1, kMaxSteps,
                                "Make a stream of trucks that come and go over this many steps")
                            ->type_name("STEPS");
  add_int(command, "--fill", options.stream.fill_percent, 1, 100,
          "The share of the storage cells that a stream fills at its peak (default 80)")
      ->type_name("PERCENT")
      ->needs(stream);
}

void add_generate(CLI::App& app, CommandJob& job) {
  const auto options = std::make_shared<GenerateRequest>();
  core::GenerateOptions& instance = options->instance;
  CLI::App& command =
      add_command(app, "generate", "Make a random instance",
                  "gridproof generate --rows 10 --cols 10 --robots 5 --robustness 4 --perturb 4 -o day.json\n"
                  "gridproof generate --floor hall.txt --robots 8 --stream 28800 --fill 70 -o shift.json");
  CLI::Option* rows = add_int(command, "--rows", instance.rows, 1, kMaxSide, "Rows of the storage area");
  CLI::Option* cols = add_int(command, "--cols", instance.cols, 1, kMaxSide, "Columns of the storage area");
  add_floor_option(command, options->floor)->excludes(rows, cols);
  add_int(command, "--robots", instance.robots, 1, kMaxLoads, "Robots")->required();
  add_demand_options(command, *options);
  add_int(command, "--robustness", instance.robustness, 0, kMaxLoads,
          "The robustness that the instance asks for (default 0)")
      ->type_name("K");
  add_int(command, "--perturb", instance.perturb, 0, kMaxLoads,
          "Add an actual_departure in which loads or trucks at most K places apart have changed order")
      ->type_name("K");
  add_seed(command, instance.seed);
  add_instance_output(command, options->output);
  on_chosen(command, job, options, run_generate);
}

void add_arrange(CLI::App& app, CommandJob& job) {
  const auto options = std::make_shared<ArrangeRequest>();
  CLI::App& command = add_command(app, "arrange", "Choose each load's cell, or measure a given arrangement",
                                  "gridproof arrange day.json -o arranged.json\n"
                                  "gridproof arrange manifest.csv --rows 10 --cols 12 --robots 6 --maximize");
  add_instance_argument(command, options->input);
  add_arranger_options(command, options->arranger);
  command.add_flag("--replace", options->replace, "Discard the arrangement that the instance has");
  add_time_limit(command, options->time_limit);
  add_instance_output(command, options->output);
  on_chosen(command, job, options, run_arrange);
}

}  // namespace

void add_arranging(CLI::App& app, CommandJob& job) {
  add_generate(app, job);
  add_arrange(app, job);
}

}  // namespace gridproof::cli
