#include "gridproof/proofs/plans/prices.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <stdexcept>

namespace gridproof::proofs {
namespace {

constexpr int kNever = 1 << 28;

/// The poses that a turn or a move leads to. A move that breaks `bounds` counts as staying put.
std::array<int, 3> successors(const Floor& floor, int pose) {
  constexpr std::array kRowShift{-1, 0, 1, 0};
  constexpr std::array kColShift{0, 1, 0, -1};
  const int heading = pose % 4;
  const Cell cell = floor.cell(pose / 4);
  const Cell ahead{cell.row + kRowShift[heading], cell.col + kColShift[heading]};
  return {pose - heading + (heading + 1) % 4, pose - heading + (heading + 3) % 4,
          floor.is_open(cell) && floor.is_open(ahead) ? 4 * floor.index(ahead) + heading : pose};
}

int turned_about(int pose) { return pose ^ 2; }

/// For each pose, the least of its `stop` price and 1 more than a successor's; `stop` may read the result so
/// far.
void settle(const Floor& floor, std::vector<int>& prices, const std::function<int(int)>& stop) {
  prices.assign(4 * static_cast<std::size_t>(floor.cell_count()), kNever);
  std::vector<int> sweep(prices.size());
  std::iota(sweep.begin(), sweep.end(), 0);
  // Sweeping to and fro takes a pass for each turn of a path, not for each move.
  for (bool changed = true; changed; std::ranges::reverse(sweep)) {
    changed = false;
    for (const int pose : sweep) {
      int least = stop(pose);
      for (const int next : successors(floor, pose)) least = std::min(least, 1 + prices[next]);
      if (least >= prices[pose] || least > kNever / 2) continue;
      prices[pose] = least;
      changed = true;
    }
  }
}

/// Each step of the way back for the next load, its turns included, lowers the level by one. In storage that
/// way ends on a dock, facing the floor; in retrieval it starts on one, facing away.
std::vector<int> levels_of(const Problem& problem) {
  const Floor& floor = problem.floor;
  const bool stores = problem.phase == Phase::Storage;
  const auto on_dock = [&](int pose) {
    return stores ? floor.is_inbound(floor.cell(pose / 4)) : floor.is_outbound(floor.cell(pose / 4));
  };
  std::vector<int> steps;
  settle(floor, steps,
         [&](int pose) { return on_dock(pose) && !on_dock(successors(floor, pose)[2]) ? 0 : kNever; });
  int farthest = 0;
  for (const int way : steps) farthest = std::max(farthest, way == kNever ? 0 : way);

  std::vector<int> levels(steps.size());
  for (int pose = 0; pose < std::ssize(steps); ++pose) {
    // A way can be driven in reverse, by a robot that faces about.
    if (steps[pose] != kNever) levels[pose] = stores ? steps[pose] - farthest : -steps[turned_about(pose)];
  }
  return levels;
}

}  // namespace

Prices::Prices(const Problem& problem) : problem_(problem), level_(levels_of(problem)) {
  for (int pose = 0; pose < std::ssize(level_); ++pose) {
    for (const int next : successors(problem.floor, pose)) {
      if (level_[pose] > 0 || level_[pose] - level_[next] > 1) throw std::logic_error("a level is unsound");
    }
  }
  for (const LoadId load : problem.instance.loads.ids()) price(load);
}

int Prices::resting(LoadId load, int cell) const {
  int least = problem_.delivers(load, cell) ? 0 : kNever;
  for (int heading = 0; heading < 4; ++heading) {
    least = std::min(least, 1 + carried(load, cell, heading) - level(cell, heading));
  }
  return least;
}

void Prices::price(LoadId load) {
  std::vector<int>& carried = carried_.emplace_back();
  settle(problem_.floor, carried, [&](int pose) {
    const bool may_drop = problem_.relocations || problem_.delivers(load, pose / 4);
    return may_drop ? 1 + level_[pose] + resting(load, pose / 4) : kNever;
  });
  all_deliverable_ &= untouched(load) < kNever / 2;
  // Walls keep the load from these poses, or else there is no plan to lose.
  std::ranges::replace(carried, kNever, 0);
}

int Prices::level_after(LoadId load) const {
  int highest = -kNever;
  for (int pose = 0; pose < std::ssize(level_); ++pose) {
    if (problem_.delivers(load, pose / 4)) highest = std::max(highest, level_[pose]);
  }
  return highest;
}

}  // namespace gridproof::proofs
