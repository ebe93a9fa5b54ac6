// gridproof-validate on 100 MB in each format, beside a tenth of that, and on small files that expand.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "scratch_file.hpp"

namespace gridproof {
namespace {

constexpr int kRobots = 100;
constexpr const char* kValidate = GRIDPROOF_BIN_DIR "/gridproof-validate";

// In every plan each robot drives to and fro in its own column of two cells.

template <class Piece>
std::string joined(int count, Piece piece, std::string_view between = "") {
  std::string text;
  for (int i = 0; i < count; ++i) text.append(i > 0 ? between : "").append(piece(i));
  return text;
}

/// One robot's rows after another's, so that the reader has to sort them.
template <class Row>
std::string rows_of(int steps, Row row) {
  return joined(kRobots,
                [&](int robot) { return joined(steps, [&](int step) { return row(robot, step); }); });
}

std::string letter_at(int step) { return step % 3 == 0 ? "F" : "R"; }

std::string action_log(int steps) {
  return "step,robot,action\n" + rows_of(steps, [](int robot, int step) {
           return fmt::format("{},{},{}\n", step + 1, robot, letter_at(step));
         });
}

std::string position_log(int steps) {
  return "step,robot,row,col,heading\n" + rows_of(steps, [](int robot, int step) {
           return fmt::format("{0},{1},{2},{1},{3}\n", step, robot, "011100"[step % 6], "SSWNNE"[step % 6]);
         });
}

std::string timed_log(int steps) {
  return "robot,action,start,end\n" + rows_of(steps, [](int robot, int step) {
           return fmt::format("{0},{1},{2}.{0:02},{3}\n", robot, letter_at(step), step, step + 1);
         });
}

std::string lacam(int steps) {
  return joined(steps, [](int step) {
    return fmt::format("{}:{}\n", step,
                       joined(kRobots, [&](int robot) { return fmt::format("({},{}),", robot, step % 2); }));
  });
}

std::string eecbs(int steps) {
  return joined(kRobots, [&](int robot) {
    return fmt::format("Agent {}: {}\n", robot,
                       joined(steps, [&](int step) { return fmt::format("({},{})->", step % 2, robot); }));
  });
}

std::string schedule(int steps) {
  return "schedule:\n" + rows_of(steps, [](int robot, int step) {
           return fmt::format("{}    - x: {}\n      y: {}\n      t: {}\n",
                              step == 0 ? fmt::format("  agent{}:\n", robot) : "", robot, step % 2, step);
         });
}

std::string tracker(int steps) {
  const std::string line = joined(steps / 2, [](int) { return "du"; });
  return fmt::format("agents,solution_plan\n{},\"{}\"\n", kRobots,
                     joined(kRobots, [&](int) { return line; }, "\n"));
}

template <class Path>
std::string league(std::string_view more, Path path) {
  return fmt::format(R"({{"actionModel": "MAPF_T", "teamSize": {}, {}"start": [{}], "actualPaths": ["{}"]}})",
                     kRobots, more,
                     joined(
                         kRobots, [](int robot) { return fmt::format(R"([0,{},"S"])", robot); }, ","),
                     joined(kRobots, path, "\",\n\""));
}

std::string league_2024(int steps) {
  return league("", [&](int) { return joined(steps, letter_at, ","); });
}

std::string league_2026(int steps) {
  return league(R"("version": "2026 LoRR", "agentMaxCounter": 4, )", [&](int robot) {
    return fmt::format("[(0,0,{},1,0):({})]", robot,
                       joined(steps, [](int step) { return step % 2 == 0 ? "F 4" : "R 8"; }, ","));
  });
}

enum class ProblemFiles : std::uint8_t { Instance, Map, MapAndScenario };

void a_hundred_megabytes(benchmark::State& state, std::string (*make)(int), int steps, ProblemFiles problem) {
  const ScratchFile instance("instance", [] {
    return fmt::format(R"({{"rows": 1, "cols": {0}, "robots": {0}, "arrival": [], "departure": []}})",
                       kRobots);
  });
  const ScratchFile map("map", [] { return fmt::format("2,{0}\n{1:.<{0}}\n{1:.<{0}}\n", kRobots, ""); });
  const ScratchFile scenario("scen", [] {
    return fmt::format("{}\n{}", kRobots,
                       joined(kRobots, [](int robot) { return fmt::format("0,{0},0,{0}\n", robot); }));
  });
  const auto cost_of = [&](const ScratchFile& plan, std::size_t runs) {
    if (problem == ProblemFiles::Instance)
      return least_cost({kValidate, plan.path(), "--instance", instance.path(), "--phase", "storage"}, runs);
    if (problem == ProblemFiles::Map) return least_cost({kValidate, plan.path(), "--map", map.path()}, runs);
    return least_cost({kValidate, plan.path(), "--map", map.path(), "--scen", scenario.path()}, runs);
  };
  const ScratchFile large("large", [&] { return make(steps); });
  const ScratchFile tenth("tenth", [&] { return make(steps / 10); });
  for ([[maybe_unused]] const auto iteration : state) {
    const Usage cost = cost_of(large, 1);
    const Usage small = cost_of(tenth, 2);
    state.SetIterationTime(cost.seconds);
    state.counters["file_MB"] = large.bytes() / 1e6;
    state.counters["memory_over_file"] = cost.bytes / large.bytes();
    state.counters["size_over_a_tenth"] = large.bytes() / tenth.bytes();
    state.counters["time_over_a_tenth"] = cost.seconds / small.seconds;
    state.counters["memory_over_a_tenth"] = cost.bytes / small.bytes;
  }
}

/// `script` writes the file named $0. It must be refused for a limit, with 200 MB of address space.
void expands_past_the_limit(benchmark::State& state, const char* script) {
  const ScratchFile file("expands", [] { return ""; });
  least_cost({"bash", "-ec", script, file.path()}, 1);
  constexpr const char* kRefuse =
      R"(ulimit -v 200000; said=$("$0" "$1" 2>&1); [[ $? == 2 && $said == *"past the limit"* ]])";
  for ([[maybe_unused]] const auto iteration : state) {
    const Usage cost = least_cost({"bash", "-c", kRefuse, kValidate, file.path()}, 1);
    state.SetIterationTime(cost.seconds);
    state.counters["file_kB"] = file.bytes() / 1e3;
    state.counters["memory_MB"] = cost.bytes / 1e6;
  }
}

constexpr const char* kGzip = R"(head -c 64M /dev/zero | gzip > "$0.part"
  for _ in {1..64}; do cat "$0.part"; done > "$0"; rm "$0.part")";
constexpr const char* kZip = R"(python3 - "$0" <<END
import sys, zipfile
with zipfile.ZipFile(sys.argv[1], "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
    with packed.open("plan", "w", force_zip64=True) as plan:
        for _ in range(2100): plan.write(bytes(1 << 20))
END)";
constexpr const char* kYaml = R"({ echo 'a0: &a0 [0, 0]'
  for i in {1..60}; do echo "a$i: &a$i [*a$((i - 1)), *a$((i - 1))]"; done; echo 'schedule: *a60'; } > "$0")";

