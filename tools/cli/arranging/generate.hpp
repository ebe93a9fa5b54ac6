// `gridproof generate`
#pragma once

#include <string>

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/cli/shell/instance_input.hpp"
#include "gridproof/core/arrange/generate.hpp"

namespace gridproof::cli {

struct GenerateRequest {
  core::GenerateOptions instance;
  FloorInput floor;
  core::StreamShape stream{.steps = 0};  ///< no stream while it has no steps
  std::string output;
};

ExitCode run_generate(const GenerateRequest& options);

}  // namespace gridproof::cli
