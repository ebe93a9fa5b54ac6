// One step of the model as clauses: what each action needs, what it does, and what may not collide.
#pragma once

#include <utility>

#include "gridproof/proofs/plans/timeline.hpp"

namespace gridproof::proofs {

/// Any legal move from `before`, and the state that it leads to.
std::pair<JointMove, State> encode_step(Formula& formula, const Problem& problem, Step step,
                                        const State& before);

/// By cell, from the robot's row and column. It forbids the blocked cells, which is rule `bounds`.
Lits cells_under(Formula& formula, const Floor& floor, const RobotState& robot);

Lits on_outbound_docks(const Floor& floor, const LoadState& load);

/// A load is in one place, and until its first lift that is the conveyor or its source, unless it has gone.
void require_one_place(Formula& formula, const Problem& problem, LoadId load, const LoadState& state);

}  // namespace gridproof::proofs
