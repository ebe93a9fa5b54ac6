#include "gridproof/core/optimal/ideal.hpp"

#include <algorithm>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/core/optimal/arranged.hpp"

namespace gridproof::core {
namespace {

double grid_ideal(double shared_work, int deepest, double loads, Phase phase) {
  return std::max(shared_work - (deepest + 4), phase == Phase::Retrieval ? loads : 0.0);
}

}  // namespace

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
  return grid_ideal(shared, deepest, instance.loads.count(), phase);
}

double ideal_makespan(int rows, int cols, int robots, Phase phase) {
  const double loads = static_cast<double>(rows) * cols;
  return grid_ideal(loads * (rows + 7) / robots, rows, loads, phase);
}

}  // namespace gridproof::core
