#include "gridproof/bench/workload.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::bench {
namespace {

struct WorkloadTrial {
  int robots = 0;
  int loads = 0;
  bool satisfied = false;
  double arranging_seconds = 0;
  Figures figures;
};

WorkloadTrial try_workload(const Workload& workload, std::uint64_t seed, const Settings& settings) {
  const Budget budget = quiet_budget(settings);
  Instance instance = workload.draw(seed);
  const double start = thread_cpu_seconds();
  if (!instance.arrangement || instance.stream)
    instance = arranged(instance, {.best_effort = true, .budget = budget});
  return {.robots = instance.robots.count(),
          .loads = instance.loads.count(),
          .satisfied = core::satisfies_departure(floor_of(instance), *instance.arrangement,
                                                 instance.departure, instance.trucks),
          .arranging_seconds = thread_cpu_seconds() - start,
          .figures = measure(instance, settings.planners.back(), budget, workload.notice)};
}

WorkloadMeans means_of(const std::string& name, std::vector<WorkloadTrial> trials) {
  if (trials.empty()) return {.name = name};
  std::vector<Figures> figures;
  figures.reserve(trials.size());
  for (const WorkloadTrial& trial : trials) figures.push_back(trial.figures);
  std::ranges::sort(trials, {}, &WorkloadTrial::arranging_seconds);
  return {.name = name,
          .robots = trials.front().robots,
          .loads = trials.front().loads,
          .trials = static_cast<int>(trials.size()),
          .satisfied = static_cast<int>(std::ranges::count(trials, true, &WorkloadTrial::satisfied)),
          .median_arranging_seconds = trials[trials.size() / 2].arranging_seconds,
          .mean = mean_of(figures)};
}

}  // namespace

std::vector<WorkloadMeans> run_workloads(std::string_view task, const std::vector<Workload>& workloads,
                                         const Settings& settings, ExperimentReport& report) {
  std::vector slots(workloads.size(), std::vector<std::optional<WorkloadTrial>>(settings.seeds));
  std::vector<NamedTrial> trials;
  for (std::size_t row = 0; row < workloads.size(); ++row) {
    for (int i = 0; i < settings.seeds; ++i) {
      const std::uint64_t seed = settings.first_seed + i;
      const auto run = [&, row, i, seed] {
        try {
          slots[row][i] = try_workload(workloads[row], seed, settings);
        } catch (const InputError& error) {
          throw error.in_file(workloads[row].name);
        }
      };
      trials.push_back({fmt::format("{}, seed {}", workloads[row].name, seed), run});
    }
  }
  std::ranges::move(run_trials(task, trials, settings), std::back_inserter(report.failures));
  std::vector<WorkloadMeans> means;
  means.reserve(workloads.size());
  for (std::size_t row = 0; row < workloads.size(); ++row) {
    means.push_back(means_of(workloads[row].name, present(slots[row])));
  }
  return means;
}

ResultTable table_of(const std::vector<WorkloadMeans>& rows, const std::vector<WorkloadColumn>& more) {
  ResultTable table{
      {"workload", "robots", "trials", "storage", "retrieval", "storage_over_ideal", "retrieval_over_ideal"},
      {}};
  for (const WorkloadColumn& column : more) table.header.push_back(column.name);
  for (const WorkloadMeans& row : rows) {
    if (row.trials == 0) continue;
    const auto& [storage, retrieval] = row.mean;
    table.rows.push_back({row.name, fixed(row.robots, 0), fixed(row.trials, 0), fixed(storage.makespan, 1),
                          fixed(retrieval.makespan, 1), fixed(storage.makespan / storage.ideal, 3),
                          fixed(retrieval.makespan / retrieval.ideal, 3)});
    for (const WorkloadColumn& column : more) table.rows.back().push_back(column.cell(row));
  }
  return table;
}

}  // namespace gridproof::bench
