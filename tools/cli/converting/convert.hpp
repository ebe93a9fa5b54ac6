// `gridproof convert`: a plan in another form.
#pragma once

#include <optional>
#include <string>

#include "gridproof/cli/validation/plan_input.hpp"

namespace gridproof::cli {

struct ConvertOptions {
  std::string plan;
  PlanInput input;
  std::optional<PlanFormat> to;  ///< absent for the precedence graph, which is not read back as a plan
  std::string output;
  std::string instance_output;
  std::string map_output;
  bool for_planviz = false;
  std::optional<double> time_limit;
};
ExitCode run_convert(const ConvertOptions& options);

}  // namespace gridproof::cli
