#include "gridproof/bench/makespan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

namespace gridproof::bench {
namespace {

struct RowKey {
  int side = 0;
  int k = 0;
  int robots = 0;
  core::Planner planner{};
  friend auto operator<=>(const RowKey&, const RowKey&) = default;
};

struct RowTrial {
  Figures figures;
  bool fell_back = false;
};

core::Arranger arranger_for(const RowKey& setup) {
  if (setup.planner == core::Planner::Lookahead) return core::Arranger::Auto;
  return setup.k == 0 ? core::Arranger::Stormr : core::Arranger::Rstormr;
}

RowTrial run_one(const RowKey& setup, std::uint64_t seed, const Budget& budget) {
  Instance instance = core::generate(square(setup.side, setup.robots, setup.k, seed));
  const core::Arranger arranger = arranger_for(setup);
  auto outcome = core::arrange(instance, {.arranger = arranger, .budget = budget});
  const bool falls_back =
      arranger == core::Arranger::Rstormr && !std::holds_alternative<core::Arranged>(outcome);
  if (falls_back) outcome = core::arrange(instance, {.budget = budget});
  instance.arrangement = solved(std::move(outcome)).arrangement;
  return {measure(instance, setup.planner, budget), falls_back};
}

using Results = std::map<RowKey, std::vector<std::optional<RowTrial>>>;

std::vector<Figures> figures_of(const Results::mapped_type& results) {
  std::vector<Figures> figures;
  for (const RowTrial& result : present(results)) figures.push_back(result.figures);
  return figures;
}

MeasuredRow row_of(const PaperRow& paper, core::Planner planner, const Results& results) {
  const auto& own = results.at({paper.side, paper.k, paper.robots, planner});
  const std::vector<Figures> figures = figures_of(own);
  MeasuredRow row{.paper = paper,
                  .planner = planner,
                  .trials = static_cast<int>(figures.size()),
                  .fallbacks = static_cast<int>(std::ranges::count(present(own), true, &RowTrial::fell_back)),
                  .mean = mean_of(figures)};
  const std::vector<Figures> alone = figures_of(results.at({paper.side, paper.k, 1, planner}));
  for (const Phase phase : kPhases) {
    row.one_robot_makespan[phase] =
        alone.empty() ? std::numeric_limits<double>::quiet_NaN() : mean_of(alone)[phase].makespan;
  }
  return row;
}

}  // namespace

ExperimentReport run_makespan(const Settings& settings) {
  std::vector<PaperRow> chosen;
  Results results;
  for (const PaperRow& row : paper_rows()) {
    if (std::ranges::count(settings.sides, row.side) == 0) continue;
    chosen.push_back(row);
    for (const core::Planner planner : settings.planners) {
      for (const int robots : {1, row.robots})
        results[{row.side, row.k, robots, planner}].resize(settings.seeds);
    }
  }

  const Budget budget = quiet_budget(settings);
  std::vector<NamedTrial> trials;
  for (auto& [setup, slots] : results) {
    std::uint64_t seed = settings.first_seed;
    for (std::optional<RowTrial>& slot : slots) {
      trials.push_back({fmt::format("{0} x {0}, k = {1}, {2} robots, {3}, seed {4}", setup.side, setup.k,
                                    setup.robots, name_of(setup.planner), seed),
                        [&slot, &budget, of = setup, seed] { slot = run_one(of, seed, budget); }});
      ++seed;
    }
  }
  std::vector<std::string> failures = run_trials("makespan", trials, settings);

  std::vector<MeasuredRow> rows;
  for (const core::Planner planner : settings.planners) {
    for (const PaperRow& paper : chosen) rows.push_back(row_of(paper, planner, results));
  }
  std::erase_if(rows, [](const MeasuredRow& row) { return row.trials == 0; });
  return {makespan_summary(rows, settings), makespan_documents(rows), std::move(failures)};
}

}  // namespace gridproof::bench
