#include "gridproof/proofs/plans/timeline.hpp"

#include <algorithm>

#include "gridproof/proofs/plans/step_rules.hpp"
#include "gridproof/traces/actions.hpp"

namespace gridproof::proofs {
namespace {

Lits only(int size, int index) {
  Lits lits(size, kFalse);
  if (index >= 0) lits[index] = kTrue;
  return lits;
}

Lit goal_holds(Formula& formula, const Problem& problem, const State& state) {
  Lits done;
  for (const LoadId load : state.loads.ids()) {
    Lits ends{state.loads[load].gone};
    for (int cell = 0; cell < problem.floor.cell_count() && !problem.journeys[load].entry; ++cell) {
      if (problem.delivers(load, cell)) ends.push_back(state.loads[load].rests_on[cell]);
    }
    done.push_back(formula.any(ends));
  }
  return formula.all(done);
}

void pin_events(Formula& formula, const PerLoad<Lit>& happens, const std::vector<LoadId>& loads) {
  for (const LoadId load : happens.ids()) {
    const auto times = std::ranges::count(loads, load);
    formula.require({times == 0 ? !happens[load] : times == 1 ? happens[load] : kFalse});
  }
}

}  // namespace

State first_state(const Problem& problem) {
  const Floor& floor = problem.floor;
  State state;
  for (const Pose& pose : problem.instance.robots) {
    state.robots.push_back({.row = only(floor.rows(), pose.cell.row),
                            .col = only(floor.cols(), pose.cell.col),
                            .heading = only(4, static_cast<int>(pose.heading)),
                            .on = only(floor.cell_count(), floor.index(pose.cell)),
                            .laden = kFalse});
  }
  for (const LoadId load : problem.journeys.ids()) {
    const Journey& journey = problem.journeys[load];
    state.loads.push_back({.unpushed = Lit::constant(journey.rank.has_value()),
                           .gone = kFalse,
                           .untouched = kTrue,
                           .may_be_lifted = Lit::constant(problem.relocations || journey.lifts() > 0),
                           .rests_on = only(floor.cell_count(), journey.rank ? -1 : problem.source(load)),
                           .held_by = PerRobot<Lit>(state.robots.size(), kFalse)});
  }
  return state;
}

State any_state(Formula& formula, const Problem& problem, Step now) {
  const auto free_if = [&](bool possible) { return possible ? formula.auxiliary() : kFalse; };
  const auto one_of = [&](int count) {
    Lits lits(count);
    for (Lit& lit : lits) lit = formula.auxiliary();
    formula.exactly_one(lits);
    return lits;
  };
  State state;
  for (const Journey& journey : problem.journeys) {
    LoadState& load = state.loads.emplace_back();
    load.unpushed = journey.release > now ? kTrue : free_if(journey.rank.has_value());
    load.gone = free_if(journey.entry && journey.due <= now);
    load.untouched = formula.auxiliary();
    load.may_be_lifted = Lit::constant(problem.relocations || journey.lifts() > 0);
    for (int cell = 0; cell < problem.floor.cell_count(); ++cell)
      load.rests_on.push_back(free_if(problem.floor.is_open(problem.floor.cell(cell))));
    for (int robot = 0; robot < problem.instance.robots.count(); ++robot)
      load.held_by.push_back(free_if(true));
  }
  for (const LoadId load : state.loads.ids()) require_one_place(formula, problem, load, state.loads[load]);
  for (const RobotId robot : problem.instance.robots.ids()) {
    RobotState& is = state.robots.emplace_back(
        RobotState{one_of(problem.floor.rows()), one_of(problem.floor.cols()), one_of(4)});
    is.on = cells_under(formula, problem.floor, is);
    Lits cargo;
    for (const LoadState& load : state.loads) cargo.push_back(load.held_by[robot]);
    formula.at_most_one(cargo);
    is.laden = formula.any(cargo);
  }
  return state;
}

std::vector<Step> steps_between(Step first, Step last) {
  std::vector<Step> steps;
  for (Step step = first; step <= last; ++step) steps.push_back(step);
  return steps;
}

Timeline encode_rules(Formula& formula, const Problem& problem, State start, const std::vector<Step>& steps) {
  Timeline timeline{.states = {std::move(start)}};
  for (const Step step : steps) {
    auto [move, after] = encode_step(formula, problem, step, timeline.states.back());
    timeline.moves.push_back(std::move(move));
    timeline.states.push_back(std::move(after));
  }
  for (const State& state : timeline.states) timeline.finished.push_back(goal_holds(formula, problem, state));
  formula.require({timeline.finished.back()});
  return timeline;
}

PhasePlan decode_plan(const Problem& problem, const Timeline& timeline, const Assignment& model) {
  PhasePlan plan{.phase = problem.phase};
  PerRobot<ActionWriter> writers(problem.instance.robots.size(),
                                 ActionWriter(problem.phase == Phase::Stream));
  for (int t = 0; !model(timeline.finished[t]); ++t) {
    const JointMove& move = timeline.moves[t];
    for (const RobotId robot : move.robots.ids()) {
      for (const auto& [action, chosen] : move.robots[robot].by_action()) {
        if (model(chosen)) writers[robot].add(move.step, action);
      }
    }
    for (const LoadId load : problem.journeys.ids()) {
      if (model(move.pushed[load])) pushes_of(plan).push_back({move.step, load});
      if (model(move.received[load])) receipts_of(plan).push_back({move.step, load});
    }
  }
  for (const ActionWriter& writer : writers) plan.actions.push_back(writer.letters());
  return plan;
}

void pin_plan(Formula& formula, const Timeline& timeline, const PhasePlan& plan) {
  std::map<Step, Events> steps = events_of(plan);
  for (const JointMove& move : timeline.moves) {
    const Events& events = steps[move.step];
    PerRobot<Action> actions(move.robots.size(), Action::Wait);
    for (const auto& [robot, action] : events.actions) actions[robot] = action;
    for (const RobotId robot : move.robots.ids()) {
      for (const auto& [action, chosen] : move.robots[robot].by_action())
        formula.require({actions[robot] == action ? chosen : !chosen});
    }
    pin_events(formula, move.pushed, events.pushes);
    pin_events(formula, move.received, events.receipts);
  }
}

}  // namespace gridproof::proofs
