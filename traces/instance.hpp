// A storage and retrieval problem, as docs/formats.md defines it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "gridproof/traces/floor.hpp"
#include "gridproof/traces/time.hpp"
#include "gridproof/traces/types.hpp"

namespace gridproof {

/// `7` and `"7"` are one load, so only the text is compared.
struct LoadName {
  std::string text;
  bool is_number = false;  ///< written to JSON without quotes
  friend bool operator==(const LoadName& a, const LoadName& b) { return a.text == b.text; }
};

/// Every load once; in a stream, every load that arrives, or every load that departs.
using Order = std::vector<LoadId>;
/// The storage cell of each load; no two are the same.
using Arrangement = PerLoad<Cell>;

/// How many loads each entry of a departure order has, at least 1. Empty where every entry has one.
using Trucks = std::vector<int>;

struct StockedLoad {
  LoadId load{};
  Cell cell;
  friend bool operator==(const StockedLoad&, const StockedLoad&) = default;
};

/// What makes an instance a stream. No list of steps ever falls.
struct Stream {
  std::vector<StockedLoad> stock;  ///< on the floor in state 0, in reading order
  std::vector<Step> release;       ///< for each place in `arrival`
  std::vector<Step> due;           ///< for each entry of `departure`
  std::vector<Step> actual_due;    ///< for each entry of `actual_departure`, if there is one
  Seconds step_seconds{1};
  ClockTime start_time;  ///< when step 1 begins

  ClockTime start_of(Step step) const { return start_time + step_seconds * (step.value - 1); }
  friend bool operator==(const Stream&, const Stream&) = default;
};

struct Instance {
  int rows =
      0;  ///< with `cols`, the shape of an arrangement: the paper's grid less its docks, or all of `floor`
  int cols = 0;
  PerRobot<Pose> robots;
  PerLoad<LoadName> loads;
  std::optional<Order> arrival;  ///< may be absent where only retrieval is asked for
  Order departure;
  std::optional<Order> actual_departure;
  int robustness = 0;
  std::optional<Arrangement> arrangement;  ///< never in a stream
  std::string meta;                        ///< the JSON text of the `meta` key, or empty
  std::optional<Floor> floor = {};         ///< absent for the paper's grid; see `floor_of` and `set_floor`
  Trucks trucks = {};                      ///< of `departure`
  Trucks actual_trucks = {};               ///< of `actual_departure`
  std::optional<Stream> stream = {};

  /// The order in which the conveyor takes the loads.
  const Order& effective_departure() const { return actual_departure ? *actual_departure : departure; }
  friend bool operator==(const Instance&, const Instance&) = default;
};

/// The instance's floor, the paper's grid included. That one is built anew, so keep the result.
Floor floor_of(const Instance& instance);
/// Sets `rows`, `cols` and `floor`, so that the paper's grid is one instance however it was written.
void set_floor(Instance& instance, const Floor& floor);

/// An entry of a departure order: a truck, or a single load. It points into its instance.
struct Departure {
  std::span<const LoadId> loads;
  Step due;  ///< 0 outside a stream
};

/// The entries of `departure`.
std::vector<Departure> forecast_departures(const Instance& instance);
/// The entries of the order that the rules read.
std::vector<Departure> effective_departures(const Instance& instance);

/// Where `"robots": count` puts them, heading south: along the front row of the paper's grid if they fit,
/// else over the storage cells, else over all open cells. Throws InputError if there are more robots than
/// those.
PerRobot<Pose> default_robots(const Floor& floor, int count);
PerRobot<Pose> default_robots(int rows, int cols, int count);

/// Loads named 1 to `count`.
PerLoad<LoadName> numbered_loads(int count);

}  // namespace gridproof
