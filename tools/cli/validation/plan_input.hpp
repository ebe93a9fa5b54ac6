// What a command is told about its PLAN. plan_arguments.hpp has the arguments that fill this in.
//
//     const validator::Judgement judgement = judge_plan(options.plan, options.input,
//     watch(options.time_limit));
#pragma once

#include <string>

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/cli/shell/instance_input.hpp"
#include "gridproof/validator/explain/judge.hpp"

namespace gridproof::cli {

struct PlanInput {
  /// The files that go with the plan; a path is empty if it was not given.
  InstanceInput instance;
  std::string map;
  std::string scenario;
  /// The other options. Its instance, map and scenario are left for `read_terms` to fill in.
  validator::Terms terms;
};

/// Reads the files that go with the plans. Throws InputError.
validator::Terms read_terms(const PlanInput& input);

/// Reads one plan in any format, and validates it. Throws InputError.
validator::Judgement judge_plan(const std::string& path, const PlanInput& input, const Budget& budget = {});

/// Adds a hint if the plan would be valid with --ties any.
void hint_at_ties(validator::Judgement& judgement, const PlanInput& input, const validator::Terms& terms,
                  const Budget& budget);

ExitCode exit_code_of(const validator::Verdict& verdict);

}  // namespace gridproof::cli
