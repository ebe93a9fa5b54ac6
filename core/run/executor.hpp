// Carries out a plan on a real site, where robots are late: ask what may start, and report what has finished.
//
//     while (!executor.done()) {
//       for (const Activity& activity : executor.start(now())) send(activity);
//       executor.wait(std::chrono::milliseconds(100));
//     }
//
// Whoever carries an activity out calls `finish` at its end.
//
// However long each activity takes, nothing collides, no push or receipt is early, and every load ends where
// the plan leaves it. Until `done()`, some activity is under way, may start, or waits only for `next_time()`.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "gridproof/traces/run.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

enum class ActivityId : std::int32_t {};

/// One action of a robot, or one push or receipt. A robot has at most one under way.
struct Activity {
  ActivityId id{};
  Operation operation;  ///< it names the load of a lift, a drop, a push or a receipt
  Phase phase = Phase::Storage;
  Step step;  ///< at which the plan has it
  Cell from;
  Cell to;  ///< differs from `from` only for a move
};

/// Every member may be called from any thread at any time.
class Executor {
 public:
  /// Validate `plan` first: the guarantee holds for valid plans only, and `core` cannot see the validator.
  /// Throws InputError for a fault that it meets, such as a ring. It keeps no reference to `plan`.
  explicit Executor(const Trace& plan);
  ~Executor();

  /// The activities that may start now; each is given out once. `now` counts from a stream's `start_time`,
  /// and has no bearing on other plans.
  std::vector<Activity> start(Seconds now);

  /// Says that an activity is wholly done. Throws std::invalid_argument, and changes nothing, unless the
  /// activity was given out and is not yet finished.
  void finish(ActivityId activity);

  /// The first time at which a push or a receipt that waits only for the clock may start.
  std::optional<Seconds> next_time() const;

  /// Returns once a `finish` since the last `start` has freed an activity, once all is done, or after
  /// `longest`.
  void wait(std::chrono::nanoseconds longest) const;

  /// Whether every activity has finished.
  bool done() const;

 private:
  class Progress;
  std::unique_ptr<Progress> progress_;
};

}  // namespace gridproof::core
