// Times the whole gridproof-validate program beside sha256sum on the same file, in CPU time.
#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <functional>
#include <random>

#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/validator/explain/judge.hpp"

namespace gridproof {
namespace {

namespace fs = std::filesystem;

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

/// Each of ten robots drives to and fro in its own column, with each action a tenth of a second after the
/// last.
Plan shuttle_run(int rows) {
  constexpr int kShuttles = 10;
  TimedRun run{{{Phase::Storage}}};
  for (int robot = 0; robot < kShuttles; ++robot) {
    for (int i = 0; i < rows / kShuttles; ++i) {
      const Operation operation{Operation::Kind::Robot, static_cast<RobotId>(robot),
                                static_cast<Action>("FRR"[i % 3])};
      run.phases[0].rows.push_back({operation, Seconds(11 * i + robot, 1), Seconds(11 * i + robot + 10, 1)});
    }
  }
  return {.format = PlanFormat::TimedLog,
          .trace = {{.rows = 1,
                     .cols = kShuttles,
                     .robots = default_robots(1, kShuttles, kShuttles),
                     .arrival = Order{}}},
          .run = std::move(run)};
}

struct Cost {
  double seconds = 0;
  double bytes = 0;
};

/// A child inherits its parent's peak memory, so even the traces are made in one.
Cost in_child(const std::function<void()>& work) {
  const pid_t child = fork();
  if (child == 0) {
    work();
    _exit(0);
  }
  int status = 0;
  rusage usage{};
  if (wait4(child, &status, 0, &usage) != child || status != 0)
    throw std::runtime_error("a child process failed");
  const auto seconds = [](timeval t) {
    return static_cast<double>(t.tv_sec) + static_cast<double>(t.tv_usec) / 1e6;
  };
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime), 1024.0 * static_cast<double>(usage.ru_maxrss)};
}

class TraceFile {
 public:
  TraceFile(const std::string& name, const std::function<Trace()>& make)
      : path_(fs::temp_directory_path() / fmt::format("gridproof-{}-{}.json", getpid(), name)) {
    in_child([&] { write_document(path_, to_json(make())); });
  }
  ~TraceFile() { fs::remove(path_); }
  TraceFile(const TraceFile&) = delete;
  TraceFile& operator=(const TraceFile&) = delete;

  double bytes() const { return static_cast<double>(fs::file_size(path_)); }

  /// The quickest of a few runs, each of which must exit with 0.
  Cost cost_of(const char* program) const {
    std::vector<Cost> costs(kRuns);
    std::ranges::generate(costs, [&] {
      return in_child([&] {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execlp(program, program, path_.c_str(), nullptr);
        _exit(127);
      });
    });
    return *std::ranges::min_element(costs, {}, &Cost::seconds);
  }

 private:
  fs::path path_;
};

constexpr const char* kValidate = GRIDPROOF_BIN_DIR "/gridproof-validate";

void thirty_million_robot_steps(benchmark::State& state, Trace (*make)(int)) {
  const TraceFile large("large", [&] { return make(kRobots); });
  const TraceFile tenth("tenth", [&] { return make(kRobots / 10); });
  for ([[maybe_unused]] const auto iteration : state) {
    const Cost cost = large.cost_of(kValidate);
    state.SetIterationTime(cost.seconds);
    state.counters["file_MB"] = large.bytes() / 1e6;
    state.counters["time_over_sha256sum"] = cost.seconds / large.cost_of("sha256sum").seconds;
    state.counters["memory_over_file"] = cost.bytes / large.bytes();
    state.counters["time_over_a_tenth"] = cost.seconds / tenth.cost_of(kValidate).seconds;
  }
}

void one_event_at_step_99_million(benchmark::State& state) {
  const TraceFile file("idle", idle);
  for ([[maybe_unused]] const auto iteration : state) state.SetIterationTime(file.cost_of(kValidate).seconds);
}

/// Reading and judging a timed log of a million rows, beside one of a tenth of them.
void a_run_of_a_million_rows(benchmark::State& state) {
  const auto seconds_for = [](int rows) {
    const Plan plan = shuttle_run(rows);
    TextFile log{"log", to_csv(plan)};
    const std::clock_t start = std::clock();
    if (!validator::judge(std::move(log),
                          {.context = {.instance = plan.trace.instance, .phases = Phases::Storage}})
             .verdict.valid())
      throw std::logic_error("the run is invalid");
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  };
  for ([[maybe_unused]] const auto iteration : state) {
    const double seconds = seconds_for(1'000'000);
    state.SetIterationTime(seconds);
    state.counters["time_over_a_tenth"] = seconds / seconds_for(100'000);
  }
}

void once(benchmark::internal::Benchmark* run) {
  run->UseManualTime()->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(thirty_million_robot_steps, cycle, cycle)->Apply(once);
BENCHMARK_CAPTURE(thirty_million_robot_steps, random_walk, random_walk)->Apply(once);
BENCHMARK(one_event_at_step_99_million)->Apply(once);
BENCHMARK(a_run_of_a_million_rows)->Apply(once);

}  // namespace
}  // namespace gridproof
