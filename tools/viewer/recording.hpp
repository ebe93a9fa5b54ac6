// What happened in the validator's replay of a plan. The player shows this, and knows no rule of its own.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gridproof/traces/budget.hpp"
#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::viewer {

/// From time to time, in ticks: steps, or the milliseconds of a run.
struct TickSpan {
  std::int64_t start = 0;
  std::int64_t end = 0;
};

/// A phase's time as the player counts it. Its unit is a step, or in a run a second.
class TimeAxis {
 public:
  TimeAxis(const Plan& plan, Phase phase);

  int ticks_per_unit() const { return of_run_ ? 1000 : 1; }
  /// What the clock reads at tick 0. Absent for a plan that has only steps.
  const std::optional<ClockTime>& zero() const { return zero_; }
  Seconds unit() const { return unit_; }

  /// These two need a clock. No span is empty.
  std::int64_t tick_of(Seconds time) const {
    return ((time - zero_->seconds) * ticks_per_unit()).floor_over(unit_);
  }
  TickSpan span_of(Seconds start, Seconds end) const {
    return {tick_of(start), std::max(tick_of(end), tick_of(start) + 1)};
  }

 private:
  bool of_run_;
  std::optional<ClockTime> zero_;
  Seconds unit_{1};
};

/// One phase. Its size follows what happens in it, not how long it lasts.
struct PhaseRecording {
  Phase phase = Phase::Storage;
  std::int64_t length = 0;
  PerRobot<Pose> starts;
  /// A word for each change: `urdl` moves up, right, down or left, `nesw` turns to face that way, `P` lifts,
  /// `D` sets down, `X` leaves the map, `(row,col,heading)` is part of a move or a turn, and
  /// `(row,col,heading,laden)` is a jump. Before it may stand the ticks since the word before ended, and then
  /// `:` and the ticks that it takes, if that is not one unit.
  PerRobot<std::string> tracks;
  /// For each change of a load its start, its end, a validator::Whereabouts and a place: the robot that
  /// carries it, or the number of its cell or its dock. A load has not arrived until its first change has
  /// ended.
  PerLoad<std::vector<std::int64_t>> journeys;
  std::vector<TickSpan> lulls;  ///< long stretches in which nothing happens
};

/// Replays each phase that has a start to its end, past any violation. `plan` is that of a Judgement, so it
/// is well formed. Nothing if the budget runs out.
std::optional<std::vector<PhaseRecording>> record(const Plan& plan, const Budget& budget);

}  // namespace gridproof::viewer
