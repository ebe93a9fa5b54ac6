// What a phase asks for, in one form for storage, retrieval and streams. It only rearranges an instance's
// data.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "gridproof/traces/trace.hpp"

namespace gridproof::proofs {

/// Where and when one load comes and goes.
struct Journey {
  Cell source;               ///< where it rests until its first lift: its dock, or its cell in state 0
  std::optional<int> rank;   ///< its place in the arrival order, if it is pushed
  std::optional<int> entry;  ///< its entry of the departure order, if it is received
  std::optional<Cell> home;  ///< where it must end, if it stays and the cell is prescribed
  Step release;              ///< 0 outside a stream, as is `due`
  Step due;

  /// Each further one is a relocation.
  int lifts() const { return (rank ? 1 : 0) + (entry ? 1 : 0); }
};

/// Throws InputError if the instance has no such phase, or lacks an order or a dock that it needs.
void require_phase(const Instance& instance, Phase phase);

struct Demand {
  /// Calls `require_phase`. Without an arrangement the sources of retrieval mean nothing. The instance must
  /// outlive the demand.
  Demand(const Instance& instance, Phase phase);

  Floor floor;
  Order arrivals;
  std::vector<Departure> departures;
  PerLoad<Journey> journeys;

  int batch_size() const { return static_cast<int>(floor.inbound_docks().size()); }
};

/// What happens in one step, but for waits.
struct Events {
  std::vector<std::pair<RobotId, Action>> actions;
  std::vector<LoadId> pushes;
  std::vector<LoadId> receipts;
};

/// The steps in which something happens.
std::map<Step, Events> events_of(const PhasePlan& plan);

}  // namespace gridproof::proofs
