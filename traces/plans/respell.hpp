// A plan's actions in another spelling. Nothing is judged, so a fault that only the old spelling can show,
// such as a jump, is lost: validate the plan first, or use tools/convert, which refuses to lose one.
#pragma once

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof {

// Each takes a well-formed plan of steps, and keeps each robot's last step, since the makespan counts it.

/// The plan's problem and conveyor, with no action.
Plan without_actions(const Plan& plan, PlanFormat format);

/// Waits are counted in a stream, and wherever spelling them out would pass the limit on a file's size.
Trace spelt_in_letters(const Plan& plan);
Plan spelt_in_action_rows(const Plan& plan);

}  // namespace gridproof
