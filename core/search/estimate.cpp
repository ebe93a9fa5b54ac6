#include "gridproof/core/search/estimate.hpp"

namespace gridproof::core {
namespace {

using TurnTable = std::array<std::array<std::array<int, 4>, 4>, 16>;

/// [headings][first][last]: the fewest quarter turns from `first` to `last` that face each of `headings`.
constexpr TurnTable fewest_turns() {
  TurnTable turns{};
  for (unsigned headings = 0; headings < 16; ++headings) {
    for (int first = 0; first < 4; ++first) {
      for (int last = 0; last < 4; ++last) {
        int best = headings == 0 ? std::min((last - first) & 3, (first - last) & 3) : 16;
        for (int next = 0; next < 4; ++next) {
          if ((headings >> next & 1U) == 0) continue;
          best = std::min(best, turns[0][first][next] + turns[headings & ~(1U << next)][next][last]);
        }
        turns[headings][first][last] = best;
      }
    }
  }
  return turns;
}

constexpr TurnTable kTurns = fewest_turns();

}  // namespace

Estimate::Estimate(const Distances& distances, const Errand& errand) {
  const auto leg_to = [&](std::optional<Cell> goal) {
    if (!goal || !distances.has_walls()) return Leg{.goal = goal};
    return Leg{.goal = goal, .least_moves = tables_.emplace_back(distances.to(*goal)).get()};
  };
  define(Stage::Park, leg_to(errand.parking.cell), 0, std::nullopt);
  if (!errand.haul) return;
  if (errand.haul->to) {
    define(Stage::Carry, leg_to(errand.haul->to), 1, Stage::Park);
  } else {
    Leg leg{.goal = errand.parking.cell, .via = distances.outbound_box()};
    if (distances.has_walls() || leg.via->area() > std::ssize(distances.floor().outbound_docks())) {
      leg.least_moves = &distances.to_outbound();
    }
    define(Stage::Carry, leg, 1, std::nullopt);
  }
  define(Stage::Fetch, leg_to(errand.haul->from), 1, Stage::Carry);
}

void Estimate::define(Stage stage, Leg leg, int handling, std::optional<Stage> next) {
  std::array<int, 4> later_steps{};
  for (const Heading heading : kHeadings) {
    const Remaining rest = next ? from({*leg.goal, heading}, *next) : Remaining{};
    later_steps[index_of(heading)] = handling + rest.steps;
    leg.later_moves = rest.moves;
  }
  for (unsigned headings = 0; headings < 16; ++headings) {
    for (int first = 0; first < 4; ++first) {
      const std::array<int, 4>& turns = kTurns[headings][first];
      leg.steps_beyond_moves[headings][first] =
          std::min({turns[0] + later_steps[0], turns[1] + later_steps[1], turns[2] + later_steps[2],
                    turns[3] + later_steps[3]});
    }
  }
  legs_[static_cast<int>(stage)] = leg;
}

}  // namespace gridproof::core
