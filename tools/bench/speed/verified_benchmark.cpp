// Times gridproof-verified beside gridproof-validate on plans that gridproof made, in CPU time.
#include <benchmark/benchmark.h>

#include <cmath>
#include <filesystem>

#include "scratch_file.hpp"

namespace gridproof {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr const char* kGridproof = GRIDPROOF_BIN_DIR "/gridproof";

/// What that call of gridproof writes.
ScratchFile written_by(Words arguments) {
  const std::string name = arguments.front() + ".json";
  arguments.insert(arguments.begin(), kGridproof);
  return {name, [&] {
            const ScratchFile output(name, [] { return ""; });
            arguments.insert(arguments.end(), {"-o", output.path()});
            least_cost(arguments, 1);
            return read_bytes(output.path());
          }};
}

struct Measured {
  double file_bytes = 0;
  Usage verified;
  Usage validator;
};

Measured plan_and_measure(Words problem) {
  problem.insert(problem.begin(), "plan");
  const ScratchFile trace = written_by(std::move(problem));
  return {trace.bytes(), least_cost({GRIDPROOF_BIN_DIR "/gridproof-verified", trace.path()}, 3),
          least_cost({GRIDPROOF_BIN_DIR "/gridproof-validate", trace.path()}, 5)};
}

Measured full_grid_of(std::int64_t side) {
  const std::string n = std::to_string(side);
  return plan_and_measure({written_by({"generate", "--rows", n, "--cols", n, "--robots", n}).path()});
}

void report(benchmark::State& state, const Measured& measured) {
  state.SetIterationTime(measured.verified.seconds);
  state.counters["validator_ms"] = 1e3 * measured.validator.seconds;
  state.counters["time_over_validator"] = measured.verified.seconds / measured.validator.seconds;
  state.counters["memory_MB"] = measured.verified.bytes / 1e6;
  // Level or falling as the files grow, if the time grows no faster than n log n.
  state.counters["ns_over_n_log_n"] =
      1e9 * measured.verified.seconds / (measured.file_bytes * std::log2(measured.file_bytes));
}

void full_grid(benchmark::State& state) {
  for ([[maybe_unused]] const auto iteration : state) report(state, full_grid_of(state.range(0)));
}

void two_weeks_of_a_cross_dock(benchmark::State& state) {
  const fs::path orders = GRIDPROOF_SOURCE_DIR "/../shared/real-orders/crossstacks.csv";
  const fs::path floor = GRIDPROOF_SOURCE_DIR "/traces/floors/cross-dock.txt";
  if (!fs::exists(orders)) return state.SkipWithError("the real orders are not beside the checkout");
  for ([[maybe_unused]] const auto iteration : state)
    report(state, plan_and_measure({orders, "--floor", floor, "--robots", "12", "--step-seconds", "1"}));
}

BENCHMARK(full_grid)->Arg(30)->Arg(60)->Arg(100)->UseManualTime()->Iterations(1)->Unit(
    benchmark::kMillisecond);
BENCHMARK(two_weeks_of_a_cross_dock)->UseManualTime()->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace gridproof
