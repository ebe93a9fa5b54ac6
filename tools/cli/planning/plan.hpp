// `gridproof plan`: arrange, plan, validate, write.
#pragma once

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/cli/shell/instance_input.hpp"
#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/planner_options.hpp"

namespace gridproof::cli {

struct PlanRequest {
  enum class Planner : std::uint8_t { Lookahead, Prioritized, Optimal };

  InstanceInput instance;
  std::string output;
  std::string loads;   ///< where the table of loads goes, if anywhere
  std::string report;  ///< the same for the summary as JSON
  std::optional<Phases> phases;
  Planner planner = Planner::Lookahead;
  core::ArrangeOptions arranger;
  std::optional<core::Search> search;
  std::optional<int> notice;
  std::optional<int> foresight;
  std::optional<core::Placement> placement;
  bool batches = false;
  std::optional<int> memory_limit;  ///< MiB
  std::optional<double> improve;    ///< seconds
  std::uint64_t seed = 1;
  std::optional<double> time_limit;
};

ExitCode run_plan(const PlanRequest& request);

}  // namespace gridproof::cli
