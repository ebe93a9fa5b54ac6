// Cases a second on one core, on grids up to 8 x 8. Drawing the cases and testing nothing is the baseline.
#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/mapf/path_problem.hpp"
#include "gridproof/properties/mapf/solver.hpp"
#include "gridproof/properties/outside/process.hpp"
#include "gridproof/properties/runner/run.hpp"

namespace gridproof::properties {
namespace {

constexpr int kCases = 3000;

void check(benchmark::State& state, const std::vector<Property>& properties) {
  std::uint64_t seed = 0;
  for ([[maybe_unused]] auto iteration : state) {
    const Report report = run(properties, {.runs = kCases, .seed = ++seed, .threads = 1});
    if (report.conclusion() != Conclusion::Held) state.SkipWithError("a property did not hold");
  }
  state.SetItemsProcessed(state.iterations() * kCases);
}

std::vector<Property> complete(core::Planner planner) {
  return select(planner_properties(built_in(planner)), {{"complete"}});
}

double cpu_milliseconds(int who) {
  rusage used{};
  getrusage(who, &used);
  return 1e3 * static_cast<double>(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
         1e-3 * static_cast<double>(used.ru_utime.tv_usec + used.ru_stime.tv_usec);
}

/// What gridproof, and the shell that it starts, add to each call of a solver. The solver is the tests' own.
void beside_a_solver(benchmark::State& state) {
  constexpr double kSolverMilliseconds = 10;
  const PathFinding problem(validator::RuleSet::Classic);
  const Solver solver{{shell_word(GRIDPROOF_BIN_DIR "/toy_solver") + " {map} {scen} {robots} {plan}"}};
  const auto properties = select(solver_properties(solver), {{"sound"}});
  const double before = cpu_milliseconds(RUSAGE_SELF);
  for ([[maybe_unused]] auto iteration : state) {
    if (run(properties, {.runs = kCases, .threads = 1, .problem = &problem}).conclusion() != Conclusion::Held)
      state.SkipWithError("toy_solver failed, or is not built");
  }
  const double own = state.counters["own_ms"] = (cpu_milliseconds(RUSAGE_SELF) - before) / kCases;
  const double solvers = cpu_milliseconds(RUSAGE_CHILDREN);
  for (int call = 0; call < kCases; ++call) run_process({"/bin/sh", "-c", ":"}, {});
  const double shell = state.counters["shell_ms"] = (cpu_milliseconds(RUSAGE_CHILDREN) - solvers) / kCases;
  state.counters["share_beside_10_ms"] = (own + shell) / (own + shell + kSolverMilliseconds);
}

void once(benchmark::internal::Benchmark* run) { run->Iterations(1)->Unit(benchmark::kMillisecond); }

BENCHMARK_CAPTURE(check, drawing_only, {{.name = "nothing", .test = [](Trial&) { return Held{}; }}})
    ->Apply(once);
BENCHMARK_CAPTURE(check, prioritized_complete, complete(core::Planner::Prioritized))->Apply(once);
BENCHMARK_CAPTURE(check, lookahead_complete, complete(core::Planner::Lookahead))->Apply(once);
BENCHMARK_CAPTURE(check, prioritized_all, planner_properties(built_in(core::Planner::Prioritized)))
    ->Apply(once);
BENCHMARK_CAPTURE(check, lookahead_all, planner_properties(built_in(core::Planner::Lookahead)))->Apply(once);
BENCHMARK_CAPTURE(check, validator, validator_properties())->Apply(once);
BENCHMARK_CAPTURE(check, runs, run_properties())->Apply(once);
BENCHMARK(beside_a_solver)->Apply(once);

}  // namespace
}  // namespace gridproof::properties
