// The changes that `diagnose` tries on what only a path-finding plan has. Each leaves any other plan as it
// is. One that returns a bool says whether it applied.
#pragma once

#include <functional>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::validator {

/// `plan.requested()`, to be changed.
PerRobot<std::string>* requests_to_change(Plan& plan);
/// Moves the starts and goals that the plan's own file gives. Those of a scenario stay.
void move_own_ends(Plan& plan, const std::function<Cell(Cell)>& to);
bool swap_scenario_axes(Plan& plan);
bool let_vanish(Plan& plan);
/// Takes the obstacles away.
bool clear_map(Plan& plan);
/// Puts the plan on the largest map, with no obstacles.
bool open_largest_map(Plan& plan);

}  // namespace gridproof::validator
