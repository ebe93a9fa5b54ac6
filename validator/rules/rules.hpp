// One function for each rule of docs/model.md. Each reads a state, changes nothing, and reports to `found`.
#pragma once

#include <span>

#include "gridproof/validator/rules/findings.hpp"
#include "gridproof/validator/rules/script.hpp"
#include "gridproof/validator/rules/state.hpp"
#include "gridproof/validator/rules/timetable.hpp"

namespace gridproof::validator::rules {

// What an action needs, read in the state before the step. If the answer is no, the action has no effect.

bool bounds(const Floor& floor, const Move& move, Findings& found);
/// Returns the load to lift. `named` is the load that a log says is lifted.
std::optional<LoadId> pick(const State& before, RobotId robot, std::optional<LoadId> named,
                           std::span<const Lift> earlier, Findings& found);
bool drop(const State& before, RobotId robot, std::optional<LoadId> named, Findings& found);
/// `earlier` has the step's pushes so far, in ascending order, none above `load`.
bool conveyor_batch(const State& before, LoadId load, std::span<const LoadId> earlier, Findings& found);
/// Returns the action between two consecutive rows of a position log.
std::optional<Action> jump(const Submission& submission, RobotId robot, const Stance& last,
                           const Stance& next, Findings& found);

// What the actions of a step may not do together, or not yet, read in the state before it.

/// `targets` has each robot's cell after the step.
void directional_collision(const State& before, std::span<const Move> moves, const PerRobot<Cell>& targets,
                           Findings& found);
void conveyor_order(const State& before, std::span<const LoadId> receipts, Findings& found);
void conveyor_reach(const State& before, const Changes& changes, Findings& found);
void conveyor_rate(const State& before, std::span<const LoadId> receipts, Findings& found);
void conveyor_time(const State& before, const Commands& commands, Findings& found);
/// `earlier` has the rows of the run that come before the one of `footprint`.
void overlap(const Timetable& earlier, const Footprint& footprint, Findings& found);

// Collisions, read in the state after the step.

/// `shared` has the cells that robots shared before the step, and is left with those they share after it.
void robot_collision(const State& after, std::span<const Move> moves, std::vector<Cell>& shared,
                     Findings& found);
void load_collision(const State& after, const Changes& changes, Findings& found);
void conveyor_clearance(const State& after, std::span<const LoadId> pushes, Findings& found);

// How a phase starts and ends.

/// The plan's own problem against the one that it is checked against. Throws InputError if that is malformed.
void instance(const Submission& own, const Instance& given, Findings& found);
/// State 0 against a position log's first rows, and against a scenario's starts.
void instance(const State& start, std::span<const LogRow> first_rows, Findings& found);
void goal(const State& last, Findings& found);

// What a path-finding plan says of itself. ticks.hpp has the motion rules for a plan in ticks.

/// `instance`: the start headings, and the plan's header, against the scenario.
void stated_problem(const Submission& submission, Findings& found);
/// `instance`: a step that was asked for, breaks no other rule, and was not what was `done`.
void refused_request(const State& attempted, std::span<const Letter> asked, std::span<const Letter> done,
                     Findings& found);
/// `goal`: each errand that is claimed, in a plan that lasts until `end` and breaks no other rule.
void task_claims(const Submission& submission, Step end, bool all, Findings& found);

}  // namespace gridproof::validator::rules
