#include "gridproof/validator/rules/demand.hpp"

namespace gridproof::validator {

Demand::Demand(const Instance& instance, const Floor& floor, Phase phase, const Arrangement* arrangement)
    : inbound(floor.inbound_docks()), terms(instance.loads.size()) {
  if (phase != Phase::Retrieval && instance.arrival) arrivals = *instance.arrival;
  if (phase != Phase::Storage) departures = effective_departures(instance);
  switch (phase) {
    case Phase::Storage: targets = arrangement; break;
    case Phase::Retrieval:
      stock.reserve(arrangement->size());
      for (const LoadId load : arrangement->ids()) stock.push_back({load, (*arrangement)[load]});
      break;
    case Phase::Stream: stock = instance.stream->stock; break;
  }

  for (int place = 0; place < std::ssize(arrivals); ++place) {
    terms[arrivals[place]].arrival = place;
    if (instance.stream) terms[arrivals[place]].release = instance.stream->release[place];
  }
  for (int entry = 0; entry < std::ssize(departures); ++entry) {
    for (const LoadId load : departures[entry].loads) terms[load].entry = entry;
  }
}

}  // namespace gridproof::validator
