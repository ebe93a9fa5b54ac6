// What delays cost along the precedence graph, beside lock-step; and how the work grows with the plan.
#include <benchmark/benchmark.h>
#include <malloc.h>

#include <map>

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/core/run/simulate.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::core {
namespace {

constexpr int kSeeds = 5;
const RunConditions kDelays{.delay = {0.05, Seconds(1), Seconds(5)}};

/// Both phases of a full grid of 30 rows, with a robot for each column.
const Trace& plan_of(std::int64_t cols, int seed = 1) {
  static std::map<std::pair<std::int64_t, int>, Trace> plans;
  const auto [known, added] = plans.try_emplace({cols, seed});
  if (!added) return known->second;
  const auto width = static_cast<int>(cols);
  Instance instance =
      generate({.rows = 30, .cols = width, .robots = width, .seed = static_cast<std::uint64_t>(seed)});
  instance.arrangement = std::get<Arranged>(arrange(instance)).arrangement;
  return known->second = std::get<Planned>(plan(instance)).trace;
}

Plan log_of(const Trace& trace, const PrecedenceGraph& graph, const NodeTimes& timing) {
  return {.format = PlanFormat::TimedLog, .trace = {trace.instance}, .run = as_run(graph, timing)};
}

/// The counters are means over the seeds, of the time over the plan's steps.
void over_the_plan(benchmark::State& state, RunConditions conditions) {
  for ([[maybe_unused]] auto run : state) {
    for (int seed = 1; seed <= kSeeds; ++seed) {
      const Trace& trace = plan_of(30, seed);
      const validator::Verdict verdict = validator::validate(trace);
      const double steps = verdict.phases[0].makespan + verdict.phases[1].makespan;
      const PrecedenceGraph graph = precedence_graph(trace);
      conditions.seed = seed;
      const Simulation simulation = simulate(graph, conditions);
      if (!validator::validate(log_of(trace, graph, simulation.timing)).valid())
        state.SkipWithError("a run is invalid");
      state.counters["graph"] += simulation.along_graph.length / steps / kSeeds;
      state.counters["lock_step"] += simulation.in_lock_step.length / steps / kSeeds;
      state.counters["mean_work"] += simulation.mean_work / steps / kSeeds;
    }
  }
}

/// Times `work`, and gives the time for each node.
template <class Work>
void time_for_each_node(benchmark::State& state, const PrecedenceGraph& graph, Work work) {
  // Else only the large plan would pay for fresh pages from the system in each iteration.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  benchmark::DoNotOptimize(work());
  for ([[maybe_unused]] auto run : state) benchmark::DoNotOptimize(work());
  const auto nodes = static_cast<double>(graph.nodes.size());
  state.counters["nodes"] = nodes;
  state.counters["a_node"] = {nodes,
                              benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

/// The baseline: linear work, whose time for each node still grows once the graph has left the cache.
void copy_the_graph(benchmark::State& state) {
  const PrecedenceGraph graph = precedence_graph(plan_of(state.range()));
  time_for_each_node(state, graph, [&] { return PrecedenceGraph(graph); });
}

void build_the_graph(benchmark::State& state) {
  const Trace& trace = plan_of(state.range());
  time_for_each_node(state, precedence_graph(trace), [&] { return precedence_graph(trace); });
}

void simulate_a_run(benchmark::State& state) {
  const PrecedenceGraph graph = precedence_graph(plan_of(state.range()));
  time_for_each_node(state, graph, [&] { return as_run(graph, simulate(graph, kDelays).timing); });
}

void validate_a_run(benchmark::State& state) {
  const Trace& trace = plan_of(state.range());
  const PrecedenceGraph graph = precedence_graph(trace);
  const Plan log = log_of(trace, graph, simulate(graph, kDelays).timing);
  time_for_each_node(state, graph, [&] { return validator::validate(log); });
}

void once(benchmark::internal::Benchmark* benchmark) {
  benchmark->Iterations(1)->Unit(benchmark::kMillisecond);
}
void tenfold(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(30)->Arg(300)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(over_the_plan, no_delay, RunConditions{})->Apply(once);
BENCHMARK_CAPTURE(over_the_plan, delays, kDelays)->Apply(once);
BENCHMARK_CAPTURE(over_the_plan, slow_turns_and_lifts,
                  (RunConditions{.durations = {.turn = Seconds(2), .lift = Seconds(4)}}))
    ->Apply(once);
BENCHMARK_CAPTURE(over_the_plan, one_slow_robot, (RunConditions{.slow = {{RobotId{15}, 2}}}))->Apply(once);
BENCHMARK(copy_the_graph)->Apply(tenfold);
BENCHMARK(build_the_graph)->Apply(tenfold);
BENCHMARK(simulate_a_run)->Apply(tenfold);
BENCHMARK(validate_a_run)->Apply(tenfold);

}  // namespace
}  // namespace gridproof::core
