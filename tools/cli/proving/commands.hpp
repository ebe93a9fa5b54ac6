// gridproof prove.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/cli/shell/instance_input.hpp"
#include "gridproof/cli/validation/plan_input.hpp"
#include "gridproof/core/arrange/arrange.hpp"

namespace gridproof::cli {

/// What every `prove` takes.
struct ProveOptions {
  bool json = false;
  std::string smt2;    ///< a folder, or empty
  std::string output;  ///< for the witness; empty if none is wanted
  std::optional<double> time_limit;
  std::optional<std::uint64_t> effort;
  std::optional<int> memory_megabytes;
};

struct ProvePlanOptions {
  ProveOptions common;
  InstanceInput instance;
  core::ArrangeOptions arranger;
  std::optional<Phase> phase;  ///< a stream needs none
  std::optional<int> horizon;  ///< given to `prove feasible`, and not to `prove makespan`
  bool relocations = false;
  bool no_planners = false;
  bool no_pruning = false;
};

struct ProveArrangementOptions {
  ProveOptions common;
  InstanceInput instance;
};

struct ProveTraceOptions {
  ProveOptions common;
  std::string plan;
  PlanInput input;
};

struct ProveLemmasOptions {
  ProveOptions common;
  std::vector<std::string> only;
};

ExitCode run_prove_plan(const ProvePlanOptions& options);
ExitCode run_prove_arrangement(const ProveArrangementOptions& options);
ExitCode run_prove_trace(const ProveTraceOptions& options);
ExitCode run_prove_lemmas(const ProveLemmasOptions& options);

}  // namespace gridproof::cli
