// Chooses the cell of each load of a stream as it comes.
#pragma once

#include "gridproof/core/planners/lookahead/unloading.hpp"

namespace gridproof::core {

class Placer {
 public:
  Placer(const Floor& floor, Placement placement) : placement_(placement), unloading_(floor) {}

  /// A free storage cell, not one of `keep_free`, to which the load can be carried from `from`. There is none
  /// only if it can reach none.
  std::optional<Cell> choose(const Site& site, const Departures& departures, LoadId load, Cell from,
                             std::span<const Cell> keep_free = {});

 private:
  struct Candidate {
    Cell cell;
    int way = 0;
    double cost = 0;
  };

  /// How badly the newcomer's turn fits those of the cell's neighbours.
  double misfit(const Floor& floor, Cell cell) const;
  Cell by_forecast(const Floor& floor, std::vector<Candidate> candidates);
  static Cell by_lanes(const Stock& stock, const Departures& departures, LoadId load,
                       const std::vector<Candidate>& candidates);

  Placement placement_;
  Unloading unloading_;
};

}  // namespace gridproof::core
