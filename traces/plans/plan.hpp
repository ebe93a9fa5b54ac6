// A plan in any format that gridproof reads: a trace, and beside it what a trace cannot say.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gridproof/traces/run.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof {

enum class PlanFormat : std::uint8_t {
  Trace,
  ActionLog,
  PositionLog,
  Lorr,
  Lacam,
  Eecbs,
  TimedLog,
  Schedule,
  Tracker
};

constexpr std::string_view name_of(PlanFormat format) {
  switch (format) {
    case PlanFormat::Trace: return "trace";
    case PlanFormat::ActionLog: return "action-log";
    case PlanFormat::PositionLog: return "position-log";
    case PlanFormat::Lorr: return "lorr";
    case PlanFormat::Lacam: return "lacam";
    case PlanFormat::Eecbs: return "eecbs";
    case PlanFormat::TimedLog: return "timed-log";
    case PlanFormat::Schedule: return "schedule";
    case PlanFormat::Tracker: return "tracker";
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

/// What a path-finding plan says of itself.
struct Stated {
  std::optional<PerRobot<Cell>> starts;  ///< these two only where a scenario gives its own
  std::optional<PerRobot<Cell>> goals;
  std::optional<std::int64_t> makespan;
  std::optional<std::int64_t> sum_of_costs;
  /// The steps of all paths as written, in a format whose writers may count the waits that end a path.
  std::optional<std::int64_t> written_steps;
};

/// One letter, so many times in a row.
struct Repeat {
  char letter = 'W';
  int times = 0;
  friend bool operator==(const Repeat&, const Repeat&) = default;
};

/// Motion in ticks, several to an action, by robots that are squares: League of Robot Runners 2026.
struct Ticks {
  static constexpr std::int64_t kUnitsPerCell = 1'000'000;

  /// The state that a segment of a path says that it starts from.
  struct Segment {
    Step stated_tick;
    Step tick;  ///< the ticks before the segment
    Pose pose;
    int counter = 0;
  };
  struct Path {
    std::vector<Repeat> letters;
    std::vector<Segment> segments;  ///< the first, and each later one that is not empty
  };

  int per_action = 1;
  std::int64_t robot_size = kUnitsPerCell;
  int length = 0;  ///< of every path
  PerRobot<Path> paths;
};

/// The tasks that a League of Robot Runners file says were done.
struct TaskRecord {
  struct Task {
    Step release;
    std::vector<Cell> errands;
  };
  struct Claim {
    Step step;
    RobotId robot{};
    std::int64_t task = 0;
    int errand = 1;  ///< from 1
  };
  struct Assignment {
    Step step;
    std::int64_t task = -1;  ///< -1 for none
  };

  std::map<std::int64_t, Task> tasks;
  std::vector<Claim> claims;                                  ///< in time order
  std::optional<PerRobot<std::vector<Assignment>>> schedule;  ///< each in time order
  bool queued = false;  ///< a robot does its tasks in turn; if not, each assignment replaces the last
  std::optional<std::int64_t> finished;
  int lost_ticks = 0;  ///< by which the clock of the claims may be ahead of the paths
};

/// What only a path-finding plan has. Its trace has the map's size, no loads and one phase.
struct Imported {
  Map map;
  bool headings = true;  ///< if not, a robot moves to any of its four neighbours, and poses face south
  std::optional<PerRobot<Cell>> starts;  ///< where the robots must start, if that is known
  std::optional<PerRobot<Cell>> goals;   ///< where they must end, if that is known
  bool from_scenario = false;            ///< those two come from a scenario, and not from the plan's own file
  /// Letters to be judged in place of the trace's own, each from the state that the trace's own lead to.
  std::optional<PerRobot<std::string>> requested;
  PerRobot<std::optional<Heading>> start_headings = {};  ///< beside `starts`, or empty
  bool vanish = false;  ///< a robot leaves the map after the last step of which the plan speaks for it
  Stated stated = {};
  std::optional<Ticks> ticks = {};  ///< the motion, in place of the trace's own
  std::optional<TaskRecord> tasks = {};
};

/// How a floor was given: as the size of the paper's grid, cell by cell, or as a map.
enum class FloorKind : std::uint8_t { Grid, Drawn, Map };

struct Plan {
  PlanFormat format = PlanFormat::Trace;
  Trace trace;
  /// Empty, or one for each phase of the trace, whose action strings are then empty.
  std::vector<PhaseLog> logs;
  std::optional<Imported> imported;    ///< for readers to fill; the functions below answer for any plan
  std::vector<std::string> notices;    ///< sentences on how the file was read
  std::vector<std::string> unchecked;  ///< what a verdict on this file cannot cover, as noun phrases
  /// What a timed log holds. The trace then has the instance, and no phases.
  std::optional<TimedRun> run = {};

  FloorKind floor_kind() const;
  /// Whether its problem is to store or retrieve loads, however few. If not, its robots only find paths.
  bool handles_loads() const { return !imported; }
  bool has_headings() const { return !imported || imported->headings; }
  bool has_scenario() const { return imported && imported->from_scenario; }

  // Each is null where the plan has none.
  const PerRobot<Cell>* starts() const;
  const PerRobot<Cell>* goals() const;
  const PerRobot<std::string>* requested() const;
  const Ticks* ticks() const;
  const TaskRecord* tasks() const;
  const Stated* stated() const;
};

/// A floor with no docks. Throws InputError as `Floor::from_lines` does.
Floor floor_of(const Map& map);
/// The floor of a well-formed plan, however it was given.
Floor floor_of(const Plan& plan);
/// The floor's open cells, docks among them.
Map map_of(const Floor& floor);

}  // namespace gridproof
