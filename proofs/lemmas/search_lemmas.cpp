// Lemmas on the searches and the conveyor. Rows, columns and steps are unbounded integers.
#include "gridproof/core/optimal/distance.hpp"
#include "gridproof/core/search/decisions.hpp"
#include "gridproof/core/search/leg.hpp"
#include "gridproof/proofs/lemmas/lemma.hpp"

namespace gridproof::proofs {
namespace {

using z3::expr;
using z3::implies;
using Hold = core::Hold<expr>;

expr integer(z3::context& context, const std::string& name) { return context.int_const(name.c_str()); }
expr is_heading(const expr& way) { return 0 <= way && way <= 3; }

struct Spot {
  expr row, col;

  Spot(expr in_row, expr in_col) : row(std::move(in_row)), col(std::move(in_col)) {}
  Spot(z3::context& context, const std::string& name)
      : Spot(integer(context, name + "_row"), integer(context, name + "_col")) {}

  expr is(const Spot& other) const { return row == other.row && col == other.col; }
  /// The model's `F`, if it `drives`.
  Spot after(const expr& drives, const expr& heading) const {
    const auto goes = [&](Heading way) { return drives && heading == static_cast<int>(way); };
    return {ite(goes(Heading::North), row - 1, ite(goes(Heading::South), row + 1, row)),
            ite(goes(Heading::West), col - 1, ite(goes(Heading::East), col + 1, col))};
  }
};

/// Any robot in one step.
struct Robot {
  expr drives, heading;
  Spot from, to;

  Robot(z3::context& context, const std::string& name)
      : drives(context.bool_const((name + "_drives").c_str())),
        heading(integer(context, name + "_heading")),
        from(context, name),
        to(from.after(drives, heading)) {}

  /// Rule `directional-collision`, with this robot as the one that enters.
  expr cuts_in_behind(const Robot& other) const {
    return drives && other.drives && to.is(other.from) && heading != other.heading;
  }
};

Hold any_hold(z3::context& context, const std::string& name) {
  return {integer(context, name + "_from"), integer(context, name + "_to"), integer(context, name + "_entry"),
          integer(context, name + "_exit")};
}

expr covers(const Hold& hold, const expr& state) { return hold.from <= state && state <= hold.to; }

std::vector<Claim> table_admits_no_collision(z3::context& context, Form form) {
  const expr step = integer(context, "step");
  const Robot own(context, "own");
  const Robot other(context, "other");
  const Hold left = any_hold(context, "left");
  const Hold reached = any_hold(context, "reached");

  const auto records = [&](const expr& way) { return way == other.heading || way == core::kNoWay; };
  const expr other_is_reserved = covers(left, step - 1) && covers(reached, step) &&
                                 implies(other.drives, left.to == step - 1 && records(left.exit) &&
                                                           reached.from == step && records(reached.entry));

  const auto admits = [&](const Hold& hold, const Spot& held) {
    const expr may_leave =
        form == Form::Twin ? context.bool_val(true) : core::admits_exit(hold, step, own.heading);
    return ite(own.drives,
               implies(held.is(own.from), may_leave) &&
                   implies(held.is(own.to), core::admits_entry(hold, step, own.heading)),
               implies(held.is(own.from), core::admits_presence(hold, step)));
  };
  return {{is_heading(own.heading) && is_heading(other.heading) && !own.from.is(other.from) &&
               other_is_reserved && admits(left, other.from) && admits(reached, other.to),
           !own.to.is(other.to) && !own.cuts_in_behind(other) && !other.cuts_in_behind(own)}};
}

/// The holds on either side of a gap, and one that stands for all the others on the cell.
struct HeldCell {
  Hold before, after, further;

  HeldCell(z3::context& context, const std::string& name)
      : before(any_hold(context, name + "_before")),
        after(any_hold(context, name + "_after")),
        further(any_hold(context, name + "_further")) {}

