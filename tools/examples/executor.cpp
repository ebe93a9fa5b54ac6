// A site's executive: each robot, and each dock, is a thread that takes a random time over what it is given.
// What they really did is then judged by the validator, as a run.
//
//     example_executor TRACE.json
#include "gridproof/core/run/executor.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <iostream>
#include <map>
#include <mutex>
#include <random>
#include <thread>

#include "gridproof/traces/json/read.hpp"
#include "gridproof/validator/validate.hpp"

namespace {

using namespace gridproof;
using namespace std::chrono_literals;

/// Seconds from the plan's start, 10,000 times as fast as real ones. No two readings are the same.
class SiteClock {
 public:
  Seconds now() {
    const std::lock_guard lock(mutex_);
    const std::chrono::nanoseconds real = std::chrono::steady_clock::now() - begun_;
    return last_ = std::max(Seconds(real.count(), 5), last_ + Seconds(1, 6));
  }

 private:
  std::mutex mutex_;
  std::chrono::steady_clock::time_point begun_ = std::chrono::steady_clock::now();
  Seconds last_;
};

/// Stands in for a robot or a dock: it does what it is sent, logs it, and reports back.
class Machine {
 public:
  Machine(core::Executor& executor, SiteClock& clock)
      : executor_(executor), clock_(clock), thread_([this](const std::stop_token& stop) { work(stop); }) {}

  void send(const core::Activity& activity) {
    const std::lock_guard lock(mutex_);
    inbox_.push_back(activity);
    sent_.notify_one();
  }

  /// To be read once the executor is done.
  const std::vector<std::pair<Phase, TimedOperation>>& log() const { return log_; }

 private:
  void work(const std::stop_token& stop) {
    std::mt19937 random(std::random_device{}());
    for (std::unique_lock lock(mutex_); sent_.wait(lock, stop, [this] { return !inbox_.empty(); });) {
      const core::Activity activity = inbox_.front();
      inbox_.pop_front();
      lock.unlock();
      const Seconds start = clock_.now();
      std::this_thread::sleep_for(100us * (random() % 20 == 0 ? 2 + random() % 10 : 1));
      log_.push_back({activity.phase, {activity.operation, start, clock_.now()}});
      executor_.finish(activity.id);
      lock.lock();
    }
  }

  core::Executor& executor_;
  SiteClock& clock_;
  std::mutex mutex_;
  std::condition_variable_any sent_;
  std::deque<core::Activity> inbox_;
  std::vector<std::pair<Phase, TimedOperation>> log_;
  std::jthread thread_;
};

TimedRun carry_out(const Trace& plan) {
  core::Executor executor(plan);
  SiteClock clock;
  std::map<std::pair<RobotId, std::optional<Cell>>, Machine> machines;
  while (!executor.done()) {
    for (const core::Activity& activity : executor.start(clock.now())) {
      const bool at_dock = activity.operation.kind != Operation::Kind::Robot;
      const std::pair who(activity.operation.robot, at_dock ? std::optional(activity.from) : std::nullopt);
      machines.try_emplace(who, executor, clock).first->second.send(activity);
    }
    executor.wait(executor.next_time() ? 100us : 1s);
  }

  const ClockTime zero = plan.instance.stream ? plan.instance.stream->start_time : ClockTime{};
  TimedRun run{.kind = zero.kind, .offset_minutes = zero.offset_minutes};
  for (const PhasePlan& phase : plan.phases) {
    std::vector<TimedOperation>& rows = run.phases.emplace_back(PhaseRun{phase.phase}).rows;
    for (const auto& [who, machine] : machines) {
      for (const auto& [own, row] : machine.log()) {
        if (own == phase.phase)
          rows.push_back({row.operation, zero.seconds + row.start, zero.seconds + row.end});
      }
    }
  }
  return run;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "Usage: example_executor TRACE.json\n";
    return 2;
  }
  try {
    const Trace plan = read_trace(read_text(argv[1]));
    if (!validator::validate(plan).valid()) throw std::runtime_error("the plan is invalid");
    const Plan log{.format = PlanFormat::TimedLog, .trace = {plan.instance}, .run = carry_out(plan)};
    for (const PhaseRun& phase : log.run->phases)
      std::cout << name_of(phase.phase) << ": " << phase.rows.size() << " activities\n";
    const bool valid = validator::validate(log).valid();
    std::cout << (valid ? "valid\n" : "invalid\n");
    return valid ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
