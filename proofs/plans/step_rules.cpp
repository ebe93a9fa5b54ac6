#include "gridproof/proofs/plans/step_rules.hpp"

namespace gridproof::proofs {
namespace {

class StepEncoder {
 public:
  StepEncoder(Formula& formula, const Problem& problem, Step step, const State& before)
      : formula_(formula), problem_(problem), t_(step.value), before_(before), move_{step} {}

  std::pair<JointMove, State> encode() && {
    for (const RobotId robot : before_.robots.ids()) {
      move_.robots.push_back(choose(robot));
      after_.robots.push_back(drive(robot));
    }
    for (const LoadId load : before_.loads.ids()) {
      const Journey& journey = problem_.journeys[load];
      move_.pushed.push_back(event("push", load, journey.rank.has_value(), journey.release));
      move_.received.push_back(event("receive", load, journey.entry.has_value(), journey.due));
      after_.loads.push_back(handle(load));
    }
    for (const RobotId robot : before_.robots.ids()) {
      require_pick_and_drop(robot);
      for (const RobotId other : before_.robots.ids()) {
        if (other != robot) forbid_directional_collision(robot, other);
      }
    }
    for (int cell = 0; cell < problem_.floor.cell_count(); ++cell) forbid_collisions_on(cell);
    require_legal_pushes();
    require_legal_receipts();
    return {std::move(move_), std::move(after_)};
  }

 private:
  /// Rule `conveyor-time`.
  Lit event(const char* kind, LoadId load, bool demanded, Step earliest) {
    return demanded && earliest.value <= t_ ? formula_.variable(kind, t_, index_of(load)) : kFalse;
  }

  Choice choose(RobotId robot) {
    const auto action = [&](const char* letter) { return formula_.variable(letter, t_, index_of(robot)); };
    const Choice choice{action("F"), action("R"), action("C"), action("W"), action("P"), action("D")};
    formula_.exactly_one(
        {choice.forward, choice.clockwise, choice.counter_clockwise, choice.wait, choice.pick, choice.drop});
    return choice;
  }

  /// A one-hot number after it has gone `up` by one, or `down`, or neither. Off either end it `wraps`, or
  /// else the move is forbidden, which is rule `bounds`.
  Lits shifted(const char* kind, RobotId robot, const Lits& was, Lit up, Lit down, bool wraps) {
    const int size = static_cast<int>(was.size());
    const auto at = [=](const Lits& lits, int i) {
      return wraps ? lits[(i + size) % size] : i >= 0 && i < size ? lits[i] : kFalse;
    };
    Lits now;
    for (int i = 0; i < size; ++i) now.push_back(formula_.variable(kind, t_, index_of(robot), i));
    formula_.exactly_one(now);
    // The first call says it all. The second, and the last clause of each, let Z3 reason backwards in time,
    // and before it has chosen an action.
    const auto link = [&](const Lits& from, const Lits& to, int sign) {
      for (int i = 0; i < size; ++i) {
        formula_.imply({from[i], up}, {at(to, i + sign)});
        formula_.imply({from[i], down}, {at(to, i - sign)});
        formula_.imply({from[i], !up, !down}, {to[i]});
        formula_.imply({from[i]}, {at(to, i - 1), to[i], at(to, i + 1)});
      }
    };
    link(was, now, 1);
    link(now, was, -1);
    return now;
  }

  RobotState drive(RobotId robot) {
    const RobotState& was = before_.robots[robot];
    const Choice& does = move_.robots[robot];
    const auto goes = [&](Heading way) {
      return formula_.all({does.forward, was.heading[static_cast<int>(way)]});
    };
    const std::array going{goes(Heading::North), goes(Heading::East), goes(Heading::South),
                           goes(Heading::West)};
    const auto [north, east, south, west] = going;

    RobotState now;
    now.row = shifted("row", robot, was.row, south, north, false);
    now.col = shifted("col", robot, was.col, east, west, false);
    now.heading = shifted("heading", robot, was.heading, does.clockwise, does.counter_clockwise, true);
    now.on = cells_under(formula_, problem_.floor, now);
    now.laden = formula_.any({does.pick, formula_.all({was.laden, !does.drop})});
    return now;
  }

