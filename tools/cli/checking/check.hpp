// `gridproof check`: tries to break a planner, and hands back the smallest instance that does.
#pragma once

#include <optional>
#include <string>

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/core/geometry.hpp"
#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/mapf/solver.hpp"
#include "gridproof/properties/runner/report.hpp"

namespace gridproof::cli {

inline constexpr int kDefaultRuns = 2000;
inline constexpr int kDefaultOutsideRuns = 200;
/// Solvers are quick on tiny maps, and the faults that are left in a well-used one are rare.
inline constexpr int kDefaultSolverRuns = 1000;

struct CheckOptions {
  bool path_finding = false;
  std::optional<std::int64_t> runs;
  std::uint64_t seed = 1;
  properties::Shard shard;
  std::optional<core::Grid> exhaustive;
  std::optional<std::string> replay;
  properties::Selection selection;
  bool list = false;

  std::optional<core::Planner> planner;
  std::optional<std::string> planner_cmd;
  std::optional<double> planner_timeout;
  std::optional<Phases> phases;
  std::optional<int> notice;
  bool no_arrangement = false;
  bool allow_relocations = false;

  std::optional<validator::RuleSet> rules;
  bool complete = false;
  std::optional<std::string> optimal;  ///< the property's name
  std::optional<double> factor;
  std::optional<int> give_up_code;

  properties::Domain limits;  ///< but for the greatest sides, which follow
  std::optional<int> max_rows;
  std::optional<int> max_cols;
  properties::Wider wider;  ///< the parts that were named
  bool paper_only = false;

  std::optional<std::string> out;
  std::optional<std::string> junit;
  bool json = false;
  int jobs = 0;
  std::optional<double> time_limit;
};

/// The solver of `--problem mapf`.
properties::Solver solver_of(const CheckOptions& options);

ExitCode run_check(const CheckOptions& options);

}  // namespace gridproof::cli
