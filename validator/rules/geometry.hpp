// How robots move.
#pragma once

#include <array>
#include <cstdlib>
#include <optional>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::validator {

constexpr Cell neighbour(Cell cell, Heading towards) {
  constexpr std::array kRowChange = {-1, 0, 1, 0};  // north, east, south, west
  constexpr std::array kColChange = {0, 1, 0, -1};
  const auto index = static_cast<std::size_t>(towards);
  return {cell.row + kRowChange[index], cell.col + kColChange[index]};
}

constexpr Heading clockwise(Heading heading) {
  return static_cast<Heading>((static_cast<int>(heading) + 1) % 4);
}
constexpr Heading counter_clockwise(Heading heading) {
  return static_cast<Heading>((static_cast<int>(heading) + 3) % 4);
}

/// The one action that takes a robot from `before` to `after`, if there is one.
inline std::optional<Action> action_between(const Stance& before, const Stance& after, bool has_headings) {
  const auto [from, heading] = before.pose;
  const Cell to = after.pose.cell;
  if (before.pose == after.pose) {
    if (before.load == after.load) return Action::Wait;
    if (!before.load) return Action::Pick;
    if (!after.load) return Action::Drop;
  }
  if (before.load != after.load) return std::nullopt;
  if (!has_headings) {
    if (std::abs(to.row - from.row) + std::abs(to.col - from.col) == 1) return Action::Forward;
    return std::nullopt;
  }
  if (after.pose == Pose{neighbour(from, heading), heading}) return Action::Forward;
  if (after.pose == Pose{from, clockwise(heading)}) return Action::Clockwise;
  if (after.pose == Pose{from, counter_clockwise(heading)}) return Action::CounterClockwise;
  return std::nullopt;
}

}  // namespace gridproof::validator
