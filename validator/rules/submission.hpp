// A plan of any format in the one shape that the rules read.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "gridproof/traces/plans/plan.hpp"
#include "gridproof/validator/rule.hpp"

namespace gridproof::validator {

/// What action strings hold.
struct LetterCounts {
  Step length;  ///< of the longest
  std::int64_t moves = 0;
  std::int64_t turns = 0;
  std::int64_t lifts_and_drops = 0;
};

/// One phase of a plan. Its robots are given by at most one of `actions`, `rows` and `timed`.
struct Part {
  Phase phase = Phase::Storage;
  std::span<const std::string> actions;  ///< by robot
  LetterCounts tally;                    ///< of `actions`
  std::span<const LogRow> rows;
  std::span<const ConveyorEvent> pushes;
  std::span<const ConveyorEvent> receipts;
  std::span<const int> conveyor_lines;       ///< of the pushes and then the receipts, or empty
  std::vector<const TimedOperation*> timed;  ///< a run's rows, one for each step

  bool gives_states() const { return !rows.empty() && !rows.front().action; }
};

/// Borrows from its plan, which is well formed.
struct Submission {
  const Instance& instance;
  Floor floor;
  std::vector<Part> parts;
  const TimedRun* run = nullptr;

  // What only a path-finding plan changes.
  RuleSet rules = RuleSet::Strict;
  bool headings = true;  ///< if not, a robot moves to any of its four neighbours
  const PerRobot<Cell>* starts = nullptr;
  const PerRobot<Cell>* goals = nullptr;
  /// Where the one part is only what a planner asked for: what was done, which each next step starts from.
  std::optional<Part> executed = {};
  std::span<const std::optional<Heading>> start_headings = {};  ///< by robot, or empty
  bool vanish = false;  ///< a robot leaves after the last step that the plan gives for it
  const Stated* stated = nullptr;
  const Ticks* ticks = nullptr;  ///< the motion, in place of the one part's
  const TaskRecord* tasks = nullptr;

  /// A map has none.
  bool has_docks() const { return !floor.inbound_docks().empty() || !floor.outbound_docks().empty(); }
};

/// Both throw InputError if the plan is malformed. `rules` are for an imported map.
Submission submission_of(const Trace& trace);
Submission submission_of(const Plan& plan, std::optional<RuleSet> rules = {});

}  // namespace gridproof::validator
