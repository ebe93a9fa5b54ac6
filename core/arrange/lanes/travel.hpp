// An estimate of what a placement costs the robots, beyond the straight trip that each load's cell demands.
#pragma once

#include <algorithm>
#include <vector>

#include "gridproof/core/arrange/lanes/board.hpp"
#include "gridproof/core/arrange/tune.hpp"

namespace gridproof::core::arranging {

/// Costs are counted in sixteenths of a robot's step.
inline constexpr int kStep = 16;

inline const int kOutSpan = tune("OSPAN", 0), kOutW = tune("OW", 4), kInSpan = tune("ISPAN", 0), kInW = tune("IW", 1);
inline const int kAsideOut = tune("AOUT", 8), kAsideIn = tune("AIN", 16), kWindOut = tune("WOUT", 128), kWindIn = tune("WIN", 128), kAlong = tune("ALONG", 24);

/// Knows, for each slot and way, when the lane in front of it is clear. It follows the board only through
/// `refresh`.
///
/// A robot turns round at both ends of a trip anyway. So a route of moves along the docks, one straight lane
/// and a last step aside needs no extra turn, and any other route does.
class Travel {
 public:
  struct Route {
    int cost = 0;
    int wait = 0;   ///< the part of the cost that is spent behind the load that clears it last
    int track = 0;  ///< of the lane that it takes
  };

  explicit Travel(const Board& board);

  /// Laden moves along the docks get in the way of the conveyor and of other robots. The cost is slightly
  /// convex, so that a load far from home gains by trading places with one that is near.
  static int along_docks(Cell home, Cell door) {
    const int away = manhattan(home, door);
    return away * (kAlong + std::min(away, 8));
  }

  /// The cheapest for the load on `slot`.
  Route route(Slot slot, Way way) const {
    const Lanes::Place& place = board_.place(slot);
    const int rank = board_.rank(slot, way);
    const Cell home = way == kIn ? board_.home_of(board_.rank(slot, kOut)) : Cell{};
    const auto to = [&](const Lanes::Place& via) { return way == kIn ? along_docks(home, via.door) : 0; };
    Route best{.cost = kWall};
    for (int side = 0; side < 4; ++side) {
      const int last = last_in_front_[place.around[side]][way];
      if (!surely_leaves_first(last, rank, board_.margin(way))) continue;
      const Lanes::Place& via = side == 0 && place.lane != Lanes::kNoLane ? place : board_.place(place.around[side]);
      const int wait = way == kOut ? kOutW * std::max(0, kOutSpan - (rank - last)) : kInW * std::max(0, kInSpan - (rank - last));
      const int cost = to(via) + wait + (side == 0 ? 0 : way == kOut ? kAsideOut : kAsideIn);
      if (cost < best.cost) best = {cost, wait, via.track};
      if (side == 0 && wait == 0) break;
    }
    return best.cost < kWall ? best : Route{to(place) + (way == kOut ? kWindOut : kWindIn), 0, place.track};
  }

  /// Catches up with changes from `first` to `last` in one lane. Returns the last slot that they affect.
  Slot refresh(Slot first, Slot last);

 private:
  const Board& board_;
  std::vector<Ranks> last_in_front_;  ///< the highest ranks from the lane's mouth to each slot
};

}  // namespace gridproof::core::arranging
