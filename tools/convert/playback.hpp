// What happens in a plan of any format, step by step: for players and converters.
#pragma once

#include <functional>
#include <vector>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::validator {
class Replay;
class Script;
}  // namespace gridproof::validator

namespace gridproof::convert {

/// Calls `run` for each phase with its state 0, but leaves out a retrieval phase with no arrangement to start
/// from; `Judgement::plan` has one wherever one is known. The next phase starts where `run` leaves the
/// robots. Of a run each row is a step, and of planner paths the actual ones are played. Stops, and returns
/// false, once `run` does. Throws InputError if the plan is malformed.
bool for_each_phase(const Plan& plan,
                    const std::function<bool(Phase, validator::Replay&, validator::Script&)>& run);

struct PhasePlayback {
  Phase phase = Phase::Storage;
  Step makespan;
  /// Every robot's state 0, then its state after each step of which the plan says anything for it, by step
  /// and robot. In between it stands still. An action that lacks what it needs changes nothing.
  std::vector<LogRow> rows;
};

/// Goes to the end of each of those phases, whatever rules it breaks.
std::vector<PhasePlayback> play(const Plan& plan);

}  // namespace gridproof::convert