  Lit lifts(RobotId robot, LoadId load) {
    Lits beneath;
    for (int cell = 0; cell < problem_.floor.cell_count(); ++cell) {
      if (problem_.drops_are_final() && cell != problem_.source(load)) continue;
      beneath.push_back(formula_.all(
          {move_.robots[robot].pick, before_.robots[robot].on[cell], before_.loads[load].rests_on[cell]}));
    }
    return formula_.any(beneath);
  }

  /// By cell: the ways in which the load may be set down there.
  std::vector<Lits> drops(LoadId load) {
    std::vector<Lits> onto(problem_.floor.cell_count());
    for (const RobotId robot : before_.robots.ids()) {
      const Lit dropped = formula_.all({before_.loads[load].held_by[robot], move_.robots[robot].drop});
      Lits allowed;
      for (int cell = 0; cell < problem_.floor.cell_count(); ++cell) {
        if (problem_.drops_are_final() && !problem_.delivers(load, cell)) continue;
        allowed.push_back(before_.robots[robot].on[cell]);
        onto[cell].push_back(formula_.all({dropped, allowed.back()}));
      }
      formula_.imply({dropped}, allowed);
    }
    return onto;
  }

  LoadState handle(LoadId load) {
    const LoadState& was = before_.loads[load];
    const Lit pushed = move_.pushed[load];
    const Lit received = move_.received[load];

    LoadState now;
    Lits lifters;
    for (const RobotId robot : before_.robots.ids()) {
      lifters.push_back(lifts(robot, load));
      const Lit kept = formula_.all({was.held_by[robot], !move_.robots[robot].drop});
      now.held_by.push_back(formula_.any({lifters.back(), kept}));
    }
    const Lit lifted = formula_.any(lifters);
    formula_.imply({received}, {!lifted});
    formula_.imply({lifted}, {was.may_be_lifted});
    now.untouched = formula_.all({was.untouched, !lifted});
    now.may_be_lifted = may_be_lifted(load, now.untouched, lifted);
    now.unpushed = formula_.all({was.unpushed, !pushed});
    now.gone = formula_.any({was.gone, received});

    std::vector<Lits> causes = drops(load);
    causes[problem_.source(load)].push_back(pushed);
    for (int cell = 0; cell < problem_.floor.cell_count(); ++cell) {
      causes[cell].push_back(formula_.all({was.rests_on[cell], !lifted, !received}));
      now.rests_on.push_back(formula_.any(causes[cell]));
    }
    // The definitions imply it, but Z3 would be slow to find that.
    require_one_place(formula_, problem_, load, now);
    return now;
  }

  Lit may_be_lifted(LoadId load, Lit untouched, Lit lifted) {
    const LoadState& was = before_.loads[load];
    if (problem_.relocations) return kTrue;
    if (problem_.journeys[load].lifts() == 1) return untouched;
    return formula_.all({was.may_be_lifted, formula_.any({!lifted, was.untouched})});
  }

  /// Rules `pick` and `drop`. An empty robot that picks is laden afterwards, so it must have lifted a load.
  void require_pick_and_drop(RobotId robot) {
    formula_.imply({move_.robots[robot].pick}, {!before_.robots[robot].laden});
    formula_.imply({move_.robots[robot].drop}, {before_.robots[robot].laden});
    Lits cargo{!after_.robots[robot].laden};
    for (const LoadState& load : after_.loads) cargo.push_back(load.held_by[robot]);
    formula_.exactly_one(cargo);
  }

  /// Rule `directional-collision`: to stand where another stood, both must have driven the same way.
  void forbid_directional_collision(RobotId follower, RobotId leader) {
    const Lit follows = formula_.auxiliary();
    for (int cell = 0; cell < problem_.floor.cell_count(); ++cell) {
      formula_.imply({before_.robots[leader].on[cell], after_.robots[follower].on[cell]}, {follows});
    }
    formula_.imply({follows}, {move_.robots[leader].forward});
    formula_.imply({follows}, {move_.robots[follower].forward});
    for (int way = 0; way < 4; ++way) {
      formula_.imply({follows, before_.robots[leader].heading[way]}, {before_.robots[follower].heading[way]});
    }
  }

