// Loads that travel at about the same time, in the same lane, hold one another up.
#pragma once

#include <array>
#include <vector>

#include "gridproof/core/arrange/orders.hpp"

namespace gridproof::core::arranging {

/// A cost for each pair of loads that are close in one of the orders and take the same or adjacent lanes.
class Crowding {
 public:
  explicit Crowding(const Orders& orders);

  int track(int rank, Way way) const { return tracks_[way][rank]; }
  /// The rise in cost, in sixteenths of a step, if the load of this rank took `track`.
  int rise(int rank, Way way, int track) const;
  void move(int rank, Way way, int track) { tracks_[way][rank] = track; }

 private:
  std::array<int, 2> spans_;                ///< how many places apart two loads can be and still meet
  std::array<std::vector<int>, 2> tracks_;  ///< by rank
};

}  // namespace gridproof::core::arranging
