// What a planner is asked to do. Storage and retrieval are demands with one half empty.
#pragma once

#include "gridproof/core/search/reservations.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

struct Arrival {
  LoadId load{};
  Step release;
  std::optional<Cell> target;  ///< absent: the planner chooses
};

/// When a load is to leave. Loads with equal turns are a truck.
struct Turn {
  Step due = kForever;  ///< never, by default
  int place = 0;        ///< orders the turns of one step
  friend auto operator<=>(Turn, Turn) = default;
};

/// What is known in state 0. A stream's arrivals and all calls come later, through the dispatcher.
struct Demand {
  Phase phase = Phase::Storage;
  Floor floor;
  PerRobot<Pose> robots;
  std::shared_ptr<const PerLoad<LoadName>> names;
  std::vector<StockedLoad> stock;
  std::vector<Arrival> arrivals;
  std::vector<std::pair<LoadId, Turn>> forecast;  ///< of the stock
};

/// One phase of an instance that is fit to plan. Storage may resume after some whole batches.
Demand demand_of(const Instance& instance, Phase phase, int stored_batches = 0);

}  // namespace gridproof::core
