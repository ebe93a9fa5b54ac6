// A plan in any format that gridproof reads: a trace, and beside it what a trace cannot say.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gridproof/traces/run.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof {

enum class PlanFormat : std::uint8_t { Trace, ActionLog, PositionLog, Lorr, Lacam, Eecbs, TimedLog };

constexpr std::string_view name_of(PlanFormat format) {
  switch (format) {
    case PlanFormat::Trace: return "trace";
    case PlanFormat::ActionLog: return "action-log";
    case PlanFormat::PositionLog: return "position-log";
    case PlanFormat::Lorr: return "lorr";
    case PlanFormat::Lacam: return "lacam";
    case PlanFormat::Eecbs: return "eecbs";
    case PlanFormat::TimedLog: return "timed-log";
  }
  return "unknown";
}

/// A plan may put a robot off the floor, which breaks a rule; further off than this, it is unreadable.
inline constexpr int kMaxCoordinate = 1'000'000;

/// The letters for a move north, east, south and west by a robot that has no heading.
inline constexpr std::string_view kCompassLetters = "^>v<";

/// Where a robot is and what it carries.
struct Stance {
  Pose pose;
  std::optional<LoadId> load;
  friend bool operator==(const Stance&, const Stance&) = default;
};

/// What a log says of one robot at one step.
struct LogRow {
  Step step;
  RobotId robot{};
  /// Absent in a row that gives the robot's state. Where present, `stance.pose` means nothing, and
  /// `stance.load` is the load that the row names, if any.
  std::optional<Action> action;
  Stance stance;
  int line = 0;  ///< in the source file, from 1; 0 if there is none
  friend bool operator==(const LogRow&, const LogRow&) = default;
};

/// One phase of a log. A robot waits at each step for which it has no row.
struct PhaseLog {
  std::vector<LogRow> rows;         ///< by step, then robot; all actions, or all states
  std::vector<int> conveyor_lines;  ///< the source line of each of the phase's conveyor events, or empty
};

/// A floor with obstacles, and with no I/O row or conveyor.
struct Map {
  int rows = 0;
  int cols = 0;
  std::vector<bool> blocked;  ///< row by row
};

/// The setting of a path-finding plan. Its trace has the map's size, no loads and one phase.
struct Imported {
  Map map;
  bool headings = true;  ///< if not, a robot moves to any of its four neighbours, and poses face south
  std::optional<PerRobot<Cell>> starts;  ///< where the robots must start, if that is known
  std::optional<PerRobot<Cell>> goals;   ///< where they must end, if that is known
  bool from_scenario = false;            ///< those two come from a scenario, and not from the plan's own file
  /// Letters to be judged in place of the trace's own, each from the state that the trace's own lead to.
  std::optional<PerRobot<std::string>> requested;
};

struct Plan {
  PlanFormat format = PlanFormat::Trace;
  Trace trace;
  /// Empty, or one for each phase of the trace, whose action strings are then empty.
  std::vector<PhaseLog> logs;
  std::optional<Imported> imported;
  std::vector<std::string> notices;    ///< sentences on how the file was read
  std::vector<std::string> unchecked;  ///< what a verdict on this file cannot cover, as noun phrases
  /// What a timed log holds. The trace then has the instance, and no phases.
  std::optional<TimedRun> run = {};
};

}  // namespace gridproof
