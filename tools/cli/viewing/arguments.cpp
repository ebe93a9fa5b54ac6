#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/validation/plan_arguments.hpp"
#include "gridproof/cli/viewing/view.hpp"

namespace gridproof::cli {

void add_viewing(CLI::App& app, CommandJob& job) {
  CLI::App& command = add_command(app, "view", "Write one HTML page that plays a plan, valid or not",
                                  "gridproof view trace.json -o plan.html\n"
                                  "gridproof view paths.txt --map maze.map --scen maze.scen -o paths.html");
  const auto options = std::make_shared<ViewOptions>();
  add_output(command, "-o,--output", options->output, "Where to write the page (default: standard output)");
  add_plan_argument(command, options->plan, options->input);
  add_time_limit(command, options->time_limit);
  on_chosen(command, job, options, run_view);
}

}  // namespace gridproof::cli
