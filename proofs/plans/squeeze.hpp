// Which steps of a stream are encoded, so that idle time costs nothing.
//
// Releases and dues cut time into stretches, within each of which the same things are allowed in every step.
// Keep the first few steps of each stretch, and have nothing happen in the others. A plan of the steps kept
// is a valid plan. The converse holds where no stretch was cut, or where as many steps are kept as there are
// states: a plan that is in one state twice within a stretch may as well wait in it.
#pragma once

#include <vector>

#include "gridproof/proofs/demand.hpp"

namespace gridproof::proofs {

struct Squeeze {
  std::vector<Step> kept;
  /// The last step that was left out, if any. From any state before it, to the horizon, is a relaxation: if
  /// no plan does that, there is none.
  std::optional<Step> last_cut;
};

/// The steps up to `horizon`, with at most `most` of each stretch.
Squeeze squeeze(const Demand& demand, Step horizon, int most);

}  // namespace gridproof::proofs
