// The reservation table beside a naive model, as a RapidCheck state machine.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::properties {

/// Runs random reservations and releases on a table and on a model that keeps every robot's pose in every
/// state. If they ever answer differently, returns the shrunk list of commands and the difference.
std::optional<std::string> table_disagreement(core::Grid floor, const PerRobot<Pose>& robots,
                                              std::uint64_t seed);

}  // namespace gridproof::properties
