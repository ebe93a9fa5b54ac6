// Times the whole gridproof-validate program beside sha256sum on the same file, in CPU time.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <random>

#include "gridproof/traces/json/write.hpp"
#include "gridproof/validator/explain/judge.hpp"
#include "scratch_file.hpp"

namespace gridproof {
namespace {

constexpr int kRobots = 300;
constexpr int kRuns = 5;

/// A full cycle on 200 rows, with one robot shuttling in each column: 105,000 steps.
Trace cycle(int cols) {
  constexpr int kRows = 200;
  Instance instance{.rows = kRows,
                    .cols = cols,
                    .robots = default_robots(kRows, cols, cols),
                    .loads = numbered_loads(kRows * cols),
                    .arrival = Order{}};
  for (const LoadId load : instance.loads.ids()) instance.arrival->push_back(load);
  instance.departure.assign(instance.arrival->rbegin(), instance.arrival->rend());
  std::string storage;
  std::string retrieval;
  for (std::size_t depth = 1; depth <= kRows; ++depth) {
    storage.insert(0, fmt::format("WFPRR{0}DRR{1}", std::string(depth, 'F'), std::string(depth - 1, 'F')));
    // A row's loads leave one a step, so a short trip ends in a wait.
    retrieval += fmt::format(
        "{:W<{}}", fmt::format("RR{1}PRR{0}DRRFRR", std::string(depth, 'F'), std::string(depth - 1, 'F')),
        kRobots + 2);
  }
  Plan plan{.trace = {instance,
                      {{Phase::Storage, PerRobot<std::string>(cols, storage)},
                       {Phase::Retrieval, PerRobot<std::string>(cols, retrieval)}}}};
  return validator::judge("cycle", std::move(plan), {.infer_conveyor = true}).plan.trace;
}

/// 100,000 steps of moves, turns and waits in an order that no branch predictor can learn.
Trace random_walk(int cols) {
  constexpr int kRows = 300;
  Trace trace{{.rows = kRows, .cols = cols, .robots = default_robots(kRows, cols, cols), .arrival = Order{}},
              {{Phase::Storage, PerRobot<std::string>(cols)}}};
  std::mt19937 random(1);
  for (std::string& letters : trace.phases[0].actions) {
    int row = kRows - 1;
    int heading = 2;
    while (letters.size() < 100'000) {
      const char letter = "FFFFFRCW"[random() % 8];
      const int next_row = row + heading - 1;
      if (letter == 'F' && (heading % 2 == 1 || next_row < 0 || next_row > kRows)) continue;
      if (letter == 'F') row = next_row;
      heading = (heading + (letter == 'R' ? 1 : letter == 'C' ? 3 : 0)) % 4;
      letters += letter;
    }
  }
  return trace;
}

/// One load, received at step 99,000,000.
Trace idle() {
  const Order order = {LoadId{0}};
  return {{.rows = 1,
           .cols = 2'000,
           .robots = {{{0, 0}, Heading::South}},
           .loads = numbered_loads(1),
           .departure = order,
           .arrangement = Arrangement{{0, 0}}},
          {{Phase::Retrieval, {"PFD"}, {{{99'000'000}, LoadId{0}}}}}};
}

constexpr const char* kValidate = GRIDPROOF_BIN_DIR "/gridproof-validate";

void thirty_million_robot_steps(benchmark::State& state, Trace (*make)(int)) {
  const ScratchFile large("large", [&] { return to_json(make(kRobots)); });
  const ScratchFile tenth("tenth", [&] { return to_json(make(kRobots / 10)); });
  for ([[maybe_unused]] const auto iteration : state) {
    const Usage cost = least_cost({kValidate, large.path()}, kRuns);
    state.SetIterationTime(cost.seconds);
    state.counters["file_MB"] = large.bytes() / 1e6;
    state.counters["time_over_sha256sum"] =
        cost.seconds / least_cost({"sha256sum", large.path()}, kRuns).seconds;
    state.counters["memory_over_file"] = cost.bytes / large.bytes();
    state.counters["time_over_a_tenth"] = cost.seconds / least_cost({kValidate, tenth.path()}, kRuns).seconds;
  }
}

void one_event_at_step_99_million(benchmark::State& state) {
  const ScratchFile file("idle", [] { return to_json(idle()); });
  for ([[maybe_unused]] const auto iteration : state)
    state.SetIterationTime(least_cost({kValidate, file.path()}, kRuns).seconds);
}

void once(benchmark::internal::Benchmark* run) {
  run->UseManualTime()->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(thirty_million_robot_steps, cycle, cycle)->Apply(once);
BENCHMARK_CAPTURE(thirty_million_robot_steps, random_walk, random_walk)->Apply(once);
BENCHMARK(one_event_at_step_99_million)->Apply(once);

}  // namespace
}  // namespace gridproof
