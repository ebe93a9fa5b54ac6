// What real sites have and the paper's experiments do not: other orders, little notice, crowds and floors.
#include <fmt/core.h>

#include "gridproof/bench/workload.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof::bench {
namespace {

Workload generated(std::string name, const core::GenerateOptions& options, std::optional<int> notice = {}) {
  const auto draw = [options](std::uint64_t seed) {
    core::GenerateOptions seeded = options;
    seeded.seed = seed;
    return core::generate(seeded);
  };
  return {std::move(name), draw, notice};
}

std::string size_of(const core::GenerateOptions& grid) {
  return fmt::format("{} x {}", grid.rows, grid.cols);
}

WorkloadColumn relocations_column() {
  return {"relocations_per_load", [](const WorkloadMeans& row) {
            return fixed((row.mean.storage.relocations + row.mean.retrieval.relocations) / row.loads, 4);
          }};
}

void add_table(ExperimentReport& report, std::string_view task, const std::string& caption,
               const ResultTable& table) {
  report.summary = caption + ":\n\n" + table.markdown();
  report.documents.push_back({fmt::format("{}.csv", task), table.csv()});
}

/// An experiment that sets each row of a side beside the first of that side.
struct AgainstFirstRow {
  std::string_view task;
  std::string caption;
  std::vector<Workload> (*workloads)(int side);
  std::string ratio_name;
  double (*figure)(const WorkloadMeans&);

  ExperimentReport run(const Settings& settings) const {
    ExperimentReport report;
    ResultTable all;
    for (const int side : settings.sides) {
      const std::vector<WorkloadMeans> rows = run_workloads(task, workloads(side), settings, report);
      const auto ratio = [&](const WorkloadMeans& row) {
        return fixed(figure(row) / figure(rows.front()), 3);
      };
      ResultTable table = table_of(rows, {{ratio_name, ratio}, relocations_column()});
      all.header = std::move(table.header);
      std::ranges::move(table.rows, std::back_inserter(all.rows));
    }
    add_table(report, task, caption, all);
    return report;
  }
};

std::vector<Workload> families_on(int side) {
  constexpr int kLargestWithAllFamilies = 30;
  core::GenerateOptions grid = square(side, side, 0, 0);
  if (side == 10) grid = {.rows = side, .cols = 40, .robots = 8};
  std::vector<Workload> workloads;
  for (const auto& [name, family] : core::kFamilies) {
    if (side > kLargestWithAllFamilies && family != core::Family::Random) continue;
    grid.family = family;
    workloads.push_back(generated(fmt::format("{}, {}", size_of(grid), name), grid));
  }
  return workloads;
}

std::vector<Workload> notices_on(int side) {
  const core::GenerateOptions nearly_right = square(side, side, side / 5, 0);
  core::GenerateOptions shuffled = square(side, side, 0, 0);
  shuffled.perturb = kMaxSide * kMaxSide;
  const std::string name = fmt::format("{}, k = {}", size_of(nearly_right), nearly_right.robustness);
  return {generated(name, nearly_right), generated(name + ", notice 1", nearly_right, 1),
          generated(size_of(shuffled) + ", shuffled", shuffled)};
}

std::vector<Workload> fleets_on(int side) {
  std::vector<Workload> workloads;
  for (const int robots : {side, 3 * side / 2, 3 * side}) {
    const core::GenerateOptions grid = square(side, robots, 0, 0);
    workloads.push_back(generated(fmt::format("{}, {} robots", size_of(grid), robots), grid));
  }
  return workloads;
}

std::vector<WorkloadColumn> arranging_columns() {
  return {
      {"satisfied", [](const WorkloadMeans& row) { return fixed(row.satisfied, 0); }},
      {"arranging_ms", [](const WorkloadMeans& row) { return fixed(1e3 * row.median_arranging_seconds, 0); }},
      relocations_column()};
}

}  // namespace

ExperimentReport run_orders(const Settings& settings) {
  return AgainstFirstRow{
      "orders", "Mean makespans for each family of orders, and both phases over random orders", families_on,
      "over_random", [](const WorkloadMeans& row) { return row.both_phases(); }}
      .run(settings);
}

ExperimentReport run_notice(const Settings& settings) {
  return AgainstFirstRow{
      "notice",
      "Mean makespans with a forecast that is nearly right, with that and a notice of 1, and with "
      "one that is worthless",
      notices_on, "retrieval_over_first",
      [](const WorkloadMeans& row) { return row.mean.retrieval.makespan; }}
      .run(settings);
}

ExperimentReport run_fleets(const Settings& settings) {
  return AgainstFirstRow{"fleets", "Mean makespans with more robots than columns", fleets_on,
                         "storage_over_first",
                         [](const WorkloadMeans& row) { return row.mean.storage.makespan; }}
      .run(settings);
}

ExperimentReport run_floors(const Settings& settings) {
  constexpr int kCellsPerRobot = 30;
  std::vector<Workload> workloads;
  for (const auto& [name, floor] : settings.floors) {
    workloads.push_back(
        generated(name, {.robots = std::max(1, floor.storage_count() / kCellsPerRobot), .floor = floor}));
  }
  ExperimentReport report;
  add_table(
      report, "floors",
      "Full floors, random orders, a robot for every 30 storage cells, --best-effort. Makespans are means, "
      "and the CPU time of arranging is the median",
      table_of(run_workloads("floors", workloads, settings, report), arranging_columns()));
  return report;
}

ExperimentReport run_instance(const Settings& settings) {
  std::vector<Workload> workloads;
  for (const auto& given : settings.instances) {
    workloads.push_back({given.name, [&given](std::uint64_t /*seed*/) { return given.value; }});
  }
  Settings once = settings;
  once.seeds = 1;
  std::vector<WorkloadColumn> columns = arranging_columns();
  columns.push_back({"both_phases", [](const WorkloadMeans& row) { return fixed(row.both_phases(), 0); }});
  columns.push_back({"peak_mb", [](const WorkloadMeans& /*row*/) { return fixed(peak_megabytes(), 0); }});
  ExperimentReport report;
  add_table(report, "instance", "The instance given, with --best-effort",
            table_of(run_workloads("instance", workloads, once, report), columns));
  return report;
}

}  // namespace gridproof::bench
