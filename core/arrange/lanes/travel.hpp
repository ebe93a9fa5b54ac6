// An estimate of what a placement costs the robots, beyond the straight trip that each load's cell demands.
#pragma once

#include <algorithm>
#include <vector>

#include "gridproof/core/arrange/lanes/board.hpp"

namespace gridproof::core::arranging {

/// Costs are counted in sixteenths of a robot's step.
inline constexpr int kStep = 16;

/// Knows, for each slot and way, when the lane in front of it is clear. It follows the board only through
/// `refresh`.
///
/// A robot turns round at both ends of a trip anyway. So a route of moves along the docks, one straight lane
/// and a last step aside needs no extra turn, and any other route does. A load that follows soon after the
/// one that clears its lane also waits for that one's robot.
class Travel {
 public:
  /// Laden moves along the docks get in the way of the conveyor and of other robots.
  static constexpr int kAlongDocks = kStep * 3 / 2;

  struct Trip {
    int cost = 0;
    int wait = 0;  ///< part of the cost
    bool is_straight = false;
  };

  explicit Travel(const Board& board);

  /// The cheapest for the load on `slot`.
  Trip trip(Slot slot, Way way) const {
    const Lanes::Place& place = board_.place(slot);
    const int rank = board_.rank(slot, way);
    const Cell home = way == kIn ? board_.home_of(board_.rank(slot, kOut)) : Cell{};
    const auto to = [&](const Lanes::Place& via) { return way == kIn ? along_docks(home, via.door) : 0; };
    Trip best{.cost = kWall};
    for (int side = 0; side < 4; ++side) {
      const int last = last_in_front_[place.around[side]][way];
      if (!surely_leaves_first(last, rank, board_.margin(way))) continue;
      const Lanes::Place& via =
          side == 0 && place.lane != Lanes::kNoLane ? place : board_.place(place.around[side]);
      const int wait = kWait[way] * std::max(0, headways_[way] - (rank - last));
      const int cost = to(via) + wait + (side == 0 ? 0 : kAside[way]);
      if (cost < best.cost) best = {cost, wait, true};
      if (side == 0 && wait == 0) break;
    }
    return best.is_straight ? best : Trip{to(place) + kWinding};
  }

  /// Catches up with changes from `first` to `last` in one lane. Returns the last slot that they affect.
  Slot refresh(Slot first, Slot last);

 private:
  static constexpr int kWinding = 8 * kStep;
  /// By way. On the way out, the step aside is as often towards the robot's next load as away from it.
  static constexpr std::array kAside{kStep / 2, kStep};
  /// By way, for each place by which a load is within the headway.
  static constexpr std::array kWait{4, 2};

  /// Slightly convex, so that a load far from home gains by trading places with one that is near.
  static int along_docks(Cell home, Cell door) {
    const int away = manhattan(home, door);
    return away * (kAlongDocks + std::min(away, 8));
  }

  const Board& board_;
  Ranks headways_;                    ///< how many places apart two loads can use a lane and not meet
  std::vector<Ranks> last_in_front_;  ///< the highest ranks from the lane's mouth to each slot
};

}  // namespace gridproof::core::arranging
