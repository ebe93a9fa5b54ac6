// What the planners need of an instance.
#pragma once

#include "gridproof/core/planner_options.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

/// Throws InputError unless the instance is the paper's problem: its grid, at most a robot a column, no
/// stream.
void require_papers_problem(const Instance& instance, const std::string& method);

/// The part of require_plannable that needs no arrangement, and that the optimal planner shares.
void require_robots_and_orders(const Instance& instance, Phases phases);

/// Throws InputError unless the planner can take this phase of the instance.
void require_plannable(const Instance& instance, Phase phase, Planner planner);

}  // namespace gridproof::core
