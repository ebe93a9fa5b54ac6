#include "gridproof/core/optimal/ideal.hpp"

#include <algorithm>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/core/optimal/arranged.hpp"

namespace gridproof::core {

double ideal_work(const Instance& instance, Phase phase) {
  constexpr int kLiftDropAndTurns = 6;
  const Distances distances(floor_of(instance));
  double work = 0;
  for (const Cell cell : instance.arrangement.value()) {
    const int depth = phase == Phase::Storage ? distances.to_inbound(cell) : distances.to_outbound(cell);
    work += 2.0 * depth + kLiftDropAndTurns;
  }
  return work;
}

double ideal_makespan(const Instance& instance, Phase phase) {
  require_arranged(instance, phase);
  const double shared = ideal_work(instance, phase) / std::max(1, instance.robots.count());
  if (!floor_of(instance).is_grid() || instance.loads.empty()) return shared;
  const int deepest = instance.rows - std::ranges::min(*instance.arrangement).row;
  return std::max(shared - (deepest + 4), phase == Phase::Retrieval ? instance.loads.count() : 0.0);
}

}  // namespace gridproof::core
