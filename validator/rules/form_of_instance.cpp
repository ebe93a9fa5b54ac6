#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/load_index.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/rules/form.hpp"

namespace gridproof::validator::form {
namespace {

std::string shown(Cell cell) { return fmt::format("({}, {})", cell.row, cell.col); }
std::string shown(const LoadName& name) { return "load " + in_quotes(name.text); }

template <class Value>
std::optional<Value> repeated(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  const auto twin = std::adjacent_find(values.begin(), values.end());
  return twin == values.end() ? std::nullopt : std::optional(*twin);
}

void check_size(int rows, int cols) {
  if (within(rows, 1, kMaxSide) && within(cols, 1, kMaxSide)) return;
  refuse("size",
         fmt::format("{} x {} is not from 1 to the limit of {} rows and columns", rows, cols, kMaxSide));
}

void check_robots(const PerRobot<Pose>& robots, const Floor& floor) {
  std::vector<Cell> cells;
  cells.reserve(robots.size());
  for (const RobotId robot : robots.ids()) {
    const auto [cell, heading] = robots[robot];
    if (!floor.is_open(cell)) {
      refuse("robots",
             fmt::format("robot {} starts on {}, which is {}", index_of(robot), shown(cell),
                         floor.contains(cell) ? "an obstacle" : "off the floor"),
             "Start each robot on a free cell");
    }
    if (!is_heading(heading)) refuse("robots", fmt::format("robot {} has no known heading", index_of(robot)));
    cells.push_back(cell);
  }
  if (const auto cell = repeated(std::move(cells))) {
    refuse("robots", fmt::format("two robots start on {}", shown(*cell)),
           "Give each robot a cell of its own");
  }
}

void check_names(const PerLoad<LoadName>& loads) {
  const LoadIndex index(loads);
  for (const LoadId load : loads.ids()) {
    if (loads[load].text.empty()) refuse("loads", "a load has no name");
    if (index.find(loads[load].text) != load) refuse("loads", "two loads have one name");
  }
}

/// Which loads it lists. Outside a stream that is all of them.
PerLoad<bool> check_order(const Instance& instance, const Order& order, std::string_view place) {
  if (!instance.stream && order.size() != instance.loads.size())
    refuse(place, "the order does not list every load once");
  PerLoad<bool> seen(instance.loads.size());
  for (const LoadId load : order) {
    if (!is_load(instance, load)) refuse(place, "the order has an unknown load");
    if (seen[load]) refuse(place, fmt::format("{} is listed twice", shown(instance.loads[load])));
    seen[load] = true;
  }
  return seen;
}

void check_stored(const Floor& floor, std::vector<Cell> cells) {
  for (const Cell cell : cells) {
    if (!floor.is_storage(cell))
      refuse("arrangement", fmt::format("{} is not in the storage area", shown(cell)));
  }
  if (const auto cell = repeated(std::move(cells)))
    refuse("arrangement", fmt::format("two loads are on {}", shown(*cell)));
}

void check_steps(std::span<const Step> steps, std::string_view place) {
  if (!std::ranges::is_sorted(steps)) refuse(place, "the steps fall", "List them in rising order");
  if (!steps.empty() && (steps.front() < Step{1} || steps.back() > Step{kMaxSteps}))
    refuse(place, fmt::format("a step is not from 1 to the limit of {}", kMaxSteps));
}

/// Each load's release, which is step 0 for the stock.
PerLoad<Step> check_sources(const Instance& instance, const Floor& floor) {
  const Stream& stream = *instance.stream;
  Order sources = instance.arrival.value_or(Order{});
  if (stream.release.size() != sources.size()) refuse("release", "it does not give each arrival one step");
  std::vector<Cell> cells;
  for (const auto [load, cell] : stream.stock) {
    sources.push_back(load);
    cells.push_back(cell);
  }
  check_order(instance, sources, "arrival");
  if (sources.size() != instance.loads.size()) refuse("arrival", "a load neither arrives nor is in stock");
  check_stored(floor, std::move(cells));
  check_steps(stream.release, "release");
  PerLoad<Step> release(sources.size());
  for (std::size_t i = 0; i < stream.release.size(); ++i) release[sources[i]] = stream.release[i];
  return release;
}

void check_stream(const Instance& instance, const Floor& floor) {
  const Stream& stream = *instance.stream;
  if (instance.arrangement) refuse("arrangement", "a stream has a stock, and no arrangement");
  if (stream.step_seconds <= Seconds()) refuse("step_seconds", "it is not positive");
  const PerLoad<Step> release = check_sources(instance, floor);
  check_steps(stream.due, "due");
  check_steps(stream.actual_due, "actual_due");
  for (const auto& entries : {forecast_departures(instance), effective_departures(instance)}) {
    for (const Departure& entry : entries) {
      for (const LoadId load : entry.loads) {
        if (entry.due < release[load])
          refuse("due", fmt::format("{} is due before its release", shown(instance.loads[load])));
      }
    }
  }
}

void check_orders(const Instance& instance, const Floor& floor) {
  if (instance.arrival) check_order(instance, *instance.arrival, "arrival");
  const PerLoad<bool> departs = check_order(instance, instance.departure, "departure");
  if (instance.actual_departure &&
      check_order(instance, *instance.actual_departure, "actual_departure") != departs) {
    refuse("actual_departure", "it names other loads than `departure`");
  }
  // These throw unless the trucks cover their order.
  if (!instance.trucks.empty()) forecast_departures(instance);
  if (!instance.actual_trucks.empty()) effective_departures(instance);

  if (instance.arrival && !instance.arrival->empty() && floor.inbound_docks().empty())
    refuse("floor", "loads arrive, and it has no inbound dock", "Mark a cell I or D");
  if (!instance.departure.empty() && floor.outbound_docks().empty())
    refuse("floor", "loads depart, and it has no outbound dock", "Mark a cell O or D");
}

void check_ticks(const Ticks& ticks, const Plan& plan) {
  const auto is_whole = [&](const Ticks::Path& path) {
    std::int64_t length = 0;
    for (const auto [letter, times] : path.letters) {
      if (times < 1 || std::string_view("FRCW").find(letter) == std::string_view::npos) return false;
      length += times;
    }
    return length == ticks.length;
  };
  if (ticks.per_action < 1 || std::max(ticks.per_action, ticks.length) > kMaxSteps || ticks.length < 1 ||
      ticks.robot_size < 1 || ticks.robot_size > kMaxSide * Ticks::kUnitsPerCell ||
      ticks.paths.size() != plan.trace.instance.robots.size() ||
      !std::ranges::all_of(ticks.paths, is_whole) || plan.goals() != nullptr) {
    refuse("ticks", "they are not a path of one length for each robot, within the limits and with no goals");
  }
}

void check_tasks(const TaskRecord& record, const Plan& plan) {
  const int robots = plan.trace.instance.robots.count();
  const auto is_known = [&](const TaskRecord::Claim& claim) {
    return claim.errand >= 1 && index_of(claim.robot) >= 0 && index_of(claim.robot) < robots;
  };
  if (!plan.logs.empty() || !std::ranges::all_of(record.claims, is_known) ||
      (record.schedule && record.schedule->count() != robots)) {
    refuse("tasks", "they are not those of the plan's robots and action strings");
  }
}

}  // namespace

void refuse(std::string_view place, std::string cause, std::string remedy) {
  throw InputError({.place = std::string(place), .cause = std::move(cause), .remedy = std::move(remedy)});
}

void check_instance(const Instance& instance, const Floor& floor) {
  check_robots(instance.robots, floor);
  check_names(instance.loads);
  check_orders(instance, floor);
  if (instance.stream) check_stream(instance, floor);
  if (!instance.arrangement) return;
  if (instance.arrangement->size() != instance.loads.size())
    refuse("arrangement", "it does not give every load one cell");
  check_stored(floor, *instance.arrangement);
}

Floor checked_floor(const Instance& instance) {
  if (!instance.floor) check_size(instance.rows, instance.cols);
  Floor floor = floor_of(instance);
  check_instance(instance, floor);
  return floor;
}

void check_imported(const Plan& plan) {
  const Instance& instance = plan.trace.instance;
  const Imported& imported = *plan.imported;
  const Map& map = imported.map;
  check_size(instance.rows, instance.cols);
  if (map.rows != instance.rows || map.cols != instance.cols ||
      std::ssize(map.blocked) != map.rows * map.cols)
    refuse("map", "it has another size than the plan's floor");
  if (!instance.loads.empty()) refuse("map", "a plan on an imported map has loads");
  if (plan.trace.phases.size() != 1 || plan.trace.phases.front().phase != Phase::Storage)
    refuse("phases", "a plan on an imported map has one, which is storage");
  for (const auto* cells :
       {&imported.starts, &imported.goals, &imported.stated.starts, &imported.stated.goals}) {
    if (*cells && (*cells)->size() != instance.robots.size())
      refuse("scenario", "it has another number of robots");
  }
  if (imported.start_headings.size() > instance.robots.size())
    refuse("scenario", "it has more headings than robots");
  if (imported.ticks) check_ticks(*imported.ticks, plan);
  if (imported.tasks) check_tasks(*imported.tasks, plan);
}

}  // namespace gridproof::validator::form
