#include "gridproof/properties/generators/exhaustive.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::properties {
namespace {

std::vector<CellOrder> subsets(const CellOrder& cells) {
  std::vector<CellOrder> all(1);
  for (const Cell cell : cells) {
    for (std::size_t i = 0, without = all.size(); i < without; ++i) {
      all.push_back(all[i]);
      all.back().push_back(cell);
    }
  }
  std::ranges::stable_sort(all, {}, &CellOrder::size);
  return all;
}

std::vector<CellOrder> satisfied_orders(const Floor& floor, CellOrder order) {
  std::vector<CellOrder> orders;
  std::ranges::sort(order);
  do {
    if (is_robust(floor, order, 0)) orders.push_back(order);
  } while (std::ranges::next_permutation(order).found);
  return orders;
}

}  // namespace

Enumeration::Enumeration(core::Grid floor, const Domain& limits)
    : floor_(floor), most_robots_(std::min(floor.cols, limits.max_robots)) {
  if (floor.rows < 1 || floor.cols < 1 || std::int64_t{floor.rows} * floor.cols > kMaxExhaustiveCells) {
    throw InputError({.cause = fmt::format("an exhaustive run takes a grid of 1 to {} cells, not {} x {}",
                                           kMaxExhaustiveCells, floor.rows, floor.cols),
                      .remedy = "Choose a smaller grid, such as 2x3, or draw random cases"});
  }
  const Floor ground = Floor::grid(floor.rows, floor.cols);
  for (const CellOrder& cells : subsets(front_first(ground))) {
    if (limits.full_only && std::ssize(cells) < floor.rows * floor.cols) continue;
    families_.push_back({size_, satisfied_orders(ground, cells)});
    const std::int64_t orders = std::ssize(families_.back().ways_out);
    size_ += orders * orders * most_robots_;
  }
}

Case Enumeration::operator[](std::int64_t index) const {
  const CaseFamily& family = *std::prev(std::ranges::upper_bound(families_, index, {}, &CaseFamily::first));
  const std::int64_t orders = std::ssize(family.ways_out);
  const std::int64_t pair = (index - family.first) / most_robots_;
  const int robots = static_cast<int>((index - family.first) % most_robots_) + 1;
  return {instance_of({.floor = Floor::grid(floor_.rows, floor_.cols),
                       .robots = default_robots(floor_.rows, floor_.cols, robots),
                       .arrival = reversed(family.ways_out.at(pair % orders)),
                       .departure = family.ways_out.at(pair / orders)}),
          static_cast<std::uint64_t>(index)};
}

}  // namespace gridproof::properties
