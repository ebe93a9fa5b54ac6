// What `plan --improve` gains. One trial runs at a time, since each uses all cores.
#include "gridproof/core/improve/improve.hpp"

#include <fmt/core.h>

#include "gridproof/bench/result_table.hpp"
#include "gridproof/bench/trial.hpp"
#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/core/plan.hpp"

namespace gridproof::bench {
namespace {

struct ImproveCase {
  int side = 0;
  int robots = 0;
  int seconds = 0;
  bool has_optimum = false;
};

ImproveCase case_for(int side) {
  if (side == 3) return {side, 2, 1, true};
  return {side, side, side <= 10 ? 1 : 5, false};
}

struct Gains {
  std::vector<Figures> before;
  std::vector<Figures> after;  ///< its lower bounds are the optima, where those can be found
};

void improve_one(const ImproveCase& setup, std::uint64_t seed, const Settings& settings, Gains& results) {
  const Budget budget = quiet_budget(settings);
  const Instance instance =
      arranged(core::generate(square(setup.side, setup.robots, 0, seed)), {.budget = budget});
  const Trace planned =
      solved(core::plan(instance, {.planner = {settings.planners.back()}, .budget = budget})).trace;
  const core::ImproveOptions options{static_cast<double>(setup.seconds), seed, settings.threads, budget, {}};
  const Trace improved = core::improve(planned, options).trace;
  Figures after = validated_figures(improved);
  for (const Phase phase : kPhases) {
    if (!setup.has_optimum) break;
    Instance from_here = instance;
    from_here.robots = core::starting_poses(improved, phase);
    after[phase].lower_bound =
        core::makespan_of(solved(core::joint_search(from_here, phase, {.budget = budget}).outcome));
  }
  results.before.push_back(validated_figures(planned));
  results.after.push_back(after);
}

}  // namespace

ExperimentReport run_improve(const Settings& settings) {
  Settings one_at_a_time = settings;
  one_at_a_time.threads = 1;
  ExperimentReport report;
  ResultTable table{{"planner", "side", "robots", "seconds", "phase", "before", "after", "ratio", "reference",
                     "over_reference"},
                    {}};
  for (const int side : settings.sides) {
    const ImproveCase setup = case_for(side);
    Gains results;
    std::vector<NamedTrial> trials;
    for (int i = 0; i < settings.seeds; ++i) {
      const std::uint64_t seed = settings.first_seed + i;
      trials.push_back({fmt::format("{0} x {0}, {1} robots, seed {2}", side, setup.robots, seed),
                        [&, seed] { improve_one(setup, seed, settings, results); }});
    }
    for (std::string& failure : run_trials("improve", trials, one_at_a_time))
      report.failures.push_back(std::move(failure));
    if (results.after.empty()) continue;
    for (const Phase phase : kPhases) {
      const PhaseFigures before = mean_of(results.before)[phase];
      const PhaseFigures after = mean_of(results.after)[phase];
      table.rows.push_back(
          {std::string(name_of(settings.planners.back())), fixed(side, 0), fixed(setup.robots, 0),
           fixed(setup.seconds, 0), std::string(name_of(phase)), fixed(before.makespan, 1),
           fixed(after.makespan, 1), fixed(after.makespan / before.makespan, 3),
           setup.has_optimum ? "optimum" : "lower bound", fixed(after.makespan / after.lower_bound, 3)});
    }
  }
  report.summary = "Mean makespan before and after --improve, k = 0:\n\n" + table.markdown();
  report.documents.push_back({"improve.csv", table.csv()});
  return report;
}

}  // namespace gridproof::bench
