#include "gridproof/core/search/estimate.hpp"

namespace gridproof::core {
namespace {

Box box_of(std::optional<Cell> cell, const Floor& floor) {
  return cell ? Box{*cell, *cell} : Box{{0, 0}, {floor.rows() - 1, floor.cols() - 1}};
}

}  // namespace

Estimate::Estimate(const Distances& distances, const Errand& errand) {
  const Floor& floor = distances.floor();
  const auto leg_to = [&](std::optional<Cell> goal) {
    Leg leg{.via = box_of(std::nullopt, floor), .goal = box_of(goal, floor)};
    if (goal && distances.has_walls()) leg.least_moves = tables_.emplace_back(distances.to(*goal)).get();
    return leg;
  };
  define(Stage::Park, leg_to(errand.parking.cell), 0, std::nullopt);
  if (!errand.haul) return;
  if (errand.haul->to) {
    define(Stage::Carry, leg_to(errand.haul->to), 1, Stage::Park);
  } else {
    Leg leg{.via = distances.outbound_box(), .goal = box_of(errand.parking.cell, floor)};
    if (distances.has_walls() || leg.via.area() > std::ssize(distances.floor().outbound_docks())) {
      leg.least_moves = &distances.to_outbound();
    }
    define(Stage::Carry, leg, 1, std::nullopt);
  }
  define(Stage::Fetch, leg_to(errand.haul->from), 1, Stage::Carry);
}

void Estimate::define(Stage stage, Leg leg, int handling, std::optional<Stage> next) {
  std::array<int, 4> later_steps{};
  for (const Heading heading : kHeadings) {
    const Remaining rest = next ? from({leg.goal.least, heading}, *next) : Remaining{};
    later_steps[index_of(heading)] = handling + rest.steps;
    leg.later_moves = rest.moves;
  }
  for (unsigned headings = 0; headings < 16; ++headings) {
    for (int first = 0; first < 4; ++first)
      leg.steps_beyond_moves[headings][first] = leg::steps_beyond_moves(headings, first, later_steps);
  }
  legs_[static_cast<int>(stage)] = leg;
}

}  // namespace gridproof::core
