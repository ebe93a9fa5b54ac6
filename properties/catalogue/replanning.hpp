// Tests that plan a second instance, and hold the two plans against each other.
#pragma once

#include "gridproof/properties/trial.hpp"

namespace gridproof::properties {

/// For a property that needs a valid plan and was not given one. The fault is for group "complete" to show.
Untestable no_valid_plan(const Judged& judged);

Finding repeats_itself(Trial& trial, const Subject& subject);
Finding ignores_names(Trial& trial, const Subject& subject);
/// The second instance departs otherwise from some place on: within the robustness, or in any order.
Finding ignores_unrevealed_perturbation(Trial& trial, const Subject& subject);
Finding ignores_unrevealed_reordering(Trial& trial, const Subject& subject);

/// A second instance, and how far the plan for it must be the plan for the first.
struct Variation {
  Instance instance;
  std::string how;  ///< "With the loads renamed"
  Step until{
      std::numeric_limits<int>::max()};  ///< of retrieval or the stream; storage must be the same throughout
};

/// The trial's own plan is valid.
Finding compare_plans(Trial& trial, const Subject& subject, const Variation& variation);

}  // namespace gridproof::properties
