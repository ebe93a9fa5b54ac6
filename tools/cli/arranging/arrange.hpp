// `gridproof arrange`
#pragma once

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/cli/shell/instance_input.hpp"
#include "gridproof/core/arrange/arrange.hpp"

namespace gridproof::cli {

struct ArrangeRequest {
  InstanceInput input;
  core::ArrangeOptions arranger;
  bool replace = false;  ///< discard the instance's own arrangement
  std::optional<double> time_limit;
  std::string output;
};

ExitCode run_arrange(const ArrangeRequest& options);

}  // namespace gridproof::cli
