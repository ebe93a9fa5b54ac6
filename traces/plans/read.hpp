// Reads a plan in any format of docs/validating.md, which it tells from the content.
#pragma once

#include <optional>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/plans/moving_ai.hpp"
#include "gridproof/traces/plans/plan.hpp"
#include "gridproof/traces/table/options.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof {

/// What a plan's file does not say.
struct PlanContext {
  /// Needed by logs, and by a trace that leaves its own out.
  std::optional<Instance> instance;
  /// One phase here stands in for a log's `phase` column.
  std::optional<Phases> phases;
  /// Needed by the path-finding formats.
  std::optional<MapFile> map;
  std::optional<Scenario> scenario;

  /// The number that the file gives its first step. By default 1 for actions, and 0 for positions.
  std::optional<int> first_step;
  /// The number that the file gives its first robot.
  int first_robot = 0;
  /// For a table with the columns of both kinds of log: ActionLog or PositionLog.
  std::optional<PlanFormat> log_kind;
  /// How many robots a path-finding plan must have.
  std::optional<int> agents;
  /// Of a League of Robot Runners file, take what the planner asked for.
  bool planner_paths = false;
  /// A robot leaves the map after its last position.
  bool vanish = false;
  /// In cells, for a plan in ticks.
  std::optional<double> robot_size;
  /// The file was not cut short, so a makespan that its steps do not reach is only a false statement.
  bool known_whole = false;
  /// For a plan that is a table.
  TableOptions table = {};
};

inline constexpr int kMaxRobotSize = 100;

/// The file says that its solver found no plan.
class Unsolved : public InputError {
 public:
  using InputError::InputError;
};

/// Throws InputError for a file that is unreadable, empty, unsolved, detectably cut short or of an unknown
/// version, and for a map or a scenario that does not go with it. Never guesses at a base or an axis.
Plan read_plan(TextFile file, const PlanContext& context = {});

/// `file`, or a file for each plan if it holds several, as the rows of a MAPF Tracker table are.
/// Throws InputError.
std::vector<TextFile> plans_in(TextFile file);

}  // namespace gridproof
