#include "gridproof/cli/certifying/commands.hpp"
#include "gridproof/cli/commands.hpp"
#include "gridproof/cli/validation/plan_arguments.hpp"

namespace gridproof::cli {
namespace {

void add_depth_options(CLI::App& command, evidence::Request& request) {
  std::vector<std::string> parts;
  parts.reserve(evidence::kParts.size());
  for (const evidence::OptionalPart part : evidence::kParts) parts.emplace_back(name_of(part));
  const auto skip = [&request](const std::vector<std::string>& names) {
    for (const evidence::OptionalPart part : evidence::kParts) {
      if (std::ranges::count(names, name_of(part)) > 0) request.skipped.insert(part);
    }
  };
  const auto options = {
      add_seed(command, request.seed),
      add_int(command, "--runs", request.runs, 1, evidence::kMostRuns,
              "Cases of the property run (default " + std::to_string(request.runs) + ")"),
      add_int(command, "--replay-limit", request.replay_limit, 0, evidence::kLargestReplayLimit,
              "The most robots x steps on which Z3 gives a second verdict (default " +
                  std::to_string(request.replay_limit) + ")"),
      add_number(
          command, "--effort", 1, UINT64_MAX, [&request](std::uint64_t effort) { request.effort = effort; },
          "Z3's resource count for each phase's optimum (default " + std::to_string(request.effort) + ")"),
      command
          .add_option_function<std::vector<std::string>>(
              "--skip", skip,
              "Leave parts out. Unless it is only the optimum, the exit code is then 3 at best")
          ->delimiter(',')
          ->allow_extra_args(false)
          ->check(CLI::IsMember(parts))
          ->type_name("PART")};
  for (CLI::Option* option : options) option->group("How much is checked");
}

void add_certify(CLI::App& app, CommandJob& job) {
  CLI::App& command = add_command(app, "certify", "Write a folder of evidence on a plan, for an assessor",
                                  "gridproof certify trace.json -o evidence\n"
                                  "gridproof certify plan.csv --instance instance.json -o evidence");
  command.footer(
      command.get_footer() +
      "\nWith SOURCE_DATE_EPOCH set, the same input gives the same bytes.\n"
      "Exit codes: 0 passed, 1 invalid, 2 unusable input, 3 incomplete, 4 internal fault or failed output.");
  const auto options = std::make_shared<CertifyOptions>();
  add_output_folder(command, "-o,--output", options->output,
                    "A new or empty folder, or earlier evidence for the same inputs")
      ->required();
  command.add_flag("--replace", options->replace, "Also write over untouched evidence for other inputs");
  add_plan_argument(command, options->plan, options->input);
  command.add_flag("--all", options->input.terms.all, "Go on after the first bad step");
  add_depth_options(command, options->request);
  add_time_limit(command, options->time_limit);
  on_chosen(command, job, options, run_certify);
}

void add_audit(CLI::App& app, CommandJob& job) {
  CLI::App& command =
      add_command(app, "audit", "Check an evidence folder, by making it again from its inputs",
                  "gridproof audit evidence\ngridproof audit evidence --require-passed");
  command.footer(
      command.get_footer() +
      "\nExit codes: 0 the folder is true, even if it says that the plan is invalid; 1 it is not;\n"
      "2 no evidence folder; 3 not all of it could be borne out; 4 internal fault.");
  const auto options = std::make_shared<AuditOptions>();
  add_input(command, "DIR", options->folder, "A folder that certify wrote")->type_name("")->required();
  command.add_flag("--require-passed", options->require_passed,
                   "For a true folder, exit as certify did: 0 only if the plan passed");
  command.add_flag("--require-second-verdict", options->require_second_verdict,
                   "As --require-passed, and the proved checker or Z3 must have accepted the plan too");
  command.add_flag("--json", options->json, "Print the result as JSON");
  add_time_limit(command, options->time_limit);
  on_chosen(command, job, options, run_audit);
}

}  // namespace

void add_certifying(CLI::App& app, CommandJob& job) {
  add_certify(app, job);
  add_audit(app, job);
}

}  // namespace gridproof::cli
