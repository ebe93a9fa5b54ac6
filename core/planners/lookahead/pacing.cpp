#include "gridproof/core/planners/lookahead/pacing.hpp"

#include <range/v3/numeric/accumulate.hpp>

namespace gridproof::core {
namespace {

/// The steps of a mean trip to one of the loads and back, with the usual sideways travel.
float round_trip_of(const Order& loads, const Site& site) {
  const double depths = ranges::accumulate(
      loads, 0.0, {}, [&](LoadId load) { return site.distances().to_outbound(site.stock.cell_of(load)); });
  return static_cast<float>(2 * (depths / static_cast<double>(loads.size()) + kHandling) + 1);
}

float mean_free_at(const Fleet& fleet) {
  double sum = 0;
  for (const RobotId robot : fleet.ids()) sum += fleet.free_at(robot).value;
  return static_cast<float>(sum / fleet.count());
}

}  // namespace

void pace_by_robots(const Order& coming, int left, int round, const Site& site, const Departures& departures,
                    PerLoad<Terms>& terms) {
  // In round trips, after the average robot is free.
  constexpr float kFirstDue = 0.25F;
  // The nearer the interval is to the conveyor's one load a step, the less a late load can be made up for.
  constexpr float kNoPatience = 0.75F;
  constexpr float kPatience = 4;
  constexpr int kLastRounds = 4;

  const auto robots = static_cast<float>(site.fleet.count());
  const float start = mean_free_at(site.fleet);
  const float round_trip = round_trip_of(coming, site);
  const float interval = std::max(1.0F, round_trip / robots);
  // So many loads can wait for a late one before they fill the docks by their lanes.
  const float slack = 5 + 0.42F * static_cast<float>(round);
  const float urgency = 1 / (kPatience * (interval - kNoPatience) * slack);

  // At best the robots end a step apart, and each load that is left must be there in time for that.
  const float first_receipt =
      std::max(start + (round_trip / robots - 1) * static_cast<float>(left) + robots / 2,
               static_cast<float>(departures.last_receipt().value));
  const bool is_ending = left <= std::max(kLastRounds * site.fleet.count(), static_cast<int>(coming.size()));

  float due = start + kFirstDue * round_trip;
  float last_chance = is_ending ? first_receipt - 1 : kBoundless;
  for (const LoadId load : coming) {
    terms[load] = {.order = terms[load].order,
                   .due = due,
                   .urgency = urgency,
                   .deadline = std::min(last_chance, due + slack * interval)};
    due += interval;
    last_chance += 1;
  }
}

void pace_by_docks(const Order& coming, const Site& site, PerLoad<Terms>& terms) {
  constexpr int kWaitForDock = 9;
  constexpr float kFirstDue = 6;
  constexpr float kInterval = 1.25F;
  constexpr float kUrgency = 0.12F;
  // Places down the forecast.
  constexpr float kHalfAsUrgent = 12;
  for (const LoadId load : coming) {
    const auto ahead = static_cast<float>(terms[load].order);
    terms[load] = {.order = terms[load].order,
                   .hold_up = kWaitForDock,
                   .due = static_cast<float>(site.now().value) + kFirstDue + kInterval * ahead,
                   .urgency = kUrgency / (1 + ahead / kHalfAsUrgent)};
  }
}

}  // namespace gridproof::core
