#include "gridproof/cli/commands.hpp"

int main(int argc, char** argv) {
  using namespace gridproof::cli;
  CLI::App app("Replays plans against the rules: `gridproof validate`, without the planners or Z3.",
               "gridproof-validate");
  app.set_version_flag("--version", "gridproof-validate " GRIDPROOF_VERSION);
  CommandJob job;
  define_validate(app, job);
  return run_program(app, job, argc, argv);
}
