// A phase of a plan, step by step, whether it is written as strings, as rows or as a run.
#pragma once

#include <queue>
#include <span>
#include <vector>

#include "gridproof/validator/rules/submission.hpp"

namespace gridproof::validator {

struct Letter {
  RobotId robot;
  char letter;
  friend bool operator==(Letter, Letter) = default;
};

/// All that a plan says of one step. Letters and rows are in the order of their robots, events by load.
struct Commands {
  Step step;
  std::span<const Letter> letters;  ///< of a counted wait, only the first step has one
  std::span<const LogRow> rows;
  std::span<const ConveyorEvent> pushes;
  std::span<const ConveyorEvent> receipts;
  const TimedOperation* timed = nullptr;  ///< the row of a run that this step is
};

/// Borrows what `part` does, and its `timed`. The cost of a step follows what the plan says of that step.
class Script {
 public:
  explicit Script(const Part& part);

  /// The last step of which the plan says anything.
  Step makespan() const { return makespan_; }
  /// The next step at which anything is done, after `step`, the last one read; at the latest, the makespan.
  Step next_after(Step step) const;
  /// Steps are read in ascending order from 0, and none that `next_after` names is left out. The result is
  /// good until the next is read.
  Commands read(Step step);

 private:
  struct Cursor {
    RobotId robot;
    const char* next;  // in a string that ends with a zero
  };
  struct Sleeper {
    Step wakes;
    Cursor cursor;
    friend bool operator>(const Sleeper& a, const Sleeper& b) {
      return std::pair(a.wakes, a.cursor.robot) > std::pair(b.wakes, b.cursor.robot);
    }
  };
  class Events {
   public:
    explicit Events(std::span<const ConveyorEvent> events);
    Step next_or(Step never) const { return read_ < events_.size() ? events_[read_].step : never; }
    Step last() const { return events_.empty() ? Step{0} : events_.back().step; }
    std::span<const ConveyorEvent> read(Step step);

   private:
    std::vector<ConveyorEvent> events_;
    std::size_t read_ = 0;
  };

  std::span<const Letter> read_letters(Step step);
  void wake(Step step);
  void put_to_sleep(Step step);
  Commands read_timed(Step step);

  std::vector<Cursor> awake_;  // the strings with a letter for the next step
  std::priority_queue<Sleeper, std::vector<Sleeper>, std::greater<>> sleepers_;  // those in a counted wait
  std::vector<Letter> letters_;
  std::span<const LogRow> rows_;  // those not yet read
  Events pushes_;
  Events receipts_;
  std::span<const TimedOperation* const> timed_;
  LogRow timed_row_;
  ConveyorEvent timed_event_;
  Step makespan_;
};

}  // namespace gridproof::validator