void one_run(benchmark::internal::Benchmark* run) {
  run->UseManualTime()->Iterations(1)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(a_hundred_megabytes, action_log, action_log, 93'000, ProblemFiles::Instance)
    ->Apply(one_run);
BENCHMARK_CAPTURE(a_hundred_megabytes, position_log, position_log, 64'000, ProblemFiles::Instance)
    ->Apply(one_run);
BENCHMARK_CAPTURE(a_hundred_megabytes, timed_log, timed_log, 52'000, ProblemFiles::Instance)->Apply(one_run);
BENCHMARK_CAPTURE(a_hundred_megabytes, lacam, lacam, 144'000, ProblemFiles::Map)->Apply(one_run);
BENCHMARK_CAPTURE(a_hundred_megabytes, eecbs, eecbs, 127'000, ProblemFiles::Map)->Apply(one_run);
BENCHMARK_CAPTURE(a_hundred_megabytes, schedule, schedule, 27'500, ProblemFiles::Map)->Apply(one_run);
BENCHMARK_CAPTURE(a_hundred_megabytes, tracker, tracker, 1'000'000, ProblemFiles::MapAndScenario)
    ->Apply(one_run);
BENCHMARK_CAPTURE(a_hundred_megabytes, league_2024, league_2024, 500'000, ProblemFiles::Map)->Apply(one_run);
BENCHMARK_CAPTURE(a_hundred_megabytes, league_2026, league_2026, 250'000, ProblemFiles::Map)->Apply(one_run);
BENCHMARK_CAPTURE(expands_past_the_limit, gzip, kGzip)->Apply(one_run);
BENCHMARK_CAPTURE(expands_past_the_limit, zip, kZip)->Apply(one_run);
BENCHMARK_CAPTURE(expands_past_the_limit, yaml, kYaml)->Apply(one_run);

}  // namespace
}  // namespace gridproof
