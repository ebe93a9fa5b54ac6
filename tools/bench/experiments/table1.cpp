// The paper's Table 1: two robots against the optimal solver, batch by batch.
#include <fmt/core.h>

#include <map>

#include "gridproof/bench/batches.hpp"
#include "gridproof/bench/plot.hpp"
#include "gridproof/bench/result_table.hpp"
#include "gridproof/bench/trial.hpp"

namespace gridproof::bench {
namespace {

struct Sums {
  double optimal = 0;
  std::map<core::Planner, double> planned;
};

PerPhase<Sums> compare_one(int side, std::uint64_t seed, const Settings& settings) {
  const Instance instance = arranged(core::generate(square(side, 2, 0, seed)), {core::Arranger::Stormr});
  PerPhase<Sums> sums;
  for (const Phase phase : kPhases) {
    sums[phase].optimal = sum_of_optimal_batches(instance, phase, quiet_budget(settings));
    for (const core::Planner planner : settings.planners) {
      sums[phase].planned[planner] = sum_of_planned_batches(instance, phase, planner);
    }
  }
  return sums;
}

struct OptimalityTable {
  ResultTable sheet{{"planner", "phase", "side", "trials", "makespan", "optimal", "ratio", "paper_ratio"},
                    {}};
  Plot plot{.title = "Two robots against the optimal solver, batch by batch",
            .x_label = "side",
            .y_label = "makespan / the solver's",
            .y_axis = Plot::Axis::Fitted};

  void add(const PaperRatio& paper, Phase phase, core::Planner planner,
           const std::vector<PerPhase<Sums>>& trials) {
    const auto count = static_cast<double>(trials.size());
    double planned = 0;
    double optimal = 0;
    double ratio = 0;
    for (const PerPhase<Sums>& trial : trials) {
      planned += trial[phase].planned.at(planner) / count;
      optimal += trial[phase].optimal / count;
      ratio += trial[phase].planned.at(planner) / trial[phase].optimal / count;
    }
    sheet.rows.push_back({std::string(name_of(planner)), std::string(name_of(phase)), fixed(paper.side, 0),
                          fixed(count, 0), fixed(planned, 2), fixed(optimal, 2), fixed(ratio, 3),
                          fixed(paper.ratio[phase], 3)});
    Panel& panel = plot.panel(std::string(name_of(phase)));
    panel.lines[Series::Published][paper.side] = paper.ratio[phase];
    panel.lines[series_of(planner)][paper.side] = ratio;
  }
};

}  // namespace

ExperimentReport run_table1(const Settings& settings) {
  BySide<PerPhase<Sums>> runs = run_sides("table1", settings, compare_one);
  OptimalityTable table;
  for (const core::Planner planner : settings.planners) {
    for (const Phase phase : kPhases) {
      for (const PaperRatio& paper : paper_table1()) {
        if (!runs.results[paper.side].empty()) table.add(paper, phase, planner, runs.results[paper.side]);
      }
    }
  }
  return {
      "Sums of the batches' makespans for 2 robots, on stormr's arrangements:\n\n" + table.sheet.markdown(),
      {{"table1.csv", table.sheet.csv()}, {"table1.svg", table.plot.svg()}},
      std::move(runs.failures)};
}

}  // namespace gridproof::bench
