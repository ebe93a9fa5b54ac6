// Large grids with a robot for each column, one trial at a time.
#include <fmt/core.h>

#include <limits>

#include "gridproof/bench/result_table.hpp"
#include "gridproof/bench/trial.hpp"

namespace gridproof::bench {
namespace {

constexpr int kBaseSide = 30;

std::vector<Figures> run_side(int side, core::Planner planner, Settings settings, ExperimentReport& report) {
  settings.threads = 1;
  const Budget budget = quiet_budget(settings);
  std::vector<Figures> figures;
  std::vector<NamedTrial> trials;
  // A large grid is already a mean over very many loads.
  for (int i = 0; i < (side == kBaseSide ? settings.seeds : 1); ++i) {
    const std::uint64_t seed = settings.first_seed + i;
    const auto run = [&, seed] {
      const Instance instance = arranged(core::generate(square(side, side, 0, seed)), {.budget = budget});
      figures.push_back(measure(instance, planner, side == kBaseSide ? budget : settings.budget));
    };
    trials.push_back(
        {fmt::format("{0} x {0}, {0} robots, {1}, seed {2}", side, name_of(planner), seed), run});
  }
  for (std::string& failure : run_trials("scale", trials, settings))
    report.failures.push_back(std::move(failure));
  return figures;
}

}  // namespace

/// Sides run in rising order, so the process's peak memory is the latest run's.
ExperimentReport run_scale(const Settings& settings) {
  ExperimentReport report;
  ResultTable table{{"planner", "side", "storage", "retrieval", "storage_over_ideal", "retrieval_over_ideal",
                     "cpu_ms_per_load", "over_side_30", "slowest_step_ms", "peak_mb"},
                    {}};
  std::vector<int> sides = settings.sides;
  if (sides.front() != kBaseSide) sides.insert(sides.begin(), kBaseSide);
  double base_seconds = std::numeric_limits<double>::quiet_NaN();
  for (const int side : sides) {
    // The large grids are for the last planner alone: lookahead, unless only the other was chosen.
    for (const core::Planner planner : settings.planners) {
      if (side != kBaseSide && planner != settings.planners.back()) continue;
      const std::vector<Figures> figures = run_side(side, planner, settings, report);
      if (figures.empty()) continue;
      const auto [storage, retrieval] = mean_of(figures);
      const double seconds = (storage.cpu_seconds + retrieval.cpu_seconds) / (side * side);
      if (side == kBaseSide) base_seconds = seconds;
      table.rows.push_back(
          {std::string(name_of(planner)), fixed(side, 0), fixed(storage.makespan, 0),
           fixed(retrieval.makespan, 0), fixed(storage.makespan / storage.ideal, 3),
           fixed(retrieval.makespan / retrieval.ideal, 3), fixed(1e3 * seconds, 3),
           fixed(seconds / base_seconds, 2),
           fixed(1e3 * std::max(storage.slowest_step_seconds, retrieval.slowest_step_seconds), 1),
           fixed(peak_megabytes(), 0)});
    }
  }
  report.summary =
      "A robot for each column, k = 0, arranged by auto. Time is for planning both phases; memory also "
      "covers\n"
      "arranging and validating:\n\n" +
      table.markdown();
  // Scripts know the ideal by its first name.
  for (const std::size_t col : {4, 5}) {
    table.header.push_back(col == 4 ? "storage_over_floor" : "retrieval_over_floor");
    for (std::vector<std::string>& row : table.rows) row.push_back(std::string(row[col]));
  }
  report.documents.push_back({"scale.csv", table.csv()});
  return report;
}

}  // namespace gridproof::bench
