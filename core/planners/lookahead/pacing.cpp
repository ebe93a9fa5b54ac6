#include "gridproof/core/planners/lookahead/pacing.hpp"

namespace gridproof::core {

void pace_by_robots(const Order& coming, int round, const Site& site, const Departures& departures, PerLoad<Terms>& terms) {
  constexpr float kFirstDue = 0.3F;
  constexpr float kPatience = 1.4F;
  constexpr float kNoPatience = 0.85F;
  constexpr float kExtraSteps = 1;
  constexpr int kLastRounds = 3;
  constexpr float kMargin = 2;

  const auto robots = static_cast<float>(site.fleet.count());
  double work = 0;
  for (const LoadId load : coming)
    work += 2 * (site.distances().to_outbound(site.stock.cell_of(load)) + kHandling);
  double free_at = 0;
  for (const RobotId robot : site.fleet.ids()) free_at += site.fleet.free_at(robot).value;
  const auto start = static_cast<float>(free_at / robots);
  const auto round_trip = static_cast<float>(work / static_cast<double>(coming.size())) + kExtraSteps;
  const float interval = std::max(1.0F, round_trip / robots);
  // The nearer that is to the conveyor's one load a step, the less a late load can be made up for.
  const float urgency = 1 / (kPatience * (interval - kNoPatience) * static_cast<float>(round));

  // At best the robots end a step apart, and every load that is left must be there in time for that.
  const int left = departures.count() - departures.next();
  const bool is_ending = left <= std::max(kLastRounds * site.fleet.count(), static_cast<int>(coming.size()));
  const float first_deadline =
      std::max(start + (round_trip / robots - 1) * static_cast<float>(left) + robots / 2,
               static_cast<float>(departures.last_receipt().value)) +
      1 - kMargin;

  float place = 0;
  for (const LoadId load : coming) {
    terms[load] = {.order = terms[load].order,
                   .due = start + kFirstDue * round_trip + place * interval,
                   .urgency = urgency,
                   .deadline = is_ending ? first_deadline + place : kBoundless};
    ++place;
  }
}

void pace_by_docks(const Order& coming, const Site& site, PerLoad<Terms>& terms) {
  constexpr int kWaitForDock = 9;
  constexpr float kFirst = 6.0F;
  constexpr float kInterval = 1.24F;
  constexpr float kUrgency = 0.12F;
  constexpr float kHalfAsUrgent = 12.0F;
  for (const LoadId load : coming) {
    const auto ahead = static_cast<float>(terms[load].order);
    terms[load] = {.order = terms[load].order,
                   .hold_up = kWaitForDock,
                   .due = static_cast<float>(site.now().value) + kFirst + kInterval * ahead,
                   .urgency = kUrgency / (1 + ahead / kHalfAsUrgent)};
  }
}

}  // namespace gridproof::core
