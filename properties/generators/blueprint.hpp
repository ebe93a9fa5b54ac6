// An instance in which a load is known by its cell alone: the form in which instances are grown and shrunk.
#pragma once

#include <optional>
#include <vector>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::properties {

/// The cells that hold a load, each once.
using CellOrder = std::vector<Cell>;

struct Blueprint {
  core::Grid floor;
  PerRobot<Pose> robots;
  CellOrder arrival;
  CellOrder departure;
  std::optional<CellOrder> actual_departure;
  int robustness = 0;
};

/// Names each load for its place in the arrival order, from 1. Saved and read again, it is the same value.
Instance instance_of(const Blueprint& blueprint);

/// `instance` has an arrival order and an arrangement.
Blueprint blueprint_of(const Instance& instance);

/// The storage area: the front row from the left, then the row behind it, and so on.
CellOrder front_first(core::Grid floor);

CellOrder reversed(CellOrder order);

/// The place in `order` of each of its cells, by `floor.index`.
std::vector<int> ranks_in(core::Grid floor, const CellOrder& order);

}  // namespace gridproof::properties
