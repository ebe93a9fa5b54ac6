// What the arrangers work on. They know a load only by its place in the two orders.
#pragma once

#include <vector>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

/// A load's place in the departure order, from 0.
using Rank = int;
/// The cell of each rank.
using Layout = std::vector<Cell>;

struct Demand {
  /// With no arrival order, loads are taken to arrive in reverse order of departure, which asks for nothing.
  explicit Demand(const Instance& instance);

  /// With made-up loads, which arrive first and depart last, to fill the rows that the real ones begin.
  Demand padded() const;

  int count() const { return static_cast<int>(arrivals.size()); }
  /// The fewest rows that hold every load.
  int least_depth() const { return (count() + floor.cols - 1) / floor.cols; }
  int arrival_column(Rank load) const { return arrives[load] % floor.cols; }

  Grid floor;
  std::vector<Rank> arrivals;  ///< in order of arrival
  std::vector<int> arrives;    ///< each rank's place in `arrivals`
};

/// Adjacent columns that are arranged without regard to the others.
struct Strip {
  int first_col = 0;
  int width = 0;
};

}  // namespace gridproof::core
