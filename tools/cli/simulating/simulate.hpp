// `gridproof simulate`: a timed log from a plan.
#pragma once

#include <optional>
#include <string>

#include "gridproof/cli/simulating/conditions_input.hpp"
#include "gridproof/cli/validation/plan_input.hpp"

namespace gridproof::cli {

struct SimulateOptions {
  std::string plan;
  PlanInput input;
  ConditionsInput conditions;
  bool lock_step = false;
  int seeds = 1;
  std::string output;
  std::string instance_output;
  std::string report;
  std::optional<double> time_limit;
};

/// No, with the verdict, for an invalid plan.
ExitCode run_simulate(const SimulateOptions& options);

}  // namespace gridproof::cli
