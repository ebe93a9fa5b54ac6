// Every instance of a tiny grid.
#pragma once

#include <cstdint>
#include <vector>

#include "gridproof/properties/generators/blueprint.hpp"
#include "gridproof/properties/generators/cases.hpp"

namespace gridproof::properties {

inline constexpr int kMaxExhaustiveCells = 6;

/// Each satisfying arrangement with each arrival order that it satisfies and each number of robots, once, up
/// to the names of the loads. Robots have their default starts, and departures go as planned. Fewer loads
/// come first.
class Enumeration {
 public:
  /// Of `limits`, only `full_only` and `max_robots` count. Throws InputError past kMaxExhaustiveCells.
  Enumeration(core::Grid floor, const Domain& limits);

  std::int64_t size() const { return size_; }
  Case operator[](std::int64_t index) const;

 private:
  /// The cases whose loads fill one set of cells.
  struct CaseFamily {
    std::int64_t first = 0;
    std::vector<CellOrder> ways_out;
  };

  core::Grid floor_;
  int most_robots_;
  std::vector<CaseFamily> families_;
  std::int64_t size_ = 0;
};

}  // namespace gridproof::properties