  /// Rules `robot-collision` and `load-collision`. Two carried loads on one cell are two robots on it.
  void forbid_collisions_on(int cell) {
    Lits resting;
    for (const LoadState& load : after_.loads) resting.push_back(load.rests_on[cell]);
    formula_.at_most_one(resting);
    const Lit covered = formula_.any(resting);

    Lits standing;
    for (const RobotState& robot : after_.robots) {
      standing.push_back(robot.on[cell]);
      formula_.imply({robot.on[cell], robot.laden}, {!covered});
    }
    formula_.at_most_one(standing);
  }

  /// Rules `conveyor-batch` and `conveyor-clearance`.
  void require_legal_pushes() {
    const Order& arrivals = problem_.arrivals;
    for (int rank = 0; rank < std::ssize(arrivals); ++rank) {
      const LoadId load = arrivals[rank];
      const Lit pushed = move_.pushed[load];
      formula_.imply({pushed}, {before_.loads[load].unpushed});
      const int batch_start = rank - rank % problem_.batch_size();
      for (int earlier = std::max(0, batch_start - problem_.batch_size()); earlier < batch_start; ++earlier) {
        formula_.imply({pushed}, {!before_.loads[arrivals[earlier]].unpushed});
        formula_.imply({!after_.loads[load].unpushed}, {!before_.loads[arrivals[earlier]].unpushed});
      }
      for (const RobotState& robot : after_.robots)
        formula_.imply({pushed}, {!robot.on[problem_.source(load)]});
    }
  }

  /// Rules `conveyor-reach`, `conveyor-order` and `conveyor-rate`. The entry before was gone when the step
  /// began, so only loads of one truck could be received together.
  void require_legal_receipts() {
    Lit ahead_gone = kTrue;
    for (const Departure& entry : problem_.departures) {
      Lits gone;
      Lits received;
      for (const LoadId load : entry.loads) {
        formula_.imply({move_.received[load]}, on_outbound_docks(problem_.floor, before_.loads[load]));
        formula_.imply({after_.loads[load].gone}, {ahead_gone});
        gone.push_back(before_.loads[load].gone);
        received.push_back(move_.received[load]);
      }
      formula_.at_most_one(received);
      ahead_gone = formula_.all(gone);
    }
  }

  Formula& formula_;
  const Problem& problem_;
  const int t_;
  const State& before_;
  JointMove move_;
  State after_;
};

}  // namespace

Lits cells_under(Formula& formula, const Floor& floor, const RobotState& robot) {
  Lits on;
  for (int index = 0; index < floor.cell_count(); ++index) {
    const Cell cell = floor.cell(index);
    const Lits there{robot.row[cell.row], robot.col[cell.col]};
    if (!floor.is_open(cell)) formula.require({!there[0], !there[1]});
    on.push_back(floor.is_open(cell) ? formula.all(there) : kFalse);
  }
  return on;
}

Lits on_outbound_docks(const Floor& floor, const LoadState& load) {
  Lits on;
  for (const Cell dock : floor.outbound_docks()) on.push_back(load.rests_on[floor.index(dock)]);
  return on;
}

void require_one_place(Formula& formula, const Problem& problem, LoadId load, const LoadState& state) {
  Lits places = state.rests_on;
  places.insert(places.end(), state.held_by.begin(), state.held_by.end());
  places.insert(places.end(), {state.unpushed, state.gone});
  formula.exactly_one(places);

  const Lit on_source = state.rests_on[problem.source(load)];
  const bool may_pass_through = problem.floor.is_outbound(problem.journeys[load].source);
  formula.imply({state.untouched}, {state.unpushed, on_source, may_pass_through ? state.gone : kFalse});
  formula.imply({state.unpushed}, {state.untouched});
  if (problem.drops_are_final()) formula.imply({on_source}, {state.untouched});
}

std::pair<JointMove, State> encode_step(Formula& formula, const Problem& problem, Step step,
                                        const State& before) {
  return StepEncoder(formula, problem, step, before).encode();
}

}  // namespace gridproof::proofs
