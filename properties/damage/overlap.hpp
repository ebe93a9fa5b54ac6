// Damage to runs.
#pragma once

#include "gridproof/properties/damage/damage.hpp"

namespace gridproof::properties {

/// A run that does one thing of `valid` at a time, but for two that may not be under way at once.
std::optional<Damaged> overlapping_run(const Trace& valid, core::Random& random);

}  // namespace gridproof::properties
