// A robot's action string: a letter a step, where a count may follow a wait ("FW350P"). Idle steps cost
// nothing.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/types.hpp"

namespace gridproof {

struct StepAction {
  Step step;
  Action action = Action::Wait;
};

/// Gives a string's actions in order, leaving out the waits. It does not check the letters.
class ActionReader {
 public:
  explicit ActionReader(std::string_view letters) : rest_(letters) {}

  std::optional<StepAction> next() {
    while (!rest_.empty()) {
      const auto action = static_cast<Action>(rest_.front());
      rest_.remove_prefix(1);
      steps_ = std::min(steps_ + (action == Action::Wait ? take_count() : 1), kPastLimit);
      if (action != Action::Wait) return StepAction{Step{steps_}, action};
    }
    return std::nullopt;
  }

  /// The steps read so far, waits included. It stops at one past kMaxSteps.
  int steps() const { return steps_; }

 private:
  static constexpr int kPastLimit = kMaxSteps + 1;

  bool at_digit() const { return !rest_.empty() && rest_.front() >= '0' && rest_.front() <= '9'; }

  int take_count() {
    if (!at_digit()) return 1;
    int count = 0;
    for (; at_digit(); rest_.remove_prefix(1))
      count = std::min(count * 10 + (rest_.front() - '0'), kPastLimit);
    return count;
  }

  std::string_view rest_;
  int steps_ = 0;
};

/// How many steps the string takes, or one more than kMaxSteps.
inline int length_of(std::string_view letters) {
  ActionReader reader(letters);
  while (reader.next()) {
  }
  return reader.steps();
}

/// Builds a string from actions in order of their steps, and fills what lies between with waits.
class ActionWriter {
 public:
  /// Without `counts`, every wait is a letter, as version 1 of the trace has it.
  explicit ActionWriter(bool counts = false) : counts_(counts) {}

  void add(Step step, Action action) {
    if (action == Action::Wait) return;
    wait_until(step - 1);
    letters_ += letter_of(action);
    last_ = step;
  }

  /// Makes the string at least `step` long.
  void wait_until(Step step) {
    const int waits = step - last_;
    if (waits <= 0) return;
    letters_ += counts_ && waits > 3 ? "W" + std::to_string(waits) : std::string(waits, 'W');
    last_ = step;
  }

  const std::string& letters() const { return letters_; }

 private:
  std::string letters_;
  Step last_;
  bool counts_;
};

}  // namespace gridproof
