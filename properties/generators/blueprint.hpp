// An instance in which a load has no name: the form in which instances are grown and shrunk.
#pragma once

#include <optional>
#include <vector>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::properties {

/// The cells that hold a load, each once.
using CellOrder = std::vector<Cell>;

/// A load of a stream.
struct Visit {
  std::optional<Cell> stocked;  ///< absent if it arrives
  Step release{1};
  bool departs = true;
  Step due{1};
  Step actual_due{1};
};

/// The orders follow from the times, with ties as listed.
struct StreamVisits {
  std::vector<Visit> visits;
  bool by_truck = false;  ///< whether equal dues are one entry
};

struct Blueprint {
  Floor floor;
  PerRobot<Pose> robots;
  // Outside a stream a load is known by its cell.
  CellOrder arrival;
  CellOrder departure;
  std::optional<CellOrder> actual_departure;
  int robustness = 0;
  Trucks trucks;
  Trucks actual_trucks;
  std::optional<StreamVisits> stream;
};

/// Names the loads from 1: the stock in reading order, then the arrivals. Saved and read again, it is the
/// same value.
Instance instance_of(const Blueprint& blueprint);

/// `instance` is a stream, or has an arrival order and an arrangement.
Blueprint blueprint_of(const Instance& instance);

/// The most loads that are stock or released in one step, and not due before it.
int peak_fill(const StreamVisits& timetable);

/// The storage cells by their distance from an outbound dock, then in reading order.
CellOrder front_first(const Floor& floor);

CellOrder reversed(CellOrder order);

/// The place in `order` of each of its cells; -1 for the others.
core::PerCell<int> ranks_in(const Floor& floor, const CellOrder& order);

/// Empty where every entry is one load, as an instance has it.
Trucks as_trucks(std::vector<int> sizes);

}  // namespace gridproof::properties
