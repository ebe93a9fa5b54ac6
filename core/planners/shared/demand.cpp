#include "gridproof/core/planners/shared/demand.hpp"

#include <range/v3/view/enumerate.hpp>

namespace gridproof::core {

Demand demand_of(const Instance& instance, Phase phase, int stored_batches) {
  Demand demand{phase, floor_of(instance), instance.robots,
                std::make_shared<PerLoad<LoadName>>(instance.loads)};
  if (phase == Phase::Storage) {
    const std::size_t stored = stored_batches * demand.floor.inbound_docks().size();
    for (const LoadId load : instance.arrival.value()) {
      const Cell cell = instance.arrangement.value()[load];
      if (demand.stock.size() < stored) {
        demand.stock.push_back({load, cell});
      } else {
        demand.arrivals.push_back({load, Step{}, cell});
      }
    }
    return demand;
  }

  if (phase == Phase::Stream) {
    demand.stock = instance.stream.value().stock;
  } else {
    for (const LoadId load : instance.loads.ids())
      demand.stock.push_back({load, instance.arrangement.value()[load]});
  }
  PerLoad<bool> is_stock(instance.loads.size(), false);
  for (const StockedLoad& stocked : demand.stock) is_stock[stocked.load] = true;
  const std::vector<Departure> forecast = forecast_departures(instance);
  for (const auto& [place, departure] : forecast | ranges::views::enumerate) {
    for (const LoadId load : departure.loads) {
      if (is_stock[load]) demand.forecast.push_back({load, {departure.due, static_cast<int>(place)}});
    }
  }
  return demand;
}

}  // namespace gridproof::core
