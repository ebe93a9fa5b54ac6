// The heuristic of both searches: what an errand still costs on an empty floor.
#pragma once

#include <array>

#include "gridproof/core/search/errand.hpp"

namespace gridproof::core {

struct Remaining {
  int steps = 0;
  int moves = 0;
};

/// Never overestimates.
class Estimate {
 public:
  Estimate(const Grid& floor, const Errand& errand);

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
    std::optional<int> via_row;
    std::array<std::array<int, 4>, 16> steps_beyond_moves{};  ///< by the stretch's headings and the robot's
    int later_moves = 0;

    Stretch stretch_from(Cell cell) const {
      Stretch stretch;
      const auto drive = [&](int cells, Heading forwards) {
        stretch.moves += std::abs(cells);
        if (cells != 0) stretch.headings |= 1U << index_of(cells > 0 ? forwards : opposite(forwards));
      };
      if (via_row) drive(*via_row - cell.row, Heading::South);
      if (goal) {
        drive(goal->row - via_row.value_or(cell.row), Heading::South);
        drive(goal->col - cell.col, Heading::East);
      }
      return stretch;
    }
  };

  /// Fills in a leg whose goal is followed by `handling` steps and then by the stage `next`, if any.
  void define(Stage stage, Leg leg, int handling, std::optional<Stage> next);

  std::array<Leg, 3> legs_;
};

}  // namespace gridproof::core
