#include "gridproof/cli/arranging/arranger_arguments.hpp"
#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/proving/commands.hpp"
#include "gridproof/cli/shell/instance_arguments.hpp"
#include "gridproof/cli/validation/plan_arguments.hpp"

namespace gridproof::cli {
namespace {

void add_common(CLI::App& command, ProveOptions& options, const std::string& witness) {
  constexpr int kMostMegabytes = 1 << 24;
  command.add_flag("--json", options.json, "Print the result as JSON");
  add_output(command, "-o,--output", options.output, "Write " + witness);
  add_output_folder(command, "--smt2", options.smt2, "Write each query as SMT-LIB, with its expected answer");
  add_time_limit(command, options.time_limit);
  add_number(
      command, "--effort", 1, UINT32_MAX, [&options](std::uint64_t count) { options.effort = count; },
      "Stop at this resource count of Z3's, the same on every run; a second is about 5 million");
  add_int(command, "--memory-limit", options.memory_megabytes, 1, kMostMegabytes,
          "Stop when Z3 holds this much, with exit code 3 (default 4096)")
      ->type_name("MIB");
}

std::shared_ptr<ProvePlanOptions> add_plan_question(CLI::App& command, CommandJob& job) {
  auto options = std::make_shared<ProvePlanOptions>();
  add_instance_argument(command, options->instance);
  add_choice<Phase>(
      command, "--phase", options->phase,
      {{"storage", Phase::Storage}, {"retrieval", Phase::Retrieval}, {"stream", Phase::Stream}},
      "The phase, which starts with the robots where the instance puts them; needed but for a stream");
  command.add_flag("--relocations", options->relocations,
                   "Allow any plan, not only one that relocates no load");
  command.add_flag("--no-planners", options->no_planners,
                   "Let Z3 find the plan too, with no help from the planners");
  command.add_flag("--no-pruning", options->no_pruning,
                   "Encode the rules alone: the same answer, more slowly");
  add_arranger_options(command, options->arranger);
  add_common(command, options->common, "the shortest plan found, as a trace");
  on_chosen(command, job, options, run_prove_plan);
  return options;
}

void add_plan_questions(CLI::App& prove, CommandJob& job) {
  add_plan_question(add_command(prove, "makespan", "The least makespan of one phase",
                                "gridproof prove makespan instance.json --phase storage -o best.json"),
                    job);
  CLI::App& feasible = add_command(prove, "feasible", "Whether one phase has a plan of at most T steps",
                                   "gridproof prove feasible instance.json --phase retrieval --horizon 27");
  const auto options = add_plan_question(feasible, job);
  add_int(feasible, "--horizon", options->horizon, 0, kMaxSteps, "The most steps allowed")
      ->type_name("T")
      ->required();
}

void add_arrangement(CLI::App& prove, CommandJob& job) {
  CLI::App& command =
      add_command(prove, "arrangement", "Whether an arrangement of the instance's robustness exists",
                  "gridproof prove arrangement instance.json --robustness 2 -o arranged.json");
  const auto options = std::make_shared<ProveArrangementOptions>();
  add_instance_argument(command, options->instance);
  add_common(command, options->common, "the instance with the arrangement found");
  on_chosen(command, job, options, run_prove_arrangement);
}

void add_trace(CLI::App& prove, CommandJob& job) {
  CLI::App& command =
      add_command(prove, "trace", "Z3's own verdict on a plan", "gridproof prove trace plan.json");
  const auto options = std::make_shared<ProveTraceOptions>();
  add_plan_argument(command, options->plan, options->input);
  command.get_option("PLAN")->description("A trace or a log; - is standard input");
  // These are still parsed, so that a path-finding plan is refused for what it is.
  for (CLI::Option* option : command.get_options()) {
    if (option->get_group() == kPathFindingGroup) option->group("");
  }
  add_common(command, options->common, "the plan as Z3 was given it, as a trace");
  on_chosen(command, job, options, run_prove_trace);
}

void add_lemmas(CLI::App& prove, CommandJob& job) {
  CLI::App& command =
      add_command(prove, "lemmas", "The facts that the planning core rests on",
                  "gridproof prove lemmas --smt2 queries\ngridproof prove lemmas table parking");
  const auto options = std::make_shared<ProveLemmasOptions>();
  command.add_option("LEMMA", options->only, "Prove these only (default: all)")->type_name("NAME");
  add_common(command, options->common, "the JSON result, with a counterexample to each twin");
  on_chosen(command, job, options, run_prove_lemmas);
}

}  // namespace

void add_proving(CLI::App& app, CommandJob& job) {
  CLI::App& prove =
      add_command(app, "prove", "Ask Z3: optima, feasibility, arrangements, plans and lemmas",
                  "gridproof prove makespan instance.json --phase storage\ngridproof prove lemmas");
  prove.require_subcommand(1);
  add_plan_questions(prove, job);
  add_arrangement(prove, job);
  add_trace(prove, job);
  add_lemmas(prove, job);
}

}  // namespace gridproof::cli
