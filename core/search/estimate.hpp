// The heuristic of both searches: what an errand still costs on an empty floor.
#pragma once

#include <array>

#include "gridproof/core/search/errand.hpp"
#include "gridproof/core/search/leg.hpp"

namespace gridproof::core {

struct Remaining {
  int steps = 0;
  int moves = 0;
};

/// Never overestimates. It counts the moves and turns that an open floor would take, and where walls or the
/// docks' places lengthen the way, the distance table's moves.
class Estimate {
 public:
  Estimate(const Distances& distances, const Errand& errand);

  [[gnu::always_inline]] Remaining from(Pose pose, Stage stage) const {
    const Leg& leg = legs_[static_cast<int>(stage)];
    const auto [moves, headings] = leg.drive_from(pose.cell);
    return {moves + leg.steps_beyond_moves[headings][index_of(pose.heading)], moves + leg.later_moves};
  }

 private:
  /// The way from any cell to the next cell that the errand names.
  struct Leg {
    Box via;  ///< the whole floor where the errand names none, as is `goal`
    Box goal;
    const PerCell<int>* least_moves = nullptr;
    std::array<std::array<int, 4>, 16> steps_beyond_moves{};  ///< by the drive's headings and the robot's
    int later_moves = 0;

    leg::Drive<int> drive_from(Cell cell) const {
      const auto along = [&](int Cell::* axis, Heading forwards) {
        return leg::drive_along<int>(cell.*axis, {via.least.*axis, via.most.*axis},
                                     {goal.least.*axis, goal.most.*axis}, forwards);
      };
      return leg::combined(along(&Cell::row, Heading::South), along(&Cell::col, Heading::East),
                           least_moves != nullptr ? (*least_moves)[cell] : 0);
    }
  };

  /// Fills in a leg whose goal is followed by `handling` steps and then by the stage `next`, if any.
  void define(Stage stage, Leg leg, int handling, std::optional<Stage> next);

  std::array<Leg, 3> legs_;
  std::vector<std::shared_ptr<const PerCell<int>>> tables_;  ///< keeps the legs' tables alive
};

}  // namespace gridproof::core
