// The state that every planner works on: table, robots and loads, changed only together.
#pragma once

#include "gridproof/core/planners/shared/demand.hpp"
#include "gridproof/core/planners/shared/fleet.hpp"
#include "gridproof/core/planners/shared/stock.hpp"
#include "gridproof/core/search/search.hpp"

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
  /// With the demand's robots and stock.
  Site(const Demand& demand, Search search);

  const Floor& floor() const { return table.floor(); }
  const Distances& distances() const { return table.distances(); }
  Step now() const { return fleet.now(); }
  /// The most cells in a load's way that leave room for all other robots beside it.
  int longest_way() const { return floor().open_count() - fleet.count() + 1; }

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
  /// When a load from the conveyor was first planned to be pushed.
  Step push_of(LoadId load) const { return handling_[load].push; }

  /// Notes that the load needs a lift, to come or to go. Any lift beyond those is a relocation.
  void allow_lift(LoadId load) { ++entry_of(handling_, load).lifts_left; }
  bool has_lift_left(LoadId load) const { return handling_[load].lifts_left > 0; }

  PerRobot<Action> advance();
  /// Goes on to `state`. The fleet must stand still.
  void stand_until(Step state);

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

  struct Handling {
    Step push;
    Step last_drop;
    int lifts_left = 0;
  };

  OwnSearch own_;
  PerLoad<Handling> handling_;
};

}  // namespace gridproof::core
