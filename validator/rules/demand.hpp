// What a phase asks for. Storage, retrieval and a stream differ only in which parts of it are empty.
#pragma once

#include <span>
#include <vector>

#include "gridproof/traces/instance.hpp"

namespace gridproof::validator {

/// Borrows from the instance and the arrangement.
struct Demand {
  static constexpr int kNone = -1;

  struct Terms {
    int arrival = kNone;  ///< its place in `arrivals`
    int entry = kNone;    ///< its place in `departures`
    Step release;         ///< 0 outside a stream

    bool arrives() const { return arrival != kNone; }
    bool departs() const { return entry != kNone; }
  };

  /// `arrangement` is where storage must leave the loads, if that is prescribed, or where retrieval finds
  /// them.
  Demand(const Instance& instance, const Floor& floor, Phase phase, const Arrangement* arrangement);

  // Of a load that arrives.
  Cell dock_of(LoadId load) const { return inbound[terms[load].arrival % inbound.size()]; }
  int batch_of(LoadId load) const { return terms[load].arrival / static_cast<int>(inbound.size()); }
  /// Of a load that departs.
  Step due_of(LoadId load) const { return departures[terms[load].entry].due; }

  std::span<const Cell> inbound;
  std::vector<StockedLoad> stock;
  std::span<const LoadId> arrivals;
  std::vector<Departure> departures;
  const Arrangement* targets = nullptr;  ///< if null, a load that stays may end on any storage cell
  PerLoad<Terms> terms;
};

}  // namespace gridproof::validator
