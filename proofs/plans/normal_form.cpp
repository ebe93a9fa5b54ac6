#include "gridproof/proofs/plans/normal_form.hpp"

#include <algorithm>

#include "gridproof/proofs/plans/step_rules.hpp"

namespace gridproof::proofs {
namespace {

void order_stays(Formula& formula, const Timeline& timeline, RobotId robot) {
  for (int t = 1; t < timeline.horizon(); ++t) {
    const Choice& last = timeline.moves[t - 1].robots[robot];
    const Choice& next = timeline.moves[t].robots[robot];
    formula.imply({next.pick}, {last.forward});
    formula.imply({next.drop}, {last.forward});
    formula.imply({last.wait}, {next.wait, next.forward});
    formula.imply({last.counter_clockwise}, {next.wait, next.forward});
    formula.imply({last.clockwise}, {!next.counter_clockwise});
    if (t < 2) continue;
    formula.imply({timeline.moves[t - 2].robots[robot].clockwise, last.clockwise}, {next.wait, next.forward});
  }
}

void receive_at_once(Formula& formula, const Problem& problem, const State& before, const JointMove& move) {
  Lit is_next = kTrue;
  for (const Departure& entry : problem.departures) {
    if (entry.due > move.step) return;
    Lits received;
    Lits gone;
    for (const LoadId load : entry.loads) {
      received.push_back(move.received[load]);
      gone.push_back(before.loads[load].gone);
    }
    for (const LoadId load : entry.loads) {
      for (const Lit in_reach : on_outbound_docks(problem.floor, before.loads[load]))
        formula.imply({is_next, in_reach}, received);
    }
    is_next = formula.all(gone);
  }
}

void push_when_needed(Formula& formula, const Problem& problem, const Timeline& timeline, int t) {
  const Order& arrivals = problem.arrivals;
  const int count = static_cast<int>(arrivals.size());
  const int batch = problem.batch_size();
  for (int rank = 0; rank < count; ++rank) {
    const LoadId load = arrivals[rank];
    Lits needs{timeline.moves[t + 1].received[load]};
    for (const RobotState& robot : timeline.states[t + 2].robots)
      needs.push_back(robot.on[problem.source(load)]);
    const int next_batch = rank - rank % batch + batch;
    for (int later = next_batch; later < std::min(count, next_batch + batch); ++later) {
      needs.push_back(timeline.moves[t + 1].pushed[arrivals[later]]);
    }
    formula.imply({timeline.moves[t].pushed[load]}, needs);
  }
}

void idle_only_when_finished(Formula& formula, const JointMove& move, Lit finished) {
  Lits activity = move.pushed;
  activity.insert(activity.end(), move.received.begin(), move.received.end());
  for (const Choice& choice : move.robots) {
    activity.push_back(!choice.wait);
    formula.imply({finished}, {choice.wait});
  }
  formula.imply({!finished}, activity);
}

}  // namespace

void require_normal_form(Formula& formula, const Problem& problem, const Timeline& timeline) {
  for (const RobotId robot : problem.instance.robots.ids()) order_stays(formula, timeline, robot);
  Step last_gate;
  for (const Journey& journey : problem.journeys)
    last_gate = std::max({last_gate, journey.release, journey.due});
  for (int t = 0; t < timeline.horizon(); ++t) {
    const JointMove& move = timeline.moves[t];
    if (move.step >= last_gate) idle_only_when_finished(formula, move, timeline.finished[t]);
    receive_at_once(formula, problem, timeline.states[t], move);
    if (t + 1 < timeline.horizon()) push_when_needed(formula, problem, timeline, t);
  }
}

}  // namespace gridproof::proofs
