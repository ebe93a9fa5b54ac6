// What is claimed of a planner on streams. Each takes a trial whose case is one.
#pragma once

#include "gridproof/properties/trial.hpp"

namespace gridproof::properties {

Finding finishes_stream(Trial& trial, const Subject& subject);

/// Changes what lies beyond the foresight at some step, and demands the same plan up to that step.
Finding ignores_the_unforeseen(Trial& trial, const Subject& subject);

}  // namespace gridproof::properties
