// Algorithm 2's last fallback, from the proof of Theorem 2.
#pragma once

#include "gridproof/core/planners/shared/departures.hpp"

namespace gridproof::core {

/// For each column, whether `robot` can park at its back, once it has delivered the next load, without ever
/// being in a load's way. Each other robot rules out one column, so with at most `cols` robots, and no load
/// that the robot could park beneath, one is safe.
std::vector<bool> safe_parking_columns(const Site& site, const Departures& departures, RobotId robot);

}  // namespace gridproof::core
