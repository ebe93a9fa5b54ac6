// The motion rules for robots that are squares and move in ticks: `bounds`, `robot-collision` and `jump`.
#pragma once

#include "gridproof/traces/budget.hpp"
#include "gridproof/validator/rules/findings.hpp"

namespace gridproof::validator {

/// Judges `submission.ticks` at every instant, in whole numbers. Reports the first bad tick, or with `all`
/// each contact at the tick in which it begins. Returns false if the budget ran out first.
bool judge_ticks(const Submission& submission, bool all, const Budget& budget, Findings& found);

/// The makespan and the waits count ticks; the distance and the turns count whole actions.
PhaseReport measure_ticks(const Submission& submission);

}  // namespace gridproof::validator
