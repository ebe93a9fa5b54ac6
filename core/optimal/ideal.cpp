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

double ideal_makespan(const Instance& instance, Phase phase) {
  constexpr int kLiftDropAndTurns = 6;
  require_arranged(instance, phase);
  const Distances distances(floor_of(instance));
  double work = 0;
  int deepest = 0;
  for (const Cell cell : *instance.arrangement) {
    const int depth = phase == Phase::Storage ? distances.to_inbound(cell) : distances.to_outbound(cell);
    work += 2.0 * depth + kLiftDropAndTurns;
    deepest = std::max(deepest, depth);
  }
  const double shared = work / std::max(1, instance.robots.count());
  return distances.floor().is_grid() ? grid_ideal(shared, deepest, instance.loads.count(), phase) : shared;
}

double ideal_makespan(int rows, int cols, int robots, Phase phase) {
  const double loads = static_cast<double>(rows) * cols;
  return grid_ideal(loads * (rows + 7) / robots, rows, loads, phase);
}

}  // namespace gridproof::core
