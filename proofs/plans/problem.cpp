#include "gridproof/proofs/plans/problem.hpp"

#include <cmath>

namespace gridproof::proofs {

Problem::Problem(const Instance& of, Phase in, bool with_relocations, Pruning pruned_by)
    : Demand(of, in),
      instance(of),
      phase(in),
      relocations(with_relocations),
      pruning(pruning_in(in, pruned_by)) {
  if (!instance.arrangement && !instance.stream) {
    throw InputError(
        {.cause = "the instance has no arrangement", .remedy = "Add one with `gridproof arrange`"});
  }
}

bool Problem::delivers(LoadId load, int cell) const {
  const Journey& journey = journeys[load];
  if (journey.entry) return floor.is_outbound(floor.cell(cell));
  return journey.home ? floor.cell(cell) == *journey.home : floor.is_storage(floor.cell(cell));
}

double Problem::state_count() const {
  // The batch on the conveyor and the truck at the door follow from the loads' places.
  const double robots = instance.robots.count();
  double count = std::pow(4.0 * floor.open_count(), robots);
  for (const Journey& journey : journeys) {
    const int outside = journey.lifts();  // not yet pushed, or gone
    const double anywhere = outside + robots + floor.open_count();
    if (relocations) {
      count *= anywhere;
    } else if (phase == Phase::Stream) {
      count *= anywhere * (journey.lifts() + 1);
    } else {
      // It rests on its source or where it is delivered, so its place tells whether it has been lifted.
      count *=
          outside + robots + 1 + (journey.home ? 1.0 : static_cast<double>(floor.outbound_docks().size()));
    }
  }
  return count;
}

Pruning pruning_in(Phase phase, Pruning asked) {
  return phase == Phase::Stream ? Pruning{false, false, asked.normal_form} : asked;
}

}  // namespace gridproof::proofs
