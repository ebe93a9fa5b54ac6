#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/cli/shell/instance_input.hpp"
#include "gridproof/core/planner_options.hpp"

namespace gridproof::cli {

struct BenchOptions {
  std::optional<std::string> folder;
  std::vector<std::string> experiments;  ///< empty: those for the files given, or else all the others
  std::vector<int> sides;                ///< empty: each experiment's own
  std::vector<std::string> floors;
  InstanceInput instance;
  std::optional<int> seeds;
  std::uint64_t first_seed = 1;
  std::optional<core::Planner> planner;  ///< none: both
  bool quick = false;
  int threads = 0;
  std::optional<double> time_limit;
};

/// Prints each experiment's summary as it ends, and writes its documents. One that is cut short leaves none.
ExitCode run_bench(const BenchOptions& options);

}  // namespace gridproof::cli
