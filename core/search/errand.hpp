// What a search is asked, and what it answers.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>

#include "gridproof/core/search/reservations.hpp"

namespace gridproof::core {

/// Lift a load and set it down elsewhere, after the last load that the table has on that cell.
struct Haul {
  LoadId load{};
  Cell from;
  std::optional<Cell> to;  ///< absent: any outbound dock that it `may_use`
  /// The load is on the conveyor. It is pushed the step before the robot drives onto `from`.
  bool pushed = false;
  /// The first step at which it may be pushed; for a load on the floor, lifted.
  Step ready;
  std::function<bool(Cell)> may_use = {};  ///< empty: every outbound dock

  bool ends_on(const Floor& floor, Cell cell) const {
    return to ? cell == *to : floor.is_outbound(cell) && (!may_use || may_use(cell));
  }
};

/// Where the robot ends, on a cell that it can hold for good.
struct Parking {
  std::optional<Cell> cell;          ///< absent: any cell that `allows`
  std::function<bool(Cell)> allows;  ///< empty: any cell

  bool accepts(Cell where) const { return cell ? where == *cell : !allows || allows(where); }
};

struct Errand {
  RobotId robot{};
  Pose start;  ///< in state `step`, with no load. The robot's own stays are no obstacle.
  Step step;
  std::optional<Haul> haul;
  Parking parking;
  /// If given, each robot's stays bind only up to its state here: the rest is provisional.
  const PerRobot<Step>* firm_until = nullptr;
  /// 0 asks for a time-minimal path. Otherwise a search that meets a delay may leave unrevised what lies more
  /// than this many steps behind, which keeps its cost in proportion to the route. It still finds a path if
  /// there is one.
  int hindsight = 0;

  /// How much of a stay binds this errand, if any.
  std::optional<Hold<int>> binding(const Stay& stay) const {
    if (stay.robot == robot) return std::nullopt;
    if (firm_until == nullptr || stay.robot == kConveyor) return stay.hold();
    const Step firm = (*firm_until)[stay.robot];
    if (stay.to < firm || firm == kForever) return stay.hold();
    if (firm < stay.from) return std::nullopt;
    return Hold<int>{stay.from.value, firm.value, stay.entry, kNoWay};
  }
};

/// The parts of an errand in order. One without a haul starts at Park.
enum class Stage : std::uint8_t { Fetch, Carry, Park };

struct Path {
  std::string actions;  ///< from the errand's state to the parking cell
};

}  // namespace gridproof::core
