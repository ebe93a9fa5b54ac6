#include "gridproof/cli/arranging/generate.hpp"

#include <fmt/core.h>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {

ExitCode run_generate(const GenerateRequest& options) {
  core::GenerateOptions wanted = options.instance;
  if (!options.floor.path.empty()) {
    wanted.floor = read_input(options.floor);
  } else if (wanted.rows == 0 || wanted.cols == 0) {
    throw InputError({.place = wanted.rows == 0 ? "--rows" : "--cols",
                      .cause = "the size of the floor is required",
                      .remedy = "Give --rows and --cols, or --floor FILE"});
  }
  if (options.stream.steps > 0) wanted.stream = options.stream;

  const Instance instance = core::generate(wanted);
  write_document(options.output, to_json(instance));
  const std::string trucks =
      instance.trucks.empty() ? "" : " in " + counted(std::ssize(instance.trucks), "truck");
  tell(fmt::format("generated: {}{} x {} with {}{} and {}, seed {}", instance.stream ? "a stream on " : "",
                   instance.rows, instance.cols, counted(instance.loads.count(), "load"), trucks,
                   counted(instance.robots.count(), "robot"), wanted.seed));
  return ExitCode::Yes;
}

}  // namespace gridproof::cli
