// The whole choice of an arrangement: the arranger first, then Z3 where that stops short on a small floor.
#pragma once

#include <string>
#include <vector>

#include "gridproof/core/arrange/arrange.hpp"

namespace gridproof::proofs {

struct ArrangementChoice {
  core::Outcome<core::Arranged> outcome;
  std::vector<std::string> notes;  ///< sentences on what Z3 added
};

/// As `core::arrange`, but decides more. Z3's work is bounded by a count, so the clock changes no answer
/// unless the budget runs out.
ArrangementChoice choose_arrangement(const Instance& instance, const core::ArrangeOptions& options = {});

}  // namespace gridproof::proofs
