// Reading and joining plans without judging them.
#pragma once

#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

/// That phase alone.
constexpr Phases phases_of(Phase phase) {
  if (phase == Phase::Stream) return Phases::Stream;
  return phase == Phase::Storage ? Phases::Storage : Phases::Retrieval;
}

/// The longest action string or the last conveyor step, whichever is later.
int makespan_of(const PhasePlan& plan);

/// Where `plan` leaves robots that start at `starts`.
PerRobot<Pose> final_poses(PerRobot<Pose> starts, const PhasePlan& plan);

/// Where the robots of `trace` stand when `phase` begins.
PerRobot<Pose> starting_poses(const Trace& trace, Phase phase);

/// Makes `plan` go on with `more` from state `from`, which is no earlier than its last action.
void append(PhasePlan& plan, const PhasePlan& more, Step from);

/// The same plan with no waits at the end, and its conveyor events in order of time.
PhasePlan tidied(PhasePlan plan);

}  // namespace gridproof::core
