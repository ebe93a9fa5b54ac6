#include "gridproof/core/arrange/generate_stream.hpp"

#include <algorithm>
#include <queue>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof::core {
namespace {

struct TruckCall {
  bool inbound = false;
  int size = 0;
  Step step;
};

/// As many as keep the robots, or else the conveyor, about half busy.
int loads_at_half_pace(const Floor& floor, int robots, int steps) {
  constexpr int kHandlingBothWays = 12;
  const Distances distances(floor);
  std::int64_t work = 0;
  for (const Cell cell : floor.storage_cells()) {
    const int moves = distances.to_inbound(cell) + distances.to_outbound(cell);
    work += kHandlingBothWays + (moves < kUnreached ? 2 * moves : 0);
  }
  const std::int64_t steps_a_load = std::max<std::int64_t>(work / floor.storage_count(), robots);
  return static_cast<int>(std::min<std::int64_t>(std::int64_t{steps} * robots / (2 * steps_a_load),
                                                 std::int64_t{kMaxSide} * kMaxSide));
}

/// The stock never passes `peak`, and reaches it if there are that many loads.
std::vector<TruckCall> truck_calls(int count, int peak, int truck, int steps, Random& random) {
  std::vector<TruckCall> calls;
  int to_come = count;
  int stock = 0;
  bool peaked = false;
  for (std::int64_t moved = 0; to_come + stock > 0; moved += calls.back().size) {
    const int full = random.between((truck + 1) / 2, truck);
    const bool may_leave = stock >= full && (peaked || to_come + stock - full >= peak);
    const bool inbound = to_come > 0 && stock < peak && (!may_leave || random.below(4) > 0);
    const int size = std::min(full, inbound ? std::min(to_come, peak - stock) : stock);
    const auto step = static_cast<int>(1 + moved * steps / (2 * std::int64_t{count}));
    calls.push_back({inbound, size, {step}});
    to_come -= inbound ? size : 0;
    stock += inbound ? size : -size;
    peaked = peaked || stock == peak;
  }
  return calls;
}

/// For each load, a key: of the loads in stock, those with the least are the next to go.
std::vector<std::int64_t> keys_to_leave(const std::vector<TruckCall>& calls, Family family, int peak,
                                        Random& random) {
  std::vector<std::int64_t> keys;
  for (const TruckCall& call : calls) {
    const int trucks_stay = random.below(2 * peak);
    for (int i = 0; call.inbound && i < call.size; ++i) {
      const std::int64_t place = std::ssize(keys);
      switch (family) {
        case Family::Random: keys.push_back(place + random.below(2 * peak)); break;
        case Family::Fifo: keys.push_back(place); break;
        case Family::NearlyFifo: keys.push_back(place + random.between(0, peak / 10)); break;
        case Family::Lifo: keys.push_back(-place); break;
        case Family::Runs: keys.push_back(place - i + trucks_stay); break;
      }
    }
  }
  return keys;
}

Order order_of_leaving(const std::vector<TruckCall>& calls, const std::vector<std::int64_t>& keys) {
  using Keyed = std::pair<std::int64_t, int>;
  std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>> stock;
  Order order;
  int arrived = 0;
  for (const TruckCall& call : calls) {
    for (int i = 0; i < call.size; ++i) {
      if (call.inbound) {
        stock.emplace(keys[arrived], arrived);
        ++arrived;
      } else {
        order.push_back(LoadId{stock.top().second});
        stock.pop();
      }
    }
  }
  return order;
}

}  // namespace

void add_stream(Instance& instance, const GenerateOptions& options, Random& random) {
  const Floor floor = floor_of(instance);
  const auto [steps, fill_percent] = options.stream.value();
  const int peak = std::max(1, floor.storage_count() * fill_percent / 100);
  const int count =
      options.loads ? *options.loads : std::max(peak, loads_at_half_pace(floor, options.robots, steps));
  const int truck = options.truck.value_or(std::clamp(peak / 4, 1, kTruckload));
  const std::vector<TruckCall> calls = truck_calls(count, peak, truck, steps, random);

  Stream& stream = instance.stream.emplace();
  for (const TruckCall& call : calls) {
    if (call.inbound) {
      stream.release.insert(stream.release.end(), call.size, call.step);
    } else {
      stream.due.push_back(call.step);
      if (truck > 1) instance.trucks.push_back(call.size);
    }
  }
  if (std::ssize(instance.trucks) == count) instance.trucks.clear();
  instance.loads = numbered_loads(count);
  Order& arrival = instance.arrival.emplace();
  for (const LoadId load : instance.loads.ids()) arrival.push_back(load);

  std::vector<std::int64_t> keys = keys_to_leave(calls, options.family, peak, random);
  instance.departure = order_of_leaving(calls, keys);
  if (!options.perturb) return;
  for (std::int64_t& key : keys) key += random.between(0, *options.perturb);
  instance.actual_departure = order_of_leaving(calls, keys);
  instance.actual_trucks = instance.trucks;
  stream.actual_due = stream.due;
}

}  // namespace gridproof::core
