// For each rule that a single step can break, a way to break it and no other.
#pragma once

#include "gridproof/core/random.hpp"
#include "gridproof/properties/damage/rehearsal.hpp"
#include "gridproof/validator/rule.hpp"

namespace gridproof::properties {

/// Adds legal steps to `stage`, and returns a step that then breaks `rule` alone. Returns nothing if these
/// draws or this stage do not allow it, and always for `goal`, `instance`, `jump` and `overlap`.
std::optional<Cue> set_up_misstep(validator::Rule rule, Rehearsal& stage, core::Random& random);

}  // namespace gridproof::properties
