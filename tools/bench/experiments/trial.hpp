// One instance, arranged, planned, validated and measured; and many of them on all cores.
#pragma once

#include <functional>
#include <map>
#include <stdexcept>

#include "gridproof/bench/experiments.hpp"
#include "gridproof/bench/published.hpp"
#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::bench {

/// A trial came to no result. It ends that trial alone.
class NoResult : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class Solved>
Solved solved(core::Outcome<Solved> outcome) {
  if (const auto* impossible = std::get_if<core::Impossible>(&outcome)) throw NoResult(impossible->reason);
  if (const auto* undecided = std::get_if<core::Undecided>(&outcome)) throw NoResult(undecided->reason);
  return std::get<Solved>(std::move(outcome));
}

struct PhaseFigures {
  double makespan = 0;
  double ideal = 0;
  double lower_bound = 0;
  double distance = 0;
  double relocations = 0;
  double cpu_seconds = 0;
  double slowest_step_seconds = 0;
};
using Figures = PerPhase<PhaseFigures>;

double thread_cpu_seconds();
/// The most that this process has held.
double peak_megabytes();

/// The mean of each figure, but the largest of the slowest steps.
Figures mean_of(const std::vector<Figures>& trials);

std::string_view name_of(core::Planner planner);
using gridproof::name_of;

/// A full square grid of random orders, with departures perturbed by `k` where that is not 0.
core::GenerateOptions square(int side, int robots, int k, std::uint64_t seed);

Instance arranged(Instance instance, const core::ArrangeOptions& options);

/// The figures that a trace shows. Throws std::logic_error if the validator rejects it.
Figures validated_figures(const Trace& trace);

/// Plans both phases with the planner's defaults, and validates them.
Figures measure(const Instance& instance, core::Planner planner, const Budget& budget,
                std::optional<int> notice = {});

/// `settings` for work inside a trial: the same limits, and no progress of its own.
Budget quiet_budget(const Settings& settings);

struct NamedTrial {
  std::string name;  ///< enough to run it again
  std::function<void()> run;
};

/// Runs each until the budget is spent, and returns the name and reason of those that had no result.
std::vector<std::string> run_trials(std::string_view task, const std::vector<NamedTrial>& trials,
                                    const Settings& settings);

/// The results that there are.
template <class T>
std::vector<T> present(const std::vector<std::optional<T>>& results) {
  std::vector<T> values;
  for (const std::optional<T>& result : results) {
    if (result) values.push_back(*result);
  }
  return values;
}

template <class Result>
struct BySide {
  std::map<int, std::vector<Result>> results;
  std::vector<std::string> failures;
};

/// Runs a trial for each side and seed of `settings`.
template <class Result>
BySide<Result> run_sides(std::string_view task, const Settings& settings,
                         Result (*run_one)(int side, std::uint64_t seed, const Settings&)) {
  std::map<int, std::vector<std::optional<Result>>> slots;
  std::vector<NamedTrial> trials;
  for (const int side : settings.sides) {
    slots[side].resize(settings.seeds);
    std::uint64_t seed = settings.first_seed;
    for (std::optional<Result>& slot : slots[side]) {
      trials.push_back({"side " + std::to_string(side) + ", seed " + std::to_string(seed),
                        [=, &slot, &settings] { slot = run_one(side, seed, settings); }});
      ++seed;
    }
  }
  BySide<Result> runs{.failures = run_trials(task, trials, settings)};
  for (const auto& [side, results] : slots) runs.results[side] = present(results);
  return runs;
}

}  // namespace gridproof::bench
