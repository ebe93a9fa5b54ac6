// A run: what happened on the clock, as docs/model.md defines it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "gridproof/traces/time.hpp"
#include "gridproof/traces/types.hpp"

namespace gridproof {

/// One thing that a robot or the conveyor does.
struct Operation {
  enum class Kind : std::uint8_t { Robot, Push, Receipt };

  Kind kind = Kind::Robot;
  RobotId robot{};               ///< of a robot's operation only
  Action action = Action::Wait;  ///< of a robot's operation only
  std::optional<LoadId> load;    ///< always there for the conveyor; for a robot, if the source names one
  friend bool operator==(const Operation&, const Operation&) = default;
};

struct TimedOperation {
  Operation operation;
  Seconds start;
  Seconds end;   ///< later than `start`
  int line = 0;  ///< in the source file, from 1; 0 if there is none
  friend bool operator==(const TimedOperation&, const TimedOperation&) = default;
};

struct PhaseRun {
  Phase phase = Phase::Storage;
  std::vector<TimedOperation> rows;  ///< in file order, with no waits
  friend bool operator==(const PhaseRun&, const PhaseRun&) = default;
};

struct TimedRun {
  std::vector<PhaseRun> phases;
  ClockTime::Kind kind = ClockTime::Kind::Plain;  ///< of all its times
  int offset_minutes = 0;                         ///< as zoned times are shown

  ClockTime clock_time(Seconds time) const { return {time, kind, offset_minutes}; }
  friend bool operator==(const TimedRun&, const TimedRun&) = default;
};

}  // namespace gridproof
