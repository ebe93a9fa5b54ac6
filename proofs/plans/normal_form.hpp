// Symmetry breaking: of the many plans that differ only in timing, keep those in a normal form.
//
// If any plan fits the horizon, so does one in normal form. Take a shortest plan, and rewrite it as below
// until nothing applies. Each rewrite keeps it valid, makes it no longer, adds no lift, and leaves every
// robot on the same cell in every state. So the argument holds with and without relocations. It
// uses nothing of the floor's shape, and "the next step" is the timeline's next.
//
// 1. A stay is a run of one robot's actions with no `F`. No other load can come to that cell meanwhile: a
//    push would break `conveyor-clearance`, and a carrier `robot-collision`. Nor does a heading matter until
//    the next `F`. So the stay's lifts and drops cancel in pairs, down to one at most, which can come first:
//    a load is on that cell in the same states as before, and can be received no later. Its turns come to
//    nothing, `R`, `RR` or `C`, which can come next. Waits fill the rest.
// 2. If a step has no receipt, and a load of the first entry that has one to go is due and rests on an
// outbound
//    dock, receive it in that step, and turn each later lift and drop of it into a wait. A load that is gone
//    is in nobody's way, and a truck takes its loads in any order.
// 3. Put a push off by a step, unless in that next step a robot enters its cell, it is received, or a load of
//    the next batch is pushed. No robot is there to lift it in that step, and the states from then on are the
//    same.
//
// This ends: 2 only moves receipts earlier and 3 only moves pushes later, 1 moves neither, and 1 has nothing
// to do twice running. The plan is still a shortest one, so from the last release or due on, no step before
// the goal is idle: such a step could be cut out. After the goal, pad it with waits.
#pragma once

#include "gridproof/proofs/plans/timeline.hpp"

namespace gridproof::proofs {

void require_normal_form(Formula& formula, const Problem& problem, const Timeline& timeline);

}  // namespace gridproof::proofs
