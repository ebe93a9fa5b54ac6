// The rule on whether a plan solves the problem that was set. Two files may number the same loads
// differently, so loads are compared by name.
#include <algorithm>

#include "gridproof/traces/load_index.hpp"
#include "gridproof/validator/rules/form.hpp"
#include "gridproof/validator/rules/rules.hpp"

namespace gridproof::validator::rules {
namespace {

using In = detail::Difference::In;

/// The cells that an instance gives its loads, in its arrangement or as stock.
PerLoad<std::optional<Cell>> cells_in(const Instance& instance) {
  if (instance.arrangement) return {instance.arrangement->begin(), instance.arrangement->end()};
  PerLoad<std::optional<Cell>> cells(instance.loads.size());
  if (!instance.stream) return cells;
  for (const auto [load, cell] : instance.stream->stock) cells[load] = cell;
  return cells;
}

/// Reports the first difference in each part of the problem.
class Comparison {
 public:
  Comparison(const Instance& own, const Instance& given, Findings& found)
      : own_(own), given_(given), found_(found) {
    if (own.loads != given.loads) index_.emplace(given.loads);
  }

  void floors(const Floor& own, const Floor& given) const {
    if (own == given) return;
    if (own.rows() != given.rows() || own.cols() != given.cols()) return differs({In::Size});
    int index = 0;
    while (own.at(own.cell(index)) == given.at(own.cell(index))) ++index;
    differs({In::Ground}, {{}, {}, own.cell(index)});
  }

  void robots() const {
    if (own_.robots.size() != given_.robots.size()) return differs({In::RobotCount});
    for (const RobotId robot : own_.robots.ids()) {
      if (own_.robots[robot] != given_.robots[robot])
        return differs({In::Robot}, {{robot}, {}, own_.robots[robot].cell});
    }
  }

  void loads(bool stores) const {
    if (own_.stream.has_value() != given_.stream.has_value()) return differs({In::BeingStream});
    if (own_.loads.size() != given_.loads.size()) return differs({In::LoadCount});
    if (own_.stream || (own_.arrival && given_.arrival)) {
      arrivals(own_.arrival.value_or(Order{}), given_.arrival.value_or(Order{}));
    } else if (given_.arrival || stores) {
      differs({In::HavingArrivals});
    }
    departures();
    if (own_.stream || (own_.arrangement && given_.arrangement)) cells();
    if (!own_.stream) return;
    if (own_.stream->step_seconds != given_.stream->step_seconds) differs({In::StepSeconds});
    if (own_.stream->start_time != given_.stream->start_time) differs({In::StartTime});
  }

 private:
  void differs(detail::Difference difference, Parties parties = {}) const {
    difference.given = &given_;
    found_.add(Rule::Instance, std::move(parties), difference);
  }

  std::optional<LoadId> counterpart(LoadId load) const {
    return index_ ? index_->find(own_.loads[load].text) : load;
  }

  void arrivals(const Order& own, const Order& given) const {
    if (own.size() != given.size()) return differs({In::ArrivalCount});
    for (std::size_t place = 0; place < own.size(); ++place) {
      if (counterpart(own[place]) != given[place])
        return differs({.in = In::Arrival, .place = place}, {{}, {own[place]}});
      if (!own_.stream || own_.stream->release[place] == given_.stream->release[place]) continue;
      return differs({In::Release, {}, place, own_.stream->release[place], given_.stream->release[place]},
                     {{}, {own[place]}});
    }
  }

  /// Each place must hold a load of the given truck at that place, and no truck may reach into the next.
  void departures() const {
    const Order& order = given_.effective_departure();
    if (own_.effective_departure().size() != order.size()) return differs({In::DepartureCount});
    const std::vector<Departure> entries = effective_departures(given_);
    PerLoad<const Departure*> entry_of(given_.loads.size());
    for (const Departure& entry : entries) {
      for (const LoadId load : entry.loads) entry_of[load] = &entry;
    }
    std::size_t place = 0;
    for (const Departure& own : effective_departures(own_)) {
      const Departure* const given = entry_of[order[place]];
      for (const LoadId load : own.loads) {
        const std::optional<LoadId> same = counterpart(load);
        if (entry_of[order[place]] != given) return differs({In::Truck}, {{}, {own.loads.front(), load}});
        if (!same || entry_of[*same] != given)
          return differs({.in = In::Departure, .place = place}, {{}, {load}});
        if (own.due != given->due) return differs({In::Due, {}, place, own.due, given->due}, {{}, {load}});
        ++place;
      }
    }
  }

  void cells() const {
    const auto own = cells_in(own_);
    const auto given = cells_in(given_);
    for (const LoadId load : own.ids()) {
      const std::optional<LoadId> same = counterpart(load);
      // Outside a stream a strange load shows in the orders.
      if (!own[load] || (same ? given[*same] == own[load] : !own_.stream)) continue;
      return differs({.in = In::Cell, .given_cell = same ? given[*same] : std::nullopt},
                     {{}, {load}, own[load]});
    }
  }

  const Instance& own_;
  const Instance& given_;
  Findings& found_;
  std::optional<LoadIndex> index_;  // of the given loads, unless both number theirs alike
};

}  // namespace

void instance(const Submission& own, const Instance& given, Findings& found) {
  ++found.exercised[Rule::Instance];
  if (own.instance == given) return;
  const Floor floor = form::checked_floor(given);
  const Comparison compare(own.instance, given, found);
  compare.floors(own.floor, floor);
  compare.robots();
  compare.loads(own.parts.front().phase == Phase::Storage);
}

void instance(const State& start, std::span<const LogRow> first_rows, Findings& found) {
  for (const LogRow& row : first_rows) {
    ++found.exercised[Rule::Instance];
    const Stance& wanted = start.robots[row.robot];
    if (row.stance == wanted) continue;
    found.add(Rule::Instance, {{row.robot}, {}, row.stance.pose.cell}, detail::Stances{wanted, row.stance});
  }
  if (start.submission->starts == nullptr) return;
  const PerRobot<Cell>& starts = *start.submission->starts;
  for (const RobotId robot : starts.ids()) {
    ++found.exercised[Rule::Instance];
    const Cell cell = start.robots[robot].pose.cell;
    if (cell != starts[robot]) found.add(Rule::Instance, {{robot}, {}, cell}, starts[robot]);
  }
}

}  // namespace gridproof::validator::rules
