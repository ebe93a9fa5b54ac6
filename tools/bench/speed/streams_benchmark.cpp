// Streams beside the rule of lanes, and beside the time a load of the paper's largest grid. Every plan is
// validated. The cross-dock's rows need REAL_ORDERS, the path of its manifest.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <cstdlib>

#include "gridproof/bench/trial.hpp"
#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/traces/load_instance.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::core {
namespace {

void measure(benchmark::State& state, const Instance& instance, Placement placement) {
  Outcome<Planned> outcome = Undecided{};
  for ([[maybe_unused]] auto run : state) outcome = plan(instance, {.planner = {.placement = placement}});
  const auto* planned = std::get_if<Planned>(&outcome);
  if (planned == nullptr) return state.SkipWithError("there is no plan");
  const validator::Verdict verdict = validator::validate(planned->trace, {.instance = &instance});
  if (!verdict.valid()) return state.SkipWithError("the plan is invalid");

  const double loads = instance.loads.count();
  state.counters["s_a_load"] = {loads,
                                benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
  if (!instance.stream) return;
  const validator::PhaseReport& report = verdict.phases.front();
  state.counters["relocations_a_load"] = static_cast<double>(report.relocations) / loads;
  state.counters["wait_mean"] = report.wait.value().mean;
  state.counters["wait_max"] = report.wait.value().max;
  state.counters["late_mean"] = report.lateness.value().mean;
  state.counters["late_max"] = report.lateness.value().max;
  state.counters["peak_MB_so_far"] = bench::peak_megabytes();
}

void both_phases_of_30x30(benchmark::State& state) {
  Instance instance = generate({.rows = 30, .cols = 30, .robots = 30});
  adopt(instance, std::get<Arranged>(arrange(instance)));
  measure(state, instance, Placement::Forecast);
}

void made_up_days(benchmark::State& state) {
  const auto days = static_cast<int>(state.range(0));
  const GenerateOptions options{
      .rows = 20, .cols = 30, .robots = 12, .loads = 2000 * days, .stream = StreamShape{86'400 * days}};
  measure(state, generate(options), Placement::Forecast);
}

/// On 25 rows and this many columns; with none, on the site's own floor.
void cross_dock(benchmark::State& state) {
  const char* orders = std::getenv("REAL_ORDERS");
  if (orders == nullptr) return state.SkipWithError("REAL_ORDERS is not set");
  ManifestOptions options{.robots = static_cast<int>(state.range(1)), .step_seconds = Seconds(1)};
  if (state.range(0) == 0) {
    options.floor = read_text(GRIDPROOF_SOURCE_DIR "/traces/floors/cross-dock.txt");
  } else {
    options.rows = 25;
    options.cols = static_cast<int>(state.range(0));
  }
  measure(state, load_instance(read_text(orders), options).instance,
          state.range(2) == 0 ? Placement::Forecast : Placement::Lanes);
}

BENCHMARK(both_phases_of_30x30)->Unit(benchmark::kSecond);
BENCHMARK(made_up_days)->Arg(1)->Arg(10)->Arg(100)->Unit(benchmark::kSecond);
BENCHMARK(cross_dock)
    ->ArgNames({"cols", "robots", "lanes"})
    ->ArgsProduct({{87, 77, 72, 0, 69}, {12, 6, 24}, {0}})
    ->ArgsProduct({{87, 77, 72, 0, 69}, {12}, {1}})
    ->Iterations(1)
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace gridproof::core
