#include "gridproof/proofs/plans/size.hpp"

#include <algorithm>

#include "gridproof/core/optimal/ideal.hpp"
#include "gridproof/proofs/plans/problem.hpp"

namespace gridproof::proofs {

double rough_work(const Instance& instance, Phase phase) {
  const Floor floor = floor_of(instance);
  const double loads = instance.loads.count();
  // This only sizes a query, so it may borrow the planners' distances.
  if (instance.arrangement)
    return std::min(core::ideal_work(instance, phase), loads * (2 * floor.open_count() + 6));
  const auto docks = phase == Phase::Storage ? floor.inbound_docks() : floor.outbound_docks();
  return loads * (loads / std::max(1.0, static_cast<double>(docks.size())) + 7);
}

double estimate_clauses(const Instance& instance, const MakespanOptions& options, double horizon) {
  const Pruning pruning = pruning_in(options.phase, options.pruning);
  const double cells = floor_of(instance).cell_count();
  const double robots = instance.robots.count();
  const double loads = instance.loads.count();
  const bool drops_anywhere = options.relocations || !pruning.final_drops;
  const double motion = robots * (150 + cells * (6 + robots));
  const double handling = loads * (robots + 1) * (15 + cells * (drops_anywhere ? 9 : 1));
  if (!pruning.work_bound) return (horizon + 1) * (motion + handling);

  // Storage has odd prices too, and prices that differ from column to column.
  const bool stores = options.phase == Phase::Storage;
  const double work = rough_work(instance, options.phase);
  const double largest_sum = std::min(work, options.relocations ? robots * horizon : horizon);
  const double sums = (options.relocations ? 1 : 2 * robots) * largest_sum * work / (stores ? 20 : 60);
  const double in_hand = robots * cells * (stores || instance.floor ? 5 * loads + 8 : 8);
  return (horizon + 1) * (motion + handling + sums + in_hand);
}

}  // namespace gridproof::proofs
