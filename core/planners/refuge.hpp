// Where to put a load that is in another's way, so that it is in no one's way again.
#pragma once

#include <unordered_map>

#include "gridproof/core/planners/departures.hpp"
#include "gridproof/core/planners/routes.hpp"

namespace gridproof::core {

/// The loads expected to leave next.
class Forecast {
 public:
  Forecast(const Departures& departures, Grid floor);

  const Order& order() const { return order_; }
  /// Whether the load is worth a cell of the I/O row until its turn.
  bool leaves_soon(LoadId load) const;

 private:
  Order order_;
  std::unordered_map<LoadId, int> turn_;
  int soon_;
};

/// A free cell off `way` to which `blocker` can be carried, if there is one. It prefers a cell that leaves
/// room for the way's other blockers, then one that is forecast to cost the fewest relocations.
std::optional<Cell> choose_refuge(const Stock& stock, const Forecast& forecast, const Route& way,
                                  LoadId blocker);

}  // namespace gridproof::core