  core::Gap<expr> gap() const { return core::gap_between(before, after); }
  /// Holds may overlap, since a robot stands beneath a load. Of two that end or begin together, the load's is
  /// the further one.
  expr is_in_order() const {
    const expr earlier = further.to < before.to || (further.to == before.to && further.exit == core::kAnyWay);
    const expr later =
        further.from > after.from || (further.from == after.from && further.entry == core::kAnyWay);
    return all([](const Hold& hold) { return hold.from <= hold.to; }) && before.to + 1 < after.from &&
           (earlier || later);
  }
  expr spans(const expr& step) const { return before.from <= step && step <= after.to; }
  expr all(const std::function<expr(const Hold&)>& test) const {
    return test(before) && test(after) && test(further);
  }
};

std::vector<Claim> gaps_equal_holds(z3::context& context, Form form) {
  const expr step = integer(context, "step");
  const expr heading = integer(context, "heading");
  const HeldCell here(context, "here");
  const HeldCell ahead(context, "ahead");
  const core::Gap<expr> own = here.gap();
  const core::Gap<expr> next = ahead.gap();

  const expr plain_stays = here.all([&](const Hold& hold) { return core::admits_presence(hold, step); });
  const expr plain_drives = here.all([&](const Hold& hold) {
    return core::admits_exit(hold, step, heading);
  }) && ahead.all([&](const Hold& hold) { return core::admits_entry(hold, step, heading); });
  const expr last_exit = form == Form::Twin ? own.last + 1 : core::last_exit(own, heading);
  const expr tuned_stays = step <= own.last;
  const expr tuned_drives =
      step <= last_exit && core::first_entry(next, heading) <= step && step <= next.last;
  return {{is_heading(heading) && here.is_in_order() && ahead.is_in_order() && own.first <= step - 1 &&
               step - 1 <= own.last && ahead.spans(step),
           plain_stays == tuned_stays && plain_drives == tuned_drives}};
}

/// One cell in one state. The other load is there as the table has it: at rest, or on a robot that will carry
/// it off or set it down there. The own load is there as the search had it: carried within a gap, or set down
/// earlier.
std::vector<Claim> load_layer_admits_no_collision(z3::context& context, Form form) {
  const expr state = integer(context, "state");
  const expr drop = integer(context, "own_drop");
  const expr is_carried = context.bool_const("own_is_carried");
  const expr leaves_laden = context.bool_const("other_leaves_laden");
  const HeldCell cell(context, "cell");
  const Hold stay = any_hold(context, "other_stay");
  const Hold rest = any_hold(context, "other_rest");

  const expr is_set_down_here = stay.from <= rest.from && rest.from <= stay.to && rest.from <= rest.to;
  const expr other_is_carried =
      covers(stay, state) && (leaves_laden || (is_set_down_here && state < rest.from));
  const auto is_held = [&](const Hold& hold) {
    return !cell.all([&](const Hold& known) { return known.from != hold.from || known.to != hold.to; });
  };
  const expr in_gap = cell.is_in_order() && cell.gap().first <= state && state <= cell.gap().last &&
                      is_held(Hold{ite(other_is_carried, stay.from, rest.from),
                                   ite(other_is_carried, stay.to, rest.to), stay.entry, stay.exit});
  const expr after_stay = core::clear_after(integer(context, "clear_of_the_others"), stay,
                                            form == Form::Twin ? context.bool_val(false) : leaves_laden);
  const expr clear = core::clear_after(after_stay, rest, context.bool_val(true));
  return {
      {ite(is_carried, in_gap, clear <= drop && drop <= state), !other_is_carried && !covers(rest, state)}};
}

/// The dock's holds are those of robots, pushes and other loads.
std::vector<Claim> searched_pushes_are_legal(z3::context& context, Form form) {
  const expr now = integer(context, "now");
  const expr last = integer(context, "last_push_of_previous_batch");
  const expr earlier = integer(context, "any_push_of_previous_batch");
  const expr robot_waits = integer(context, "robot_faces_the_dock_from");
  const expr sooner = integer(context, "any_sooner_push");
  const HeldCell dock(context, "dock");
  const expr entry =
      core::first_entry_after_push(dock.gap(), core::later(robot_waits, core::first_push(last, now)));
  const auto is_legal = [&](const expr& push) {
    const expr is_clear = dock.all([&](const Hold& hold) { return hold.to < push || push + 2 < hold.from; });
    return push > now && push > last && push >= robot_waits && is_clear;
  };
  const expr fits = core::leaves_time_to_lift(dock.gap(), form == Form::Twin ? entry - 1 : entry);
  return {{0 <= now && 0 <= earlier && earlier <= last && dock.is_in_order() && fits &&
               dock.before.from <= sooner && sooner < entry - 1,
           is_legal(entry - 1) && earlier < entry - 1 && !is_legal(sooner)}};
}

/// One step of an induction over the departure order, beside any other legal schedule of the same drops.
std::vector<Claim> receipts_keep_departure_order(z3::context& context, Form form) {
  const expr now = integer(context, "now");
  const expr dropped = integer(context, "dropped");
  const expr previous = integer(context, "previous_receipt");
  const expr earlier = integer(context, "any_earlier_receipt");
  const expr rival = integer(context, "other_schedules_receipt");
  const expr rivals_previous = integer(context, "other_schedules_previous_receipt");
  const expr receipt = core::receipt_step(dropped, form == Form::Twin ? context.int_val(0) : previous, now);
  const auto is_legal = [&](const expr& step, const expr& before) {
    return dropped < step && before < step && now < step;
  };
  return {{0 <= now && 0 <= dropped && 0 <= earlier && earlier <= previous && previous <= rivals_previous &&
               is_legal(rival, rivals_previous),
           is_legal(receipt, previous) && earlier < receipt && receipt <= rival}};
}

using Extent = core::leg::Extent<expr>;

/// Any box of cells.
struct Area {
  Extent rows, cols;

