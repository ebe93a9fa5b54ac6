// The heuristic of both searches: what an errand still costs on an empty floor.
#pragma once

#include <array>

#include "gridproof/core/search/errand.hpp"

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

  Remaining from(Pose pose, Stage stage) const {
    const Leg& leg = legs_[static_cast<int>(stage)];
    const Stretch stretch = leg.stretch_from(pose.cell);
    return {stretch.moves + leg.steps_beyond_moves[stretch.headings][index_of(pose.heading)],
            stretch.moves + leg.later_moves};
  }

 private:
  struct Stretch {
    int moves = 0;
    unsigned headings = 0;  ///< a bit for each heading in which the robot must drive
  };

  /// The way from any cell to the next cell that the errand names.
  struct Leg {
    std::optional<Cell> goal;
    std::optional<Box> via;
    const PerCell<int>* least_moves = nullptr;
    std::array<std::array<int, 4>, 16> steps_beyond_moves{};  ///< by the stretch's headings and the robot's
    int later_moves = 0;

    Stretch stretch_from(Cell cell) const {
      Stretch stretch;
      const auto drive = [&](int cells, Heading forwards) {
        stretch.moves += std::abs(cells);
        if (cells != 0) stretch.headings |= 1U << index_of(cells > 0 ? forwards : opposite(forwards));
      };
      const auto drive_to = [&](Cell from, Cell to) {
        drive(to.row - from.row, Heading::South);
        drive(to.col - from.col, Heading::East);
      };
      const Cell stop = via ? via->nearest_to(cell) : cell;
      if (via) drive_to(cell, stop);
      if (goal) drive_to(stop, *goal);
      if (least_moves != nullptr) stretch.moves = std::max(stretch.moves, (*least_moves)[cell]);
      return stretch;
    }
  };

  /// Fills in a leg whose goal is followed by `handling` steps and then by the stage `next`, if any.
  void define(Stage stage, Leg leg, int handling, std::optional<Stage> next);

  std::array<Leg, 3> legs_;
  std::vector<std::shared_ptr<const PerCell<int>>> tables_;  ///< keeps the legs' tables alive
};

}  // namespace gridproof::core
