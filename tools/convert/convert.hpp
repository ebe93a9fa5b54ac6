// A plan in another form. traces/plans/write.hpp and traces/json/write.hpp turn the results into text.
//
// Nothing is lost: the result has the same actions at the same steps, each robot's last step included, and
// breaks the same rules. Where the new form cannot show a fault, such as a jump in a trace or an idle lift in
// a position log, these throw InputError rather than hide it.
#pragma once

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::convert {

/// These three refuse a plan on an imported map. All refuse a run, whose clock no other form has.
Trace as_trace(const Plan& plan);
Plan as_action_log(const Plan& plan);
Plan as_position_log(const Plan& plan);

/// As `as_trace`, but also for a plan on an imported map, whose letters may then be compass letters.
Trace as_letters(const Plan& plan);

}  // namespace gridproof::convert
