#include "gridproof/core/planners/shared/preconditions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/core/planners/shared/stock.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::core {
namespace {

void require(bool holds, const std::string& place, const std::string& cause, const std::string& remedy) {
  if (!holds) throw InputError({.place = place, .cause = cause, .remedy = remedy});
}

/// The loads that are in `order`, if each is known and is there only once.
std::optional<PerLoad<bool>> loads_of(const Order& order, int loads) {
  PerLoad<bool> seen(loads, false);
  for (const LoadId load : order) {
    if (index_of(load) < 0 || index_of(load) >= loads || seen[load]) return std::nullopt;
    seen[load] = true;
  }
  return seen;
}

void require_orders(const Instance& instance) {
  const auto require_order = [&](const Order& order, const std::string& name) {
    const auto loads = loads_of(order, instance.loads.count());
    require(loads && (instance.stream || order.size() == instance.loads.size()), name,
            "the order does not list each load once", "List each load once");
    return *loads;
  };
  if (instance.arrival) require_order(*instance.arrival, "arrival");
  const PerLoad<bool> leaving = require_order(instance.departure, "departure");
  require(
      !instance.actual_departure || require_order(*instance.actual_departure, "actual_departure") == leaving,
      "actual_departure", "it names other loads than the forecast", "List the same loads in both");
}

/// The cells on which loads rest in state 0, or are to rest.
std::vector<Cell> load_cells(const Instance& instance) {
  if (!instance.stream) {
    require(instance.arrangement.has_value(), "arrangement", "the instance has none", "Arrange it first");
    require(instance.arrangement->size() == instance.loads.size(), "arrangement", "not every load has a cell",
            "Give each load one");
    return *instance.arrangement;
  }
  Order loads = instance.arrival.value_or(Order{});
  require(loads.size() == instance.stream->release.size(), "release",
          "it is not as long as the arrival order", "Give a step for each arrival");
  std::vector<Cell> cells;
  for (const auto& [load, cell] : instance.stream->stock) {
    loads.push_back(load);
    cells.push_back(cell);
  }
  require(loads_of(loads, instance.loads.count()).has_value(), "arrangement",
          "a load of the stock is unknown, is there twice or also arrives", "List each load once");
  return cells;
}

/// The readers refuse all of this in a file, but a program can build any Instance.
void require_well_formed(const Instance& instance) {
  require(std::min(instance.rows, instance.cols) >= 1 && std::max(instance.rows, instance.cols) <= kMaxSide,
          "rows, cols", fmt::format("a side is not from 1 to the limit of {}", kMaxSide), "Change the size");
  const Floor floor = floor_of(instance);
  CellSet robots(floor);
  require(std::ranges::all_of(instance.robots,
                              [&](Pose p) { return floor.is_open(p.cell) && robots.insert(p.cell); }),
          "robots", "a robot is off the floor or on another's cell", "Give each robot a cell of its own");
  CellSet loads(floor);
  require(std::ranges::all_of(load_cells(instance),
                              [&](Cell c) { return floor.is_storage(c) && loads.insert(c); }),
          "arrangement", "not every load has a storage cell of its own", "Give each load one");
  require_orders(instance);
}

void require_satisfied_arrival(const Instance& instance) {
  const auto blocked = first_blocked_arrival(floor_of(instance), *instance.arrangement, *instance.arrival);
  if (!blocked) return;
  const auto describe = [&](LoadId load) {
    const Cell cell = (*instance.arrangement)[load];
    return fmt::format("load {} at ({}, {})", in_quotes(instance.loads[load].text), cell.row, cell.col);
  };
  std::string blockers;
  for (const LoadId blocker : blocked->blockers)
    blockers += (blockers.empty() ? "" : " and ") + describe(blocker);
  require(!blockers.empty(), "floor", fmt::format("walls part {} from its dock", describe(blocked->load)),
          "Open a way, or give it another cell");
  throw InputError(
      {.place = "arrangement",
       .cause = fmt::format("it does not satisfy the arrival order: the way to {} is blocked by {}, "
                            "stored earlier",
                            describe(blocked->load), blockers),
       .remedy = "This planner needs a free way for each load in turn. Change the arrangement, leave "
                 "it out so that one is chosen, or on a small grid try --planner optimal"});
}

}  // namespace

void require_papers_problem(const Instance& instance, const std::string& method) {
  const std::string remedy = "Use the default planner, lookahead";
  require(!instance.floor, "floor", method + " is for the paper's grid only, and this floor is another",
          remedy);
  require(!instance.stream, "due", method + " does not plan streams", remedy);
  require(instance.robots.count() <= instance.cols, "robots",
          fmt::format("there are {} robots and {}, and the limit of {} is one robot a column",
                      instance.robots.count(), counted(instance.cols, "column"), method),
          remedy);
}

void require_robots_and_orders(const Instance& instance, Phases phases) {
  require(!instance.robots.empty() || instance.loads.empty(), "robots", "there are loads but no robots",
          "Use at least one");
  require(instance.arrival || !includes(phases, Phase::Storage), "arrival",
          "storage needs an arrival order, and the instance has none",
          "Add one, or ask for --phase retrieval");
}

void require_plannable(const Instance& instance, Phase phase, Planner planner) {
  require(instance.stream.has_value() == (phase == Phase::Stream), "phase",
          instance.stream ? "a stream has the phase stream alone" : "the instance is no stream",
          "Ask for a phase that the instance has");
  require_well_formed(instance);
  if (planner == Planner::Prioritized) require_papers_problem(instance, "the planner prioritized");
  require_robots_and_orders(instance, phase == Phase::Storage ? Phases::Storage : Phases::Retrieval);
  if (phase != Phase::Storage) return;
  require(instance.loads.empty() || !floor_of(instance).inbound_docks().empty(), "floor",
          "it has no inbound dock", "Mark one with I or D");
  require_satisfied_arrival(instance);
}

}  // namespace gridproof::core
