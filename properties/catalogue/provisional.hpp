#pragma once

#include "gridproof/properties/trial.hpp"

namespace gridproof::properties {

/// Sends robots on random errands over each other's provisional parking, as the default planner does. After
/// each, all that is queued must keep the rules, the table must hold exactly that, and no firm action may
/// have changed.
Finding provisional_parking_is_repaired(Trial& trial);

}  // namespace gridproof::properties
