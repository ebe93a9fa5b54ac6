// `certify` and `audit`, without the writing of files, beside the validation of the same plan.
#include <benchmark/benchmark.h>

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/evidence/audit/audit.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::evidence {
namespace {

/// Both phases of a full square grid.
Request request_for(const benchmark::State& state) {
  const int side = static_cast<int>(state.range(0));
  Instance instance =
      core::generate({.rows = side, .cols = side, .robots = static_cast<int>(state.range(1))});
  instance.arrangement = std::get<core::Arranged>(core::arrange(instance)).arrangement;
  const Trace trace = std::get<core::Planned>(core::plan(instance)).trace;
  return {.inputs = {{Role::Plan, "plan.json", to_json(trace)}}, .build = this_build()};
}

void validate(benchmark::State& state) {
  const Request request = request_for(state);
  for ([[maybe_unused]] auto _ : state) {
    if (!validator::judge(TextFile{"plan.json", request.inputs.front().bytes}).verdict.valid()) {
      state.SkipWithError("the plan is invalid");
    }
  }
}

void certify(benchmark::State& state, int replay_limit) {
  Request request = request_for(state);
  request.replay_limit = replay_limit;
  for ([[maybe_unused]] auto _ : state) {
    const Evidence evidence = examine(request).value();
    double bytes = 0;
    for (const auto& [path, content] : make_folder(evidence)) bytes += static_cast<double>(content.size());
    state.counters["folder_MB"] = bytes / 1e6;
    state.SetLabel("second verdict " + std::string(name_of(evidence.find("plan/second-verdict")->grade)));
    if (evidence.conclusion() != Conclusion::Passed) state.SkipWithError("the evidence did not pass");
  }
}

void audit_again(benchmark::State& state) {
  const Folder folder = make_folder(examine(request_for(state)).value());
  for ([[maybe_unused]] auto _ : state) {
    if (audit_files(folder).result != Audit::Result::Confirmed)
      state.SkipWithError("the audit did not confirm");
  }
}

void once(benchmark::internal::Benchmark* run) {
  run->ArgNames({"side", "robots"})
      ->Iterations(1)
      ->MeasureProcessCPUTime()
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

// On 3 x 3 Z3 is asked for both optima; 25 x 25 is about the largest that gets a second verdict by default.
BENCHMARK(validate)->Apply(once)->Args({30, 30});
BENCHMARK_CAPTURE(certify, default, Request{}.replay_limit)
    ->Apply(once)
    ->Args({3, 3})
    ->Args({25, 25})
    ->Args({30, 30});
BENCHMARK_CAPTURE(certify, no_replay_limit, kLargestReplayLimit)->Apply(once)->Args({30, 30});
BENCHMARK(audit_again)->Name("audit")->Apply(once)->Args({30, 30});

}  // namespace
}  // namespace gridproof::evidence
