#include "gridproof/properties/generators/blueprint.hpp"

#include <range/v3/range/conversion.hpp>
#include <range/v3/view/transform.hpp>

#include <algorithm>
#include <map>

#include "gridproof/core/floor/distances.hpp"

namespace gridproof::properties {
namespace {

void add_orders(Instance& instance, const Blueprint& blueprint) {
  const core::PerCell<int> id = ranks_in(blueprint.floor, blueprint.arrival);
  const auto loads_on = [&](const CellOrder& cells) {
    return cells | ranges::views::transform([&](Cell cell) { return LoadId{id[cell]}; }) | ranges::to_vector;
  };
  instance.loads = numbered_loads(static_cast<int>(blueprint.arrival.size()));
  instance.arrival = loads_on(blueprint.arrival);
  instance.departure = loads_on(blueprint.departure);
  instance.trucks = as_trucks(blueprint.trucks);
  if (blueprint.actual_departure) {
    instance.actual_departure = loads_on(*blueprint.actual_departure);
    instance.actual_trucks = as_trucks(blueprint.actual_trucks);
  }
  instance.robustness = blueprint.robustness;
  instance.arrangement.emplace(blueprint.arrival.begin(), blueprint.arrival.end());
}

void add_departures(const PerLoad<Visit>& visits, Step Visit::* time, bool by_truck, Order& order,
                    Trucks& trucks, std::vector<Step>& dues) {
  for (const LoadId load : visits.ids()) {
    if (visits[load].departs) order.push_back(load);
  }
  std::ranges::stable_sort(order, {}, [&](LoadId load) { return visits[load].*time; });
  for (const LoadId load : order) {
    if (!by_truck || dues.empty() || dues.back() != visits[load].*time) {
      dues.push_back(visits[load].*time);
      trucks.push_back(0);
    }
    ++trucks.back();
  }
  trucks = as_trucks(trucks);
}

void add_stream(Instance& instance, const StreamVisits& timetable) {
  PerLoad<Visit> visits(timetable.visits.begin(), timetable.visits.end());
  std::ranges::stable_sort(visits, {}, [](const Visit& visit) {
    return std::pair(visit.stocked ? Step{} : visit.release, visit.stocked);
  });
  instance.loads = numbered_loads(visits.count());
  Stream& stream = instance.stream.emplace();
  instance.arrival.emplace();
  for (const LoadId load : visits.ids()) {
    if (const auto& cell = visits[load].stocked) {
      stream.stock.push_back({load, *cell});
    } else {
      instance.arrival->push_back(load);
      stream.release.push_back(visits[load].release);
    }
  }
  add_departures(visits, &Visit::due, timetable.by_truck, instance.departure, instance.trucks, stream.due);
  if (std::ranges::any_of(
          visits, [](const Visit& visit) { return visit.departs && visit.due != visit.actual_due; })) {
    add_departures(visits, &Visit::actual_due, timetable.by_truck, instance.actual_departure.emplace(),
                   instance.actual_trucks, stream.actual_due);
  }
}

StreamVisits timetable_of(const Instance& instance) {
  PerLoad<Visit> visits(instance.loads.size(), {.departs = false});
  for (const auto& [load, cell] : instance.stream->stock) visits[load].stocked = cell;
  for (std::size_t place = 0; place < instance.stream->release.size(); ++place)
    visits[instance.arrival->at(place)].release = instance.stream->release[place];
  for (const Departure& entry : forecast_departures(instance)) {
    for (const LoadId load : entry.loads)
      std::tie(visits[load].departs, visits[load].due) = std::pair(true, entry.due);
  }
  for (const Departure& entry : effective_departures(instance)) {
    for (const LoadId load : entry.loads) visits[load].actual_due = entry.due;
  }
  return {visits, !instance.trucks.empty() || !instance.actual_trucks.empty()};
}

}  // namespace

Instance instance_of(const Blueprint& blueprint) {
  Instance instance{.robots = blueprint.robots};
  set_floor(instance, blueprint.floor);
  blueprint.stream ? add_stream(instance, *blueprint.stream) : add_orders(instance, blueprint);
  return instance;
}

Blueprint blueprint_of(const Instance& instance) {
  Blueprint blueprint{.floor = floor_of(instance), .robots = instance.robots};
  if (instance.stream) {
    blueprint.stream = timetable_of(instance);
    return blueprint;
  }
  const auto cells_of = [&, &cells = instance.arrangement.value()](const Order& order) {
    return order | ranges::views::transform([&](LoadId load) { return cells[load]; }) | ranges::to_vector;
  };
  blueprint.arrival = cells_of(instance.arrival.value());
  blueprint.departure = cells_of(instance.departure);
  if (instance.actual_departure) blueprint.actual_departure = cells_of(*instance.actual_departure);
  blueprint.robustness = instance.robustness;
  blueprint.trucks = instance.trucks;
  blueprint.actual_trucks = instance.actual_trucks;
  return blueprint;
}

int peak_fill(const StreamVisits& timetable) {
  std::map<Step, int> changes;
  for (const Visit& visit : timetable.visits) {
    ++changes[visit.stocked ? Step{1} : visit.release];
    if (visit.departs) --changes[visit.actual_due + 1];
  }
  int fill = 0;
  int peak = 0;
  for (const auto& [step, change] : changes) peak = std::max(peak, fill += change);
  return peak;
}

CellOrder front_first(const Floor& floor) {
  const core::Distances distances(floor);
  CellOrder cells = floor.storage_cells();
  std::ranges::stable_sort(cells, {}, [&](Cell cell) { return distances.to_outbound(cell); });
  return cells;
}

CellOrder reversed(CellOrder order) {
  std::ranges::reverse(order);
  return order;
}

core::PerCell<int> ranks_in(const Floor& floor, const CellOrder& order) {
  core::PerCell<int> ranks(floor, -1);
  int rank = 0;
  for (const Cell cell : order) ranks[cell] = rank++;
  return ranks;
}

Trucks as_trucks(std::vector<int> sizes) {
  std::erase(sizes, 0);
  return std::ranges::all_of(sizes, [](int loads) { return loads == 1; }) ? Trucks{} : sizes;
}

}  // namespace gridproof::properties
