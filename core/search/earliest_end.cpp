#include "gridproof/core/search/earliest_end.hpp"

namespace gridproof::core {
namespace {

/// The first state from `state` on in which the robot may be on `cell`.
Step first_free(Gaps& gaps, Cell cell, Stage stage, Step state) {
  const Gaps::Range range = gaps.of(cell, stage);
  for (int gap = range.begin; gap < range.end; ++gap) {
    if (gaps[gap].last >= state.value) return std::max(state, Step{gaps[gap].first});
  }
  return kForever;
}

int fewest_steps(const Estimate& estimate, Cell cell, Stage stage) {
  int fewest = kForever.value;
  for (const Heading heading : kHeadings)
    fewest = std::min(fewest, estimate.from({cell, heading}, stage).steps);
  return fewest;
}

Step earliest_parking(Gaps& gaps, Cell cell) {
  const Gaps::Range range = gaps.of(cell, Stage::Park);
  if (range.begin == range.end || gaps[range.end - 1].last != kForever.value) return kForever;
  return Step{gaps[range.end - 1].first};
}

/// The load must be lifted, and then leave by a neighbour that is free of loads.
Step earliest_end_from_lift(const Floor& floor, const Errand& errand, const Estimate& estimate, Gaps& gaps) {
  const Haul& haul = *errand.haul;
  const Step soonest = std::max(haul.pushed ? haul.ready + 2 : haul.ready,
                                errand.step + manhattan(errand.start.cell, haul.from) + 1);
  const Step lift = first_free(gaps, haul.from, Stage::Carry, soonest);
  if (lift == kForever || haul.ends_on(floor, haul.from)) return lift;
  Step end = kForever;
  for (const Heading heading : kHeadings) {
    const Pose next{ahead(haul.from, heading), heading};
    if (!floor.is_open(next.cell)) continue;
    const Step entry = first_free(gaps, next.cell, Stage::Carry, lift + 1);
    end = std::min(end, entry + estimate.from(next, Stage::Carry).steps);
  }
  return end;
}

Step earliest_end_from_drop(const Reservations& table, const Haul& haul, const Estimate& estimate,
                            Gaps& gaps) {
  const Step drop = first_free(gaps, *haul.to, Stage::Carry, table.clear_of_loads_from(*haul.to, haul.load));
  return drop + fewest_steps(estimate, *haul.to, Stage::Park);
}

}  // namespace

std::optional<Step> earliest_end(const Reservations& table, const Errand& errand, const Estimate& estimate,
                                 Gaps& gaps) {
  // Walls may part the robot from its errand.
  if (estimate.from(errand.start, errand.haul ? Stage::Fetch : Stage::Park).moves >= kUnreached)
    return std::nullopt;
  Step end = errand.parking.cell ? earliest_parking(gaps, *errand.parking.cell) : errand.step;
  if (errand.haul) {
    end = std::max(end, earliest_end_from_lift(table.floor(), errand, estimate, gaps));
    if (errand.haul->to) end = std::max(end, earliest_end_from_drop(table, *errand.haul, estimate, gaps));
  }
  if (end >= kForever) return std::nullopt;
  return end;
}

}  // namespace gridproof::core
