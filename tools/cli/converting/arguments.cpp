#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/converting/convert.hpp"
#include "gridproof/cli/validation/plan_arguments.hpp"

namespace gridproof::cli {

void add_converting(CLI::App& app, CommandJob& job) {
  CLI::App& command =
      add_command(app, "convert", "Write a plan in another form",
                  "gridproof convert trace.json --to actions -o plan.csv --instance-out instance.json\n"
                  "gridproof convert plan.csv --instance instance.json --to trace -o trace.json\n"
                  "gridproof convert trace.json --to lorr -o motion.json --map-out floor.map\n"
                  "gridproof convert trace.json --to graph -o graph.json");
  const auto options = std::make_shared<ConvertOptions>();
  add_choice<std::optional<PlanFormat>>(
      command, "--to", options->to,
      {{"trace", PlanFormat::Trace},
       {"actions", PlanFormat::ActionLog},
       {"positions", PlanFormat::PositionLog},
       {"lorr", PlanFormat::Lorr},
       {"graph", std::nullopt}},
      "The new form; lorr, for PlanViz, keeps motion only, and graph says what each action must wait for")
      ->required();
  add_output(command, "-o,--output", options->output, "Where to write it (default: standard output)");
  add_output(command, "--instance-out", options->instance_output,
             "Also write the instance, which a log does not hold");
  add_output(command, "--map-out", options->map_output,
             "Where to write the map for lorr (default: beside -o, as .map)");
  command.add_flag("--planviz", options->for_planviz,
                   "For lorr with no headings: write U as row + 1, as PlanViz's player has it");
  add_plan_argument(command, options->plan, options->input);
  add_time_limit(command, options->time_limit);
  on_chosen(command, job, options, run_convert);
}

}  // namespace gridproof::cli
