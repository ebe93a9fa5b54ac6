// Retrieval past what the arrangement tolerates.
#include <fmt/core.h>

#include <map>

#include "gridproof/bench/plot.hpp"
#include "gridproof/bench/result_table.hpp"
#include "gridproof/bench/trial.hpp"

namespace gridproof::bench {
namespace {

struct Relocated {
  int robustness = 0;
  std::map<std::pair<int, core::Planner>, Figures> figures;  ///< for each perturbation and planner
};

int robots_for(int side) { return side / 2; }

Relocated relocate_one(int side, std::uint64_t seed, const Settings& settings) {
  const Budget budget = quiet_budget(settings);
  core::GenerateOptions options = square(side, robots_for(side), 0, seed);
  const core::Arranged found =
      solved(core::arrange(core::generate(options), {.maximize = true, .budget = budget}));
  Relocated result{.robustness = found.robustness};
  for (const PublishedRelocations& published : published_relocations()) {
    if (published.side != side) continue;
    options.perturb = published.k;
    Instance instance = core::generate(options);
    instance.arrangement = found.arrangement;
    instance.robustness = found.robustness;
    for (const core::Planner planner : settings.planners) {
      result.figures[{published.k, planner}] = measure(instance, planner, budget);
    }
  }
  return result;
}

struct RelocationTable {
  ResultTable sheet{{"planner", "side", "robots", "k", "trials", "robustness", "relocations", "published",
                     "retrieval_makespan"},
                    {}};
  Plot plot{.title = "Relocations when departures stray further than the arrangement tolerates",
            .x_label = "perturbation k",
            .y_label = "relocations"};

  void add(const PublishedRelocations& published, core::Planner planner,
           const std::vector<Relocated>& results) {
    const auto [side, k, published_mean] = published;
    double robustness = 0;
    std::vector<Figures> figures;
    for (const Relocated& result : results) {
      robustness += result.robustness / static_cast<double>(results.size());
      figures.push_back(result.figures.at({k, planner}));
    }
    const PhaseFigures mean = mean_of(figures).retrieval;
    sheet.rows.push_back({std::string(name_of(planner)), fixed(side, 0), fixed(robots_for(side), 0),
                          fixed(k, 0), std::to_string(results.size()), fixed(robustness, 1),
                          fixed(mean.relocations, 2), fixed(published_mean, 1), fixed(mean.makespan, 1)});
    Panel& panel = plot.panel(fmt::format("{0} x {0}", side));
    panel.lines[Series::Published][k] = published_mean;
    panel.lines[series_of(planner)][k] = mean.relocations;
  }
};

}  // namespace

ExperimentReport run_relocations(const Settings& settings) {
  BySide<Relocated> runs = run_sides("relocations", settings, relocate_one);
  RelocationTable table;
  for (const core::Planner planner : settings.planners) {
    for (const PublishedRelocations& published : published_relocations()) {
      const std::vector<Relocated>& found = runs.results[published.side];
      if (!found.empty()) table.add(published, planner, found);
    }
  }
  return {
      "Means on grids arranged with --maximize, with departures perturbed by k:\n\n" + table.sheet.markdown(),
      {{"relocations.csv", table.sheet.csv()}, {"relocations.svg", table.plot.svg()}},
      std::move(runs.failures)};
}

}  // namespace gridproof::bench
