#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/shell/instance_arguments.hpp"
#include "gridproof/cli/validation/commands.hpp"
#include "gridproof/cli/validation/plan_arguments.hpp"

namespace gridproof::cli {
namespace {

using validator::RuleSet;

constexpr const char* kPlanHelp = "A trace, a log, or a path-finding plan; - is standard input";

void add_reading_options(CLI::App& command, PlanContext& context) {
  const auto options = {
      add_int(command, "--first-step", context.first_step, 0, 1,
              "The number of the file's first step (default: 1 for actions, 0 for positions)"),
      add_int(command, "--first-robot", context.first_robot, 0, 1,
              "The number of the file's first robot (default: 0)"),
      add_choice<PlanFormat>(command, "--log", context.log_kind,
                             {{"actions", PlanFormat::ActionLog},
                              {"positions", PlanFormat::PositionLog},
                              {"timed", PlanFormat::TimedLog}},
                             "How to read a table that has the columns of two kinds of log")};
  for (CLI::Option* option : options) option->group("With a log");
}

void add_map_options(CLI::App& command, PlanInput& input) {
  const auto options = {
      add_input(command, "--map", input.map, "The MovingAI map, or the YAML problem, that the plan is for"),
      add_input(command, "--scen", input.scenario, "The MovingAI scenario with its starts and goals"),
      add_choice<RuleSet>(command, "--rules", input.terms.rules,
                          {{"strict", RuleSet::Strict}, {"classic", RuleSet::Classic}},
                          "classic (the default here) forbids shared cells and swaps; strict also "
                          "corner-following and rings"),
      add_int(command, "--agents", input.terms.context.agents, 1, INT32_MAX,
              "How many robots the plan must have"),
      command.add_flag("--vanish", input.terms.context.vanish,
                       "A robot leaves the map after its last position"),
      command
          .add_option("--robot-size", input.terms.context.robot_size,
                      "In cells, for League of Robot Runners 2026 (default: 1)")
          ->type_name("S"),
      command.add_flag("--planner-paths", input.terms.context.planner_paths,
                       "Judge what a League of Robot Runners planner asked for, not what was executed")};
  for (CLI::Option* option : options) option->group(kPathFindingGroup);
}

void add_rules(CLI::App& app, CommandJob& job) {
  CLI::App& command = add_command(app, "rules", "Explain the rules, each with an example",
                                  "gridproof rules\ngridproof rules directional-collision");
  const auto options = std::make_shared<RulesOptions>();
  std::vector<std::pair<std::string, validator::Rule>> names;
  names.reserve(validator::kRules.size());
  for (const validator::Rule rule : validator::kRules) names.emplace_back(name_of(rule), rule);
  add_choice(command, "RULE", options->rule, names, "Show this rule alone, with the files of its example")
      ->type_name("");
  command.add_flag("--json", options->json, "Print the rules and their examples as JSON");
  on_chosen(command, job, options, run_rules);
}

}  // namespace

void add_plan_options(CLI::App& command, PlanInput& input) {
  add_instance_option(command, input.instance,
                      "The problem that the plan must solve: a JSON instance or a manifest");
  add_phases(command, input.terms.context.phases,
             "The phases that must be there (default: all of --instance, else those that the plan has)");
  command.add_flag("--infer-conveyor", input.terms.infer_conveyor,
                   "Where a phase lists only the robots, find a conveyor timing that makes it valid");
  add_reading_options(command, input.terms.context);
  add_map_options(command, input);
}

void add_plan_argument(CLI::App& command, std::string& path, PlanInput& input) {
  add_input(command, "PLAN", path, kPlanHelp)->required();
  add_plan_options(command, input);
}

void define_validate(CLI::App& command, CommandJob& job) {
  const std::string name = command.get_parent() == nullptr ? command.get_name() : "gridproof validate";
  command.footer(
      "Example:\n  " + name + " trace.json\n  " + name + " plan.csv --instance instance.json --all\n  " +
      name +
      " runs/*.txt --map maze.map --scen maze.scen --junit report.xml\n\n"
      "Exit codes: 0 valid, 1 invalid, 2 unusable input, 3 undecided, 4 internal fault or failed output.");
  const auto options = std::make_shared<ValidateOptions>();
  add_input(command, "PLAN", options->plans, kPlanHelp)->required();
  add_plan_options(command, options->input);
  command.add_flag("--all", options->input.terms.all, "Go on after the first bad step");
  command.add_flag("--json", options->json, "Print the verdict as JSON; for several plans, a list");
  add_output(command, "--junit", options->junit, "Also write the verdicts as JUnit XML");
  add_time_limit(command, options->time_limit);
  on_chosen(command, job, options, run_validate);
}

void add_validation(CLI::App& app, CommandJob& job) {
  define_validate(*app.add_subcommand("validate", "Replay plans against the rules"), job);
  add_rules(app, job);
}

}  // namespace gridproof::cli
