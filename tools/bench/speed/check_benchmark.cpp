// Cases a second on one core, on grids up to 8 x 8. Drawing the cases and testing nothing is the baseline.
#include <benchmark/benchmark.h>

#include <ctime>

#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/mapf/path_problem.hpp"
#include "gridproof/properties/mapf/solver.hpp"
#include "gridproof/properties/runner/run.hpp"

namespace gridproof::properties {
namespace {

constexpr int kCases = 3000;

void check(benchmark::State& state, const std::vector<Property>& properties) {
  std::uint64_t seed = 0;
  for ([[maybe_unused]] auto iteration : state) {
    const Report report = run(properties, {.runs = kCases, .seed = ++seed, .threads = 1});
    if (report.conclusion() != RunConclusion::Held) state.SkipWithError("a property did not hold");
  }
  state.SetItemsProcessed(state.iterations() * kCases);
}

std::vector<Property> complete(core::Planner planner) {
  return select(planner_properties(built_in(planner)), {{"complete"}});
}

/// The CPU time that gridproof adds to each call of a solver. The solver is the tests' own.
void beside_a_solver(benchmark::State& state) {
  constexpr int kCalls = 1000;
  constexpr double kSolverMilliseconds = 10;
  const PathFinding problem(validator::RuleSet::Classic);
  const Solver solver{{shell_word(GRIDPROOF_BIN_DIR "/toy_solver") + " {map} {scen} {robots} {plan}"}};
  const auto properties = select(solver_properties(solver), {{"sound"}});
  const std::clock_t before = std::clock();
  for ([[maybe_unused]] auto iteration : state) {
    if (run(properties, {.runs = kCalls, .threads = 1, .problem = &problem}).conclusion() !=
        RunConclusion::Held)
      state.SkipWithError("toy_solver failed, or is not built");
  }
  const double own = 1e3 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC / kCalls;
  state.counters["own_ms"] = own;
  state.counters["share_beside_10_ms"] = own / (own + kSolverMilliseconds);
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
