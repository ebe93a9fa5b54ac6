// Z3's proofs, with and without the planners' help, and without pruning as the baseline. A wrong answer is an
// error, not a time. docs/results.md has the figures.
//
// `largest` runs only when a filter names it, since it gives each size 10 minutes:
//     benchmark_proofs --benchmark_filter=largest
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <array>
#include <fstream>

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/proofs/arrangement.hpp"
#include "gridproof/proofs/lemmas.hpp"
#include "gridproof/proofs/makespan.hpp"
#include "gridproof/proofs/trace.hpp"
#include "gridproof/traces/json/read.hpp"

namespace gridproof::proofs {
namespace {

constexpr double kTenMinutes = 600;

Instance arranged(const core::GenerateOptions& options) {
  Instance instance = core::generate(options);
  instance.arrangement = std::get<core::Arranged>(core::arrange(instance)).arrangement;
  return instance;
}

void optimum(benchmark::State& state, const Instance& instance, const MakespanOptions& options,
             const std::string& expected) {
  for ([[maybe_unused]] auto run : state) {
    const MakespanProof proof = prove_makespan(instance, options);
    const std::string found = proof.result == Result::Optimal ? std::to_string(*proof.makespan)
                                                              : std::string(name_of(proof.result));
    state.SetLabel(found);
    if (found != expected) state.SkipWithError("the answer is not the known one");
  }
}

void lemmas(benchmark::State& state) {
  for ([[maybe_unused]] auto run : state) {
    if (prove_lemmas().result != Result::Proved) state.SkipWithError("a lemma does not hold");
  }
}

void trace(benchmark::State& state) {
  const auto side = static_cast<int>(state.range(0));
  const Trace plan = std::get<core::Planned>(core::plan(arranged({side, side, side}))).trace;
  for ([[maybe_unused]] auto run : state) {
    if (prove_trace(plan).result != Result::Proved) state.SkipWithError("the plan was not proved");
  }
}

void arrangement(benchmark::State& state) {
  const auto side = static_cast<int>(state.range(0));
  const Instance instance = core::generate({.rows = side, .cols = side, .robustness = side / 2});
  for ([[maybe_unused]] auto run : state)
    state.SetLabel(std::string(name_of(prove_arrangement(instance).result)));
}

/// Goes up in size, with 2 robots, until a proof runs out of time.
void largest(benchmark::State& state, Phase phase) {
  constexpr std::array<std::pair<int, int>, 8> kSizes{
      {{3, 3}, {3, 4}, {4, 3}, {3, 5}, {4, 4}, {4, 5}, {5, 5}, {5, 6}}};
  std::string label;
  for ([[maybe_unused]] auto run : state) {
    for (const auto& [rows, cols] : kSizes) {
      const Instance instance = arranged({rows, cols, 2});
      const auto start = Budget::Clock::now();
      const auto proof =
          prove_makespan(instance, {.phase = phase, .limits = {.budget = Budget{}.within(kTenMinutes)}});
      const std::chrono::duration<double> taken = Budget::Clock::now() - start;
      label += fmt::format("{}x{}: {} in {:.0f} s, {} to {}; ", rows, cols, name_of(proof.result),
                           taken.count(), proof.lower_bound, proof.makespan.value_or(0));
      if (proof.result != Result::Optimal) break;
    }
  }
  state.SetLabel(label);
}

template <class... Arguments>
benchmark::internal::Benchmark* add(const std::string& name, Arguments... arguments) {
  return benchmark::RegisterBenchmark(name.c_str(), arguments...)->Iterations(1)->Unit(benchmark::kSecond);
}

void add_known_optima() {
  const std::string folder = GRIDPROOF_SOURCE_DIR "/traces/optima/";
  std::ifstream table(folder + "expected.csv");
  std::string file, phase, expected;
  std::getline(table, file);
  while (std::getline(table, file, ',') && std::getline(table, phase, ',') && std::getline(table, expected)) {
    const Instance instance = read_instance(read_text(folder + file));
    const std::string name = file.substr(0, file.find('.')) + "/" + phase;
    MakespanOptions options{.phase = phase == "storage" ? Phase::Storage : Phase::Retrieval};
    add("optimum/default/" + name, optimum, instance, options, expected);
    options.use_planners = false;
    add("optimum/z3_alone/" + name, optimum, instance, options, expected);
    options.pruning = kNoPruning;
    if (name.starts_with("2x3-m2")) add("optimum/unpruned/" + name, optimum, instance, options, expected);
  }
}

}  // namespace
}  // namespace gridproof::proofs

int main(int argc, char** argv) {
  using namespace gridproof;
  using namespace gridproof::proofs;
  benchmark::Initialize(&argc, argv);
  add_known_optima();
  add("lemmas", lemmas);
  add("trace", trace)->Arg(5)->Arg(10)->Arg(15);
  add("arrangement", arrangement)->Arg(4)->Arg(6)->Arg(8);
  if (benchmark::GetBenchmarkFilter().starts_with("largest")) {
    add("largest/storage", largest, Phase::Storage);
    add("largest/retrieval", largest, Phase::Retrieval);
  }
  benchmark::RunSpecifiedBenchmarks();
}
