#include "gridproof/core/planners/preconditions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/core/planners/routes.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::core {
namespace {

void require(bool holds, const std::string& place, const std::string& cause, const std::string& remedy) {
  if (!holds) throw InputError({.place = place, .cause = cause, .remedy = remedy});
}

bool lists_each_load_once(const Order& order, int loads) {
  PerLoad<bool> seen(loads, false);
  for (const LoadId load : order) {
    if (index_of(load) < 0 || index_of(load) >= loads || seen[load]) return false;
    seen[load] = true;
  }
  return std::ssize(order) == loads;
}

/// The readers refuse all of this in a file, but a program can build any Instance.
void require_well_formed(const Instance& instance) {
  const Grid floor{instance.rows, instance.cols};
  require(std::min(floor.rows, floor.cols) >= 1 && std::max(floor.rows, floor.cols) <= kMaxSide, "rows, cols",
          fmt::format("a side is not from 1 to the limit of {}", kMaxSide), "Change the size");
  CellSet robots(floor);
  require(std::ranges::all_of(instance.robots,
                              [&](Pose p) { return floor.contains(p.cell) && robots.insert(p.cell); }),
          "robots", "a robot is off the floor or on another's cell", "Give each robot a cell of its own");
  CellSet loads(floor);
  require(instance.arrangement->size() == instance.loads.size() &&
              std::ranges::all_of(*instance.arrangement,
                                  [&](Cell c) { return floor.stores(c) && loads.insert(c); }),
          "arrangement", "not every load has a storage cell of its own", "Give each load one");
  const auto require_order = [&](const std::optional<Order>& order, const std::string& name) {
    require(!order || lists_each_load_once(*order, instance.loads.count()), name,
            "the order does not list each load once", "List each load once");
  };
  require_order(instance.arrival, "arrival");
  require_order(instance.departure, "departure");
  require_order(instance.actual_departure, "actual_departure");
}

void require_satisfied_arrival(const Instance& instance) {
  const auto blocked =
      first_blocked_arrival({instance.rows, instance.cols}, *instance.arrangement, *instance.arrival);
  if (!blocked) return;
  const auto describe = [&](LoadId load) {
    const Cell cell = (*instance.arrangement)[load];
    return fmt::format("load {} at ({}, {})", in_quotes(instance.loads[load].text), cell.row, cell.col);
  };
  std::string blockers;
  for (const LoadId blocker : blocked->blockers)
    blockers += (blockers.empty() ? "" : " and ") + describe(blocker);
  throw InputError(
      {.place = "arrangement",
       .cause = fmt::format("it does not satisfy the arrival order: the way to {} is blocked by {}, "
                            "stored earlier",
                            describe(blocked->load), blockers),
       .remedy = "This planner needs a free way for each load in turn. Change the arrangement, leave "
                 "it out so that one is chosen, or on a small grid try --planner optimal"});
}

}  // namespace

void require_robots_and_orders(const Instance& instance, Phases phases) {
  require(instance.robots.count() <= instance.cols, "robots",
          fmt::format("there are {} robots and {}, and the planners' limit is one robot a column",
                      instance.robots.count(), counted(instance.cols, "column")),
          fmt::format("Use at most {}", instance.cols));
  require(!instance.robots.empty() || instance.loads.empty(), "robots", "there are loads but no robots",
          "Use at least one");
  require(instance.arrival || !includes(phases, Phase::Storage), "arrival",
          "storage needs an arrival order, and the instance has none",
          "Add one, or ask for --phase retrieval");
}

void require_plannable(const Instance& instance, Phase phase) {
  require(instance.arrangement.has_value(), "arrangement", "the instance has none", "Arrange it first");
  require_well_formed(instance);
  require_robots_and_orders(instance, phase == Phase::Storage ? Phases::Storage : Phases::Retrieval);
  if (phase == Phase::Storage) require_satisfied_arrival(instance);
}

}  // namespace gridproof::core
