#include "gridproof/cli/planning/load_table.hpp"

#include <range/v3/view/enumerate.hpp>
#include <range/v3/view/zip.hpp>

#include <algorithm>
#include <utility>

#include "gridproof/convert/playback.hpp"
#include "gridproof/traces/table/writer.hpp"

namespace gridproof::cli {
namespace {

struct History {
  std::optional<Cell> cell;  ///< the last storage cell on which it rests
  std::optional<Step> released, pushed, stored, due, fetched, gone;
  int lifts = 0;
  int turn = 0;  ///< its truck's place in the departure order, from 1
};

PerLoad<History> as_demanded(const Instance& instance) {
  PerLoad<History> loads(instance.loads.size());
  const std::vector<Departure> trucks = effective_departures(instance);
  for (const auto& [place, truck] : trucks | ranges::views::enumerate) {
    for (const LoadId load : truck.loads) {
      loads[load].turn = static_cast<int>(place) + 1;
      if (instance.stream) loads[load].due = truck.due;
    }
  }
  if (!instance.stream) {
    for (const LoadId load : loads.ids()) loads[load].cell = instance.arrangement.value()[load];
    return loads;
  }
  for (const auto& [load, cell] : instance.stream->stock) loads[load].cell = cell;
  const Order arrivals = instance.arrival.value_or(Order{});
  for (const auto& [load, release] : ranges::views::zip(arrivals, instance.stream->release))
    loads[load].released = release;
  return loads;
}

void add_handling(const convert::PhasePlayback& phase, const Floor& floor, int robots,
                  PerLoad<History>& loads) {
  PerRobot<std::optional<LoadId>> carried(robots);
  for (const LogRow& row : phase.rows) {
    const std::optional<LoadId> before = std::exchange(carried[row.robot], row.stance.load);
    if (before == row.stance.load) continue;
    History& load = loads[before ? *before : *row.stance.load];
    const bool in_storage = floor.is_storage(row.stance.pose.cell);
    load.lifts += before ? 0 : 1;
    if (in_storage && !before && phase.phase != Phase::Storage) load.fetched = row.step;
    if (in_storage && before && phase.phase != Phase::Retrieval) {
      load.cell = row.stance.pose.cell;
      load.stored = row.step;
    }
  }
}

}  // namespace

std::string load_table(const Trace& trace) {
  const Instance& instance = trace.instance;
  PerLoad<History> loads = as_demanded(instance);
  for (const convert::PhasePlayback& phase : convert::play(Plan{.trace = trace})) {
    add_handling(phase, floor_of(instance), instance.robots.count(), loads);
  }
  for (const PhasePlan& phase : trace.phases) {
    for (const ConveyorEvent& push : pushes_of(phase)) loads[push.load].pushed = push.step;
    for (const ConveyorEvent& receipt : receipts_of(phase)) loads[receipt.load].gone = receipt.step;
  }

  // The stock first, then the arrivals as they come.
  Order order;
  for (const LoadId load : loads.ids()) order.push_back(load);
  std::ranges::stable_sort(order, {},
                           [&](LoadId load) { return std::pair(loads[load].pushed, loads[load].gone); });

  CsvWriter csv({"load", "arrival", "departure", "row", "col", "released_at", "pushed_at", "stored_at",
                 "due_at", "fetched_at", "gone_at", "relocations"});
  const auto number = [&](bool known, int value) { known ? csv.integer(value) : csv.text(""); };
  for (const LoadId id : order) {
    const History& load = loads[id];
    csv.text(instance.loads[id].text).text("");
    number(!load.gone && load.turn > 0, load.turn);
    number(load.cell.has_value(), load.cell.value_or(Cell{}).row);
    number(load.cell.has_value(), load.cell.value_or(Cell{}).col);
    for (const auto& step : {load.released, load.pushed, load.stored, load.due,
                             load.gone ? load.fetched : std::nullopt, load.gone}) {
      csv.text(!step             ? ""
               : instance.stream ? to_text(instance.stream->start_of(*step))
                                 : std::to_string(step->value));
    }
    csv.integer(std::max(0, load.lifts - (load.pushed ? 1 : 0) - (load.gone ? 1 : 0))).end_row();
  }
  return std::move(csv).str();
}

}  // namespace gridproof::cli
