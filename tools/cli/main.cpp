#include "gridproof/cli/commands.hpp"

int main(int argc, char** argv) {
  using namespace gridproof::cli;
  CLI::App app("Plans multi-robot storage and retrieval on full grids, and shows that plans are right.",
               "gridproof");
  app.set_version_flag("--version", "gridproof " GRIDPROOF_VERSION);
  app.require_subcommand(0, 1);
  app.footer("Exit codes: 0 yes, 1 no, 2 unusable input, 3 undecided, 4 internal fault or failed output.");

  CommandJob job;
  for (const auto add : {add_arranging, add_planning, add_validation, add_converting, add_simulating,
                         add_proving, add_checking, add_viewing, add_certifying, add_benchmarking}) {
    add(app, job);
    // Setting up all the commands takes as long as a small plan.
    if (argc > 1 &&
        !app.get_subcommands([&](CLI::App* command) { return command->check_name(argv[1]); }).empty())
      break;
  }
  return run_program(app, job, argc, argv);
}
