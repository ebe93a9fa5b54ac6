// The rules of docs/model.md as clauses. Each model of the formula is a valid plan in which things happen
// only in the given steps, and each such plan is a model.
#pragma once

#include <array>
#include <vector>

#include "gridproof/proofs/plans/problem.hpp"
#include "gridproof/proofs/solver/formula.hpp"

namespace gridproof::proofs {

struct RobotState {
  Lits row, col, heading;  ///< one of each holds
  Lits on;                 ///< by cell
  Lit laden;
};

struct LoadState {
  Lit unpushed, gone;
  Lit untouched;      ///< never lifted so far
  Lit may_be_lifted;  ///< false once a direct plan has used up its lifts
  Lits rests_on;      ///< by cell
  PerRobot<Lit> held_by;
};

struct State {
  PerRobot<RobotState> robots;
  PerLoad<LoadState> loads;
};

/// One holds.
struct Choice {
  Lit forward, clockwise, counter_clockwise, wait, pick, drop;

  std::array<std::pair<Action, Lit>, 6> by_action() const {
    return {{{Action::Forward, forward},
             {Action::Clockwise, clockwise},
             {Action::CounterClockwise, counter_clockwise},
             {Action::Wait, wait},
             {Action::Pick, pick},
             {Action::Drop, drop}}};
  }
};

struct JointMove {
  Step step;
  PerRobot<Choice> robots;
  PerLoad<Lit> pushed, received;
};

struct Timeline {
  std::vector<State> states;
  std::vector<JointMove> moves;  ///< `moves[t]` takes `states[t]` to `states[t + 1]`
  Lits finished;                 ///< whether the goal holds, by state

  int horizon() const { return static_cast<int>(moves.size()); }
};

State first_state(const Problem& problem);
/// Variables that can take every state that a stream may be in after step `now`, and more.
State any_state(Formula& formula, const Problem& problem, Step now);

/// Both included.
std::vector<Step> steps_between(Step first, Step last);

/// Adds the rules and the goal to `formula`. `steps` rise.
Timeline encode_rules(Formula& formula, const Problem& problem, State start, const std::vector<Step>& steps);
inline Timeline encode_rules(Formula& formula, const Problem& problem, Step horizon) {
  return encode_rules(formula, problem, first_state(problem), steps_between(Step{1}, horizon));
}

/// The plan that `model` describes, up to the first state in which the goal holds.
PhasePlan decode_plan(const Problem& problem, const Timeline& timeline, const Assignment& model);

/// Requires exactly this plan, in which nothing may happen outside the timeline's steps.
void pin_plan(Formula& formula, const Timeline& timeline, const PhasePlan& plan);

}  // namespace gridproof::proofs
