// The commands `validate` and `rules`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gridproof/cli/validation/plan_input.hpp"

namespace gridproof::cli {

struct ValidateOptions {
  std::vector<std::string> plans;
  PlanInput input;
  bool json = false;
  std::string junit;
  std::optional<double> time_limit;
};
ExitCode run_validate(const ValidateOptions& options);

struct RulesOptions {
  std::optional<validator::Rule> rule;
  bool json = false;
};
ExitCode run_rules(const RulesOptions& options);

}  // namespace gridproof::cli