  Area(z3::context& context, const std::string& name)
      : rows{integer(context, name + "_top"), integer(context, name + "_bottom")},
        cols{integer(context, name + "_left"), integer(context, name + "_right")} {}

  expr exists() const { return rows.least <= rows.most && cols.least <= cols.most; }
  expr holds(const Spot& spot) const {
    return rows.least <= spot.row && spot.row <= rows.most && cols.least <= spot.col && spot.col <= cols.most;
  }
};

/// Any leg of an errand, as `Estimate::from` reads it.
struct Leg {
  Area via, goal;
  std::array<expr, 4> later_steps;

  Leg(z3::context& context, const std::string& name)
      : via(context, name + "_via"),
        goal(context, name + "_goal"),
        later_steps{integer(context, name + "_then_0"), integer(context, name + "_then_1"),
                    integer(context, name + "_then_2"), integer(context, name + "_then_3")} {}

  expr estimate(const Spot& spot, Heading heading, const expr& least_moves) const {
    const auto [moves, headings] = core::leg::combined(
        core::leg::drive_along(spot.row, via.rows, goal.rows, Heading::South),
        core::leg::drive_along(spot.col, via.cols, goal.cols, Heading::East), least_moves);
    expr beyond = core::leg::steps_beyond_moves(0, core::index_of(heading), later_steps);
    for (int set = 1; set < 16; ++set)
      beyond = ite(headings == set, core::leg::steps_beyond_moves(set, core::index_of(heading), later_steps),
                   beyond);
    return moves + beyond;
  }
};

/// Along any path the estimate falls by at most 1 a step, and where the leg ends it is no more than what
/// follows. `table` and `table_ahead` stand for the distance table.
Claim leg_never_overestimates(z3::context& context, Heading heading, Form form) {
  const std::string name(1, letter_of(heading));
  const Leg leg(context, name);
  const Spot here(context, name);
  const Spot next = here.after(context.bool_val(true), context.int_val(core::index_of(heading)));
  const expr table = integer(context, name + "_table");
  const expr table_ahead = integer(context, name + "_table_ahead");
  const expr now = leg.estimate(here, heading, table);
  const auto turned = [&](int quarters) {
    return leg.estimate(here, core::turned(heading, quarters), table);
  };
  const expr at_the_end = leg.via.holds(here) && leg.goal.holds(here) && table == 0;
  return {leg.via.exists() && leg.goal.exists() && 0 <= table && 0 <= table_ahead &&
              table <= table_ahead + (form == Form::Twin ? 2 : 1),
          now <= leg.estimate(next, heading, table_ahead) + 1 && now <= turned(1) + 1 &&
              now <= turned(3) + 1 && implies(at_the_end, now <= leg.later_steps[core::index_of(heading)])};
}

/// A load for any outbound dock is set down in the middle of its leg, after which the robot drives on to
/// park.
Claim drop_costs_a_step(z3::context& context, Heading heading) {
  const std::string name = std::string("drop_") + letter_of(heading);
  Leg carry(context, name);
  Leg park = carry;
  park.via = Area(context, name + "_floor");
  carry.later_steps.fill(context.int_val(1));
  park.later_steps.fill(context.int_val(0));
  const Spot dock(context, name);
  return {carry.via.holds(dock) && park.via.holds(dock) && carry.goal.exists(),
          carry.estimate(dock, heading, context.int_val(0)) <=
              1 + park.estimate(dock, heading, integer(context, name + "_table"))};
}

std::vector<Claim> estimate_never_overestimates(z3::context& context, Form form) {
  std::vector<Claim> claims;
  for (const Heading heading : core::kHeadings) {
    claims.push_back(leg_never_overestimates(context, heading, form));
    claims.push_back(drop_costs_a_step(context, heading));
  }
  return claims;
}

std::vector<Claim> distance_never_overestimates(z3::context& context, Form form) {
  const Robot robot(context, "robot");
  const Spot goal(context, "goal");
  const expr goal_heading = integer(context, "goal_heading");
  const expr turned = integer(context, "heading_after");
  const auto distance = [&](const Spot& spot, const expr& heading) {
    return core::pose_distance<expr>(
        goal.row - spot.row, goal.col - spot.col, heading, goal_heading,
        [](const expr& test, const expr& a, const expr& b) { return ite(test, a, b); });
  };
  const expr half_turn = turned - robot.heading == 2 || robot.heading - turned == 2;
  const expr is_one_action = ite(robot.drives, turned == robot.heading, form == Form::Twin || !half_turn);
  return {{is_heading(robot.heading) && is_heading(turned) && is_heading(goal_heading) && is_one_action,
           distance(goal, goal_heading) == 0 &&
               distance(robot.from, robot.heading) <= distance(robot.to, turned) + 1}};
}

}  // namespace

std::vector<Lemma> search_lemmas() {
  constexpr const char* kAnySize = "any floor, any number of robots and loads, any step";
  return {
      {{"table",
        "A step that the reservation table admits causes no robot collision and no directional collision.",
        "the robots start the step on different cells, and the other robot's stays are in the table",
        kAnySize, "core/search/decisions.hpp: admits_presence, admits_entry, admits_exit",
        "the cell that the robot leaves is not consulted"},
       table_admits_no_collision},
      {{"tuned-step",
        "The tuned search may stay or drive in exactly the steps in which the plain search may.",
        "each gap lies between the nearest holds of its cell", kAnySize,
        "core/search/decisions.hpp: gap_between, first_entry, last_exit and the three admits functions",
        "a robot may leave as the next holder arrives, whichever way that comes"},
       gaps_equal_holds},
      {{"load-layer",
        "A load that the table lets a robot carry over a cell, or set down there, meets no other load.",
        "the other load's rests and its robot's stays are in the table", kAnySize,
        "core/search/decisions.hpp: gap_between, clear_after",
        "a drop does not wait for loads that are carried past"},
       load_layer_admits_no_collision},
      {{"batch-order",
        "A push that the search picks follows the batch before, finds its dock clear until the lift, and is "
        "the "
        "first in its gap to do so.",
        "the planner passes the last push of the batch before, and the gap lies between the dock's nearest "
        "holds",
        kAnySize,
        "core/search/decisions.hpp: first_push, gap_between, first_entry_after_push, leaves_time_to_lift",
        "the lift may fall outside the gap"},
       searched_pushes_are_legal},
      {{"departure-order",
        "Loads are received in order, one a step and after their drops; no schedule receives any of them "
        "sooner.",
        "receipts are booked in departure order, each given the one before; a stream's due is applied "
        "afterwards",
        kAnySize, "core/search/decisions.hpp: receipt_step", "the receipt before is forgotten"},
       receipts_keep_departure_order},
      {{"estimate",
        "No action lowers the planners' estimate by more than 1, and where a leg ends it is no more than "
        "what "
        "follows; so it never overestimates.",
        "the distance table is 0 at its goals and differs by at most 1 between neighbours; each leg is given "
        "the "
        "estimate of the next",
        "any floor, any errand", "core/search/leg.hpp: drive_along, combined, steps_beyond_moves",
        "neighbours in the table may differ by 2"},
       estimate_never_overestimates},
      {{"distance",
        "The joint search's distance is 0 at the goal and no action lowers it by more than 1, so it never "
        "overestimates.",
        "headings are the four of the model", "any grid",
        "core/optimal/distance.hpp: pose_distance, turns_between",
        "a robot may make a half turn in one step"},
       distance_never_overestimates},
  };
}

}  // namespace gridproof::proofs
