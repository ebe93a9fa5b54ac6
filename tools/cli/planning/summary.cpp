#include "gridproof/cli/planning/summary.hpp"

#include <fmt/core.h>

#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/core/optimal/ideal.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

std::string robustness_line(const Instance& instance) {
  const std::optional<int> k =
      core::largest_robustness({instance.rows, instance.cols}, *instance.arrangement, instance.departure);
  if (!k) return "arrangement: it does not satisfy the planned departure order";
  if (*k + 1 >= instance.loads.count()) return "arrangement: it satisfies every departure order";
  const std::string shortfall =
      *k < instance.robustness
          ? fmt::format(", short of the {} that the instance asks for", instance.robustness)
          : "";
  return fmt::format("arrangement: robustness {}{}", *k, shortfall);
}

/// The floor's formula is for full grids, and is no guide where the start and the end are most of a phase.
std::string gap_to_floor(const Instance& instance, const validator::PhaseReport& report) {
  constexpr int kLeastRounds = 4;
  const int loads = instance.loads.count();
  if (loads != instance.rows * instance.cols || loads < kLeastRounds * instance.robots.count()) return "";
  const double floor =
      core::ideal_makespan(instance.rows, instance.cols, instance.robots.count(), report.phase);
  return fmt::format(", floor {:.0f} (gap {:+.1f}%)", floor, 100 * (report.makespan / floor - 1));
}

}  // namespace

std::string summary(const core::Planned& planned, const validator::Verdict& verdict,
                    const std::string& method) {
  const Instance& instance = planned.trace.instance;
  std::string text =
      fmt::format("planned and validated: {} x {} grid, {}, {}\nplanner: {}\n{}", instance.rows,
                  instance.cols, counted(instance.loads.count(), "load"),
                  counted(instance.robots.count(), "robot"), method, robustness_line(instance));
  for (const validator::PhaseReport& report : verdict.phases) {
    text +=
        fmt::format("\n{}: makespan {}, distance {}, relocations {}, lower bound {}{}", name_of(report.phase),
                    report.makespan, report.distance, report.relocations,
                    core::makespan_lower_bound(planned.trace, report.phase), gap_to_floor(instance, report));
  }
  text += verdict.phases.size() > 1
              ? "\nlower bounds: for this arrangement, and for retrieval from where storage leaves the robots"
              : "\nlower bound: for this arrangement";
  double seconds = 0;
  double slowest = 0;
  for (const core::PhaseEffort& effort : planned.effort) {
    seconds += effort.seconds;
    slowest = std::max(slowest, effort.slowest_step_seconds);
  }
  if (!planned.effort.empty()) {
    text += fmt::format("\nplanning time: {:.3f} s, slowest step {:.1f} ms", seconds, 1000 * slowest);
  }
  return text;
}

}  // namespace gridproof::cli
