#include "gridproof/traces/instance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "gridproof/traces/errors.hpp"

namespace gridproof {
namespace {

std::vector<Departure> entries_of(const Order& order, const Trucks& trucks, const std::vector<Step>* due) {
  const std::size_t count = trucks.empty() ? order.size() : trucks.size();
  const bool cover = std::ranges::all_of(trucks, [](int size) { return size > 0; }) &&
                     std::accumulate(trucks.begin(), trucks.end(), std::int64_t{0}) == std::ssize(order);
  if (!trucks.empty() && !cover) {
    throw InputError({.place = "trucks",
                      .cause = "their sizes do not add up to the departure order",
                      .remedy = "Give each entry's number of loads, from 1"});
  }
  if (due != nullptr && due->size() != count) {
    throw InputError({.place = "due",
                      .cause = fmt::format("it has {} steps for {} departures", due->size(), count),
                      .remedy = "Give one step for each load or truck of the order"});
  }
  std::vector<Departure> entries;
  entries.reserve(count);
  std::span<const LoadId> rest = order;
  for (std::size_t entry = 0; entry < count; ++entry) {
    const std::size_t size = trucks.empty() ? 1 : trucks[entry];
    entries.push_back({rest.first(size), due != nullptr ? (*due)[entry] : Step{}});
    rest = rest.subspan(size);
  }
  return entries;
}

/// The middle of the `share`th of `count` equal parts of `size`.
int middle_of(std::int64_t share, std::int64_t count, std::int64_t size) {
  return static_cast<int>((2 * share + 1) * size / (2 * count));
}

}  // namespace

Floor floor_of(const Instance& instance) {
  return instance.floor ? *instance.floor : Floor::grid(instance.rows, instance.cols);
}

void set_floor(Instance& instance, const Floor& floor) {
  instance.rows = floor.rows() - (floor.is_grid() ? 1 : 0);
  instance.cols = floor.cols();
  instance.floor = floor.is_grid() ? std::nullopt : std::optional(floor);
}

std::vector<Departure> forecast_departures(const Instance& instance) {
  return entries_of(instance.departure, instance.trucks, instance.stream ? &instance.stream->due : nullptr);
}

std::vector<Departure> effective_departures(const Instance& instance) {
  if (!instance.actual_departure) return forecast_departures(instance);
  return entries_of(*instance.actual_departure, instance.actual_trucks,
                    instance.stream ? &instance.stream->actual_due : nullptr);
}

PerRobot<Pose> default_robots(const Floor& floor, int count) {
  if (count > floor.open_count()) {
    throw InputError(
        {.place = "robots",
         .cause = fmt::format("{} robots do not fit on {} open cells", count, floor.open_count()),
         .remedy = "Use fewer robots"});
  }
  PerRobot<Pose> robots;
  if (floor.is_grid() && count <= floor.cols()) {
    for (int i = 0; i < count; ++i) robots.push_back({{floor.rows() - 2, middle_of(i, count, floor.cols())}});
    return robots;
  }
  const std::vector<Cell> cells = count <= floor.storage_count() ? floor.storage_cells() : floor.open_cells();
  for (int i = 0; i < count; ++i) robots.push_back({cells[middle_of(i, count, std::ssize(cells))]});
  return robots;
}

PerRobot<Pose> default_robots(int rows, int cols, int count) {
  return default_robots(Floor::grid(rows, cols), count);
}

PerLoad<LoadName> numbered_loads(int count) {
  PerLoad<LoadName> loads;
  for (int number = 1; number <= count; ++number) loads.push_back({std::to_string(number), true});
  return loads;
}

}  // namespace gridproof
