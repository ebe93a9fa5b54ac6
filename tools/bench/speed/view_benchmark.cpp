// Making the player's page.
#include <benchmark/benchmark.h>

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/viewer/page.hpp"
#include "scratch_file.hpp"

namespace gridproof {
namespace {

/// All that `gridproof view` does: read, validate, record, write.
void view(benchmark::State& state) {
  const auto side = static_cast<int>(state.range(0));
  Instance instance = core::generate({.rows = side, .cols = side, .robots = side});
  instance.arrangement = std::get<core::Arranged>(core::arrange(instance)).arrangement;
  const ScratchFile plan("plan.json",
                         [&] { return to_json(std::get<core::Planned>(core::plan(instance)).trace); });
  const ScratchFile page("page.html", [] { return ""; });
  for ([[maybe_unused]] auto iteration : state) {
    write_document(page.path(),
                   viewer::make_page(validator::judge(read_text(plan.path()), {.all = true})).value());
  }
  state.counters["page_kB"] = page.bytes() / 1000;
}

void five_runs(benchmark::internal::Benchmark* run) {
  run->Iterations(5)->UseRealTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK(view)->Arg(30)->Arg(100)->Apply(five_runs);

}  // namespace
}  // namespace gridproof
