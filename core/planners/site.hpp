// The state that every planner works on: table, robots and loads, changed only together.
#pragma once

#include "gridproof/core/planners/fleet.hpp"
#include "gridproof/core/planners/stock.hpp"
#include "gridproof/core/search/search.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

/// When a path's haul happens.
struct Timing {
  Step lift;
  Step drop;

  /// For a load from the conveyor: the push, the robot's entry and the lift follow one another.
  Step push() const { return lift - 2; }
};

/// How much of a queued path is firm.
enum class Firmness : std::uint8_t { WholePath, ToTheDrop };

class Site {
 public:
  /// With the robots of the instance, and no load on the floor.
  Site(const Instance& instance, Search search);

  const Grid& floor() const { return table.floor(); }
  Step now() const { return fleet.now(); }

  /// Has a load resting on `cell` from the start.
  void stand(LoadId load, Cell cell);

  /// An errand that starts where and when the robot's firm actions end.
  Errand errand(RobotId robot, std::optional<Haul> haul, Parking parking = {}) const;
  /// The haul of a load on the floor, from wherever queued paths leave it.
  Haul haul_of(LoadId load, std::optional<Cell> to) const;
  std::optional<Path> search(const Errand& errand);

  /// Searches, and queues the path. Returns false, with nothing changed, if there is none.
  bool send(const Errand& errand, Firmness firmness = Firmness::WholePath);
  /// Records in the load layer the haul of the robot's provisional actions, and makes them firm up to the
  /// drop.
  void commit_haul(RobotId robot, const Haul& haul);
  /// When the haul among a robot's provisional actions happens.
  Timing timing(RobotId robot) const;
  /// When the load was last planned to be lifted and set down.
  Timing timing(LoadId load) const { return timings_[load]; }
  bool was_lifted(LoadId load) const { return timings_[load].lift != Step{}; }

  PerRobot<Action> advance();

  Reservations table;
  Fleet fleet;
  Stock stock;
  PlannerCounts counts;

 private:
  /// A search holds only scratch memory, so a copy of the site starts with a fresh one.
  struct OwnSearch {
    explicit OwnSearch(Search chosen) : kind(chosen), search(make_search(chosen)) {}
    OwnSearch(const OwnSearch& other) : OwnSearch(other.kind) {}
    OwnSearch& operator=(const OwnSearch&) = delete;
    Search kind;
    std::unique_ptr<PathSearch> search;
  };

  OwnSearch own_;
  PerLoad<Timing> timings_;
};

}  // namespace gridproof::core
