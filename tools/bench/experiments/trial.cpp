#include "gridproof/bench/trial.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <ctime>

#include "gridproof/core/optimal/ideal.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/traces/support/parallel.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::bench {

double thread_cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

Figures mean_of(const std::vector<Figures>& trials) {
  Figures mean;
  const auto count = static_cast<double>(trials.size());
  for (const Figures& trial : trials) {
    for (const Phase phase : kPhases) {
      for (const auto figure :
           {&PhaseFigures::makespan, &PhaseFigures::ideal, &PhaseFigures::lower_bound,
            &PhaseFigures::distance, &PhaseFigures::relocations, &PhaseFigures::cpu_seconds}) {
        mean[phase].*figure += trial[phase].*figure / count;
      }
      mean[phase].slowest_step_seconds =
          std::max(mean[phase].slowest_step_seconds, trial[phase].slowest_step_seconds);
    }
  }
  return mean;
}

std::string_view name_of(core::Planner planner) {
  return planner == core::Planner::Lookahead ? "lookahead" : "prioritized";
}

core::GenerateOptions square(int side, int robots, int k, std::uint64_t seed) {
  return {.rows = side,
          .cols = side,
          .robots = robots,
          .robustness = k,
          .perturb = k > 0 ? std::optional(k) : std::nullopt,
          .seed = seed};
}

Instance arranged(Instance instance, const core::ArrangeOptions& options) {
  core::adopt(instance, solved(core::arrange(instance, options)));
  return instance;
}

Figures validated_figures(const Trace& trace) {
  const validator::Verdict verdict = validator::validate(trace);
  if (!verdict.valid()) {
    throw std::logic_error(
        fmt::format("the validator rejects a plan: {}", verdict.violations.front().message));
  }
  Figures figures;
  for (const auto& phase : verdict.phases) {
    figures[phase.phase] = {
        .makespan = static_cast<double>(phase.makespan),
        .ideal = core::ideal_makespan(trace.instance, phase.phase),
        .lower_bound = static_cast<double>(core::makespan_lower_bound(trace, phase.phase)),
        .distance = static_cast<double>(phase.distance),
        .relocations = static_cast<double>(phase.relocations)};
  }
  return figures;
}

Figures measure(const Instance& instance, core::Planner planner, const Budget& budget,
                std::optional<int> notice) {
  const double start = thread_cpu_seconds();
  const core::Planned planned =
      solved(core::plan(instance, {.planner = {planner}, .notice = notice, .budget = budget}));
  const double cpu_seconds = thread_cpu_seconds() - start;

  Figures figures = validated_figures(planned.trace);
  double wall_seconds = 0;
  for (const core::PhaseEffort& effort : planned.effort) wall_seconds += effort.seconds;
  for (const core::PhaseEffort& effort : planned.effort) {
    // Wall time would count the other trials on the machine, so it only splits the CPU time.
    figures[effort.phase].cpu_seconds = wall_seconds > 0 ? cpu_seconds * effort.seconds / wall_seconds : 0;
    figures[effort.phase].slowest_step_seconds = effort.slowest_step_seconds;
  }
  return figures;
}

Budget quiet_budget(const Settings& settings) {
  return {settings.budget.deadline, settings.budget.interrupt, {}};
}

std::vector<std::string> run_trials(std::string_view task, const std::vector<NamedTrial>& trials,
                                    const Settings& settings) {
  std::vector<std::optional<std::string>> failures(trials.size());
  std::atomic<std::int64_t> done = 0;
  const auto run = [&](std::size_t i) {
    if (settings.budget.spent()) return;
    try {
      trials[i].run();
    } catch (const NoResult& failure) {
      failures[i] = fmt::format("{}: {}", trials[i].name, failure.what());
    } catch (const std::logic_error& fault) {
      throw std::logic_error(fmt::format("{}: {}", trials[i].name, fault.what()));
    }
    settings.budget.report(task, ++done, std::ssize(trials));
  };
  parallel_for(trials.size(), run, settings.threads);
  return present(failures);
}

}  // namespace gridproof::bench
