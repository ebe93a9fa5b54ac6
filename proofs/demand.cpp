#include "gridproof/proofs/demand.hpp"

#include <range/v3/view/enumerate.hpp>

#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::proofs {

void require_phase(const Instance& instance, Phase phase) {
  const auto require = [](bool holds, const char* cause, const char* remedy) {
    if (!holds) throw InputError({.cause = cause, .remedy = remedy});
  };
  require(!instance.stream || phase == Phase::Stream, "a stream has no storage or retrieval of its own",
          "Ask for the phase `stream`");
  require(instance.stream || phase != Phase::Stream, "the instance is no stream",
          "Ask for storage or retrieval, or add `due`");
  require(phase != Phase::Storage || instance.arrival,
          "storage needs an arrival order, and the instance has none",
          "Add `arrival`, or ask for `--phase retrieval`");
  const bool pushes = phase != Phase::Retrieval && instance.arrival && !instance.arrival->empty();
  require(!pushes || !floor_of(instance).inbound_docks().empty(),
          "loads arrive, and the floor has no inbound dock", "Mark a cell I or D");
}

Demand::Demand(const Instance& instance, Phase phase)
    : floor(floor_of(instance)), journeys(instance.loads.size()) {
  require_phase(instance, phase);
  if (phase != Phase::Retrieval) arrivals = instance.arrival.value_or(Order{});
  if (phase != Phase::Storage) departures = effective_departures(instance);

  if (instance.stream) {
    for (const auto& [load, cell] : instance.stream->stock) journeys[load].source = cell;
  } else if (instance.arrangement) {
    for (const LoadId load : journeys.ids()) {
      journeys[load].source = (*instance.arrangement)[load];
      if (phase == Phase::Storage) journeys[load].home = (*instance.arrangement)[load];
    }
  }
  for (const auto [rank, load] : ranges::views::enumerate(arrivals)) {
    journeys[load].rank = static_cast<int>(rank);
    journeys[load].source = floor.inbound_docks()[rank % batch_size()];
    if (instance.stream) journeys[load].release = instance.stream->release.at(rank);
  }
  for (const auto [entry, departure] : ranges::views::enumerate(departures)) {
    for (const LoadId load : departure.loads) {
      journeys[load].entry = static_cast<int>(entry);
      journeys[load].due = departure.due;
    }
  }
}

std::map<Step, Events> events_of(const PhasePlan& plan) {
  std::map<Step, Events> steps;
  for (const RobotId robot : plan.actions.ids()) {
    ActionReader reader(plan.actions[robot]);
    while (const auto next = reader.next()) steps[next->step].actions.emplace_back(robot, next->action);
  }
  for (const auto [step, load] : pushes_of(plan)) steps[step].pushes.push_back(load);
  for (const auto [step, load] : receipts_of(plan)) steps[step].receipts.push_back(load);
  return steps;
}

}  // namespace gridproof::proofs
