#include "gridproof/proofs/plans/squeeze.hpp"

#include <algorithm>
#include <set>

namespace gridproof::proofs {

Squeeze squeeze(const Demand& demand, Step horizon, int most) {
  std::set<Step> ends{horizon + 1};
  for (const Journey& journey : demand.journeys) {
    for (const Step gate : {journey.release, journey.due})
      ends.insert(std::clamp(gate, Step{1}, horizon + 1));
  }
  Squeeze squeezed;
  Step start{1};
  for (const Step end : ends) {
    for (Step step = start; step < std::min(end, start + most); ++step) squeezed.kept.push_back(step);
    if (end - start > most) squeezed.last_cut = end - 1;
    start = end;
  }
  return squeezed;
}

}  // namespace gridproof::proofs
