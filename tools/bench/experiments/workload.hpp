// A row of an experiment that sets makespans beside the ideal: instances of one kind, and their means.
#pragma once

#include "gridproof/bench/result_table.hpp"
#include "gridproof/bench/trial.hpp"

namespace gridproof::bench {

struct Workload {
  std::string name;
  std::function<Instance(std::uint64_t seed)> draw;
  std::optional<int> notice = {};
};

struct WorkloadMeans {
  std::string name;
  int robots = 0;
  int loads = 0;
  int trials = 0;     ///< that gave a plan
  int satisfied = 0;  ///< of those, with an arrangement that satisfies both orders
  double median_arranging_seconds = 0;
  Figures mean;

  double both_phases() const { return mean.storage.makespan + mean.retrieval.makespan; }
};

/// Arranges with best effort, and plans with the last of the planners. Returns the means of each workload,
/// and adds the trials that gave no plan to `report`.
std::vector<WorkloadMeans> run_workloads(std::string_view task, const std::vector<Workload>& workloads,
                                         const Settings& settings, ExperimentReport& report);

struct WorkloadColumn {
  std::string name;
  std::function<std::string(const WorkloadMeans&)> cell;
};

/// The columns that every workload has, and then `more`. A row with no trial is left out.
ResultTable table_of(const std::vector<WorkloadMeans>& rows, const std::vector<WorkloadColumn>& more);

}  // namespace gridproof::bench
