#include "gridproof/core/arrange/generate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/core/arrange/generate_stream.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof::core {
namespace {

void require_within(const char* option, int value, int least, int most, std::string_view limit) {
  if (value >= least && value <= most) return;
  throw InputError({.place = option,
                    .cause = value < least ? fmt::format("{} is less than {}", value, least)
                                           : fmt::format("{} is more than {}, {}", value, most, limit),
                    .remedy = fmt::format("Give a number from {} to {}", least, most)});
}

Order in_order(int count) {
  Order order(count);
  for (int i = 0; i < count; ++i) order[i] = static_cast<LoadId>(i);
  return order;
}

Floor floor_for(const GenerateOptions& options) {
  if (!options.floor) {
    require_within("--rows", options.rows, 1, kMaxSide, "the limit");
    require_within("--cols", options.cols, 1, kMaxSide, "the limit");
    return Floor::grid(options.rows, options.cols);
  }
  const auto require = [](bool present, std::string_view what, std::string_view letters) {
    if (present) return;
    throw InputError({.place = "--floor",
                      .cause = fmt::format("the floor has no {}", what),
                      .remedy = fmt::format("Mark a cell with {}", letters)});
  };
  require(!options.floor->inbound_docks().empty(), "inbound dock", "I or D");
  require(!options.floor->outbound_docks().empty(), "outbound dock", "O or D");
  require(options.floor->storage_count() > 0, "storage cell", "a full stop");
  return *options.floor;
}

/// Loads 0 to `count` - 1 in runs of `length`, which come in the order `runs`. The last run may be shorter.
Order in_runs(const Order& runs, int length, int count) {
  Order order;
  for (const LoadId run : runs) {
    const int first = index_of(run) * length;
    for (int load = first; load < std::min(first + length, count); ++load) order.push_back(LoadId{load});
  }
  return order;
}

int count_runs(int length, int count) { return (count + length - 1) / length; }

Order arrival_order(Family family, int count, Random& random) {
  Order order = in_order(count);
  switch (family) {
    case Family::Random: random.shuffle(order); break;
    case Family::Fifo: break;
    case Family::NearlyFifo: return perturbed(order, count / 10, random);
    case Family::Lifo: std::ranges::reverse(order); break;
    case Family::Runs: return in_runs(random_order(count_runs(kTruckload, count), random), kTruckload, count);
  }
  return order;
}

void add_two_phases(Instance& instance, int count, const GenerateOptions& options, Random& random) {
  const int truck = options.truck.value_or(1);
  const auto depart = [&](const Order& entries, Order& order, Trucks& trucks) {
    order = in_runs(entries, truck, count);
    if (std::ssize(entries) == count) return;
    for (const LoadId entry : entries) trucks.push_back(std::min(truck, count - index_of(entry) * truck));
  };
  instance.loads = numbered_loads(count);
  instance.arrival = arrival_order(options.family, count, random);
  const Order entries = in_order(count_runs(truck, count));
  depart(entries, instance.departure, instance.trucks);
  if (options.perturb) {
    depart(perturbed(entries, *options.perturb, random), instance.actual_departure.emplace(),
           instance.actual_trucks);
  }
}

}  // namespace

Instance generate(const GenerateOptions& options) {
  constexpr int kMostLoads = kMaxSide * kMaxSide;
  const Floor floor = floor_for(options);
  require_within("--robots", options.robots, 1, floor.open_count(), "the number of open cells");
  require_within("--truck", options.truck.value_or(1), 1, kMostLoads, "the limit");
  assert(options.robustness >= 0);

  Instance instance{.robots = default_robots(floor, options.robots), .robustness = options.robustness};
  set_floor(instance, floor);
  Random random(options.seed);
  if (options.stream) {
    require_within("--stream", options.stream->steps, 1, kMaxSteps, "the limit");
    require_within("--fill", options.stream->fill_percent, 1, 100, "a full floor");
    require_within("--loads", options.loads.value_or(0), 0, kMostLoads, "the limit");
    require_within("--robustness", options.robustness, 0, 0, "as a stream has no arrangement");
    add_stream(instance, options, random);
  } else {
    const int count = options.loads.value_or(floor.storage_count());
    require_within("--loads", count, 0, floor.storage_count(), "the number of storage cells");
    add_two_phases(instance, count, options, random);
  }
  return instance;
}

Order random_order(int count, Random& random) {
  Order order = in_order(count);
  random.shuffle(order);
  return order;
}

Order perturbed(const Order& order, int k, Random& random) {
  assert(k >= 0);
  // Keys in fixed point, so that no rounding can differ between machines.
  constexpr int kFractionBits = 30;
  std::vector<std::pair<std::uint64_t, int>> keyed;
  keyed.reserve(order.size());
  for (std::uint64_t rank = 0; rank < order.size(); ++rank) {
    const std::uint64_t delay = (random.next() >> (64 - kFractionBits)) * (static_cast<std::uint64_t>(k) + 1);
    keyed.emplace_back((rank << kFractionBits) + delay, static_cast<int>(rank));
  }
  std::ranges::sort(keyed);
  Order shaken;
  shaken.reserve(order.size());
  for (const auto& [key, rank] : keyed) shaken.push_back(order[rank]);
  return shaken;
}

}  // namespace gridproof::core
