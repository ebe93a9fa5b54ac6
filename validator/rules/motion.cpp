// The rules on where robots go. They see cells before and after a step, whatever the plan's format.
#include <algorithm>

#include "gridproof/validator/rules/geometry.hpp"
#include "gridproof/validator/rules/rules.hpp"

namespace gridproof::validator::rules {
namespace {

Cell direction(const Move& move) { return {move.to.row - move.from.row, move.to.col - move.from.col}; }

[[gnu::cold, gnu::noinline]] void report_barred(Move move, Findings& found) {
  found.add(Rule::Bounds, {{move.robot}, {}, move.from}, move);
}

[[gnu::cold, gnu::noinline]] void report_crossing(Move enters, Move leaves, Findings& found) {
  const bool swap = leaves.to == enters.from;
  if (swap && leaves.robot < enters.robot) return;  // the other robot's move reports this pair
  const auto [first, second] = std::minmax(enters.robot, leaves.robot);
  found.add(Rule::DirectionalCollision, {{first, second}, {}, enters.to}, detail::Crossing{enters, leaves});
}

[[gnu::cold, gnu::noinline]] void report_pairs(const State& after, std::vector<Cell>& shared,
                                               Findings& found) {
  std::ranges::sort(shared);
  shared.erase(std::unique(shared.begin(), shared.end()), shared.end());
  for (const Cell cell : shared) {
    std::vector<RobotId> robots = after.robot_cells.all_on(cell);
    std::ranges::sort(robots);
    for (auto first = robots.begin(); first != robots.end(); ++first) {
      for (auto second = first + 1; second != robots.end() && !found.full(); ++second)
        found.add(Rule::RobotCollision, {{*first, *second}, {}, cell});
    }
  }
}

}  // namespace

bool bounds(const Floor& floor, const Move& move, Findings& found) {
  ++found.exercised[Rule::Bounds];
  if (floor.is_open(move.to)) return true;
  report_barred(move, found);
  return false;
}

std::optional<Action> jump(const Submission& submission, RobotId robot, const Stance& last,
                           const Stance& next, Findings& found) {
  ++found.exercised[Rule::Jump];
  const std::optional<Action> action = action_between(last, next, submission.headings);
  if (!action) found.add(Rule::Jump, {{robot}, {}, next.pose.cell}, detail::Stances{last, next});
  return action;
}

void directional_collision(const State& before, std::span<const Move> moves, const PerRobot<Cell>& targets,
                           Findings& found) {
  for (const Move& enters : moves) {
    before.robot_cells.for_each_on(enters.to, [&](RobotId other) {
      const Move leaves{other, enters.to, targets[other]};
      if (leaves.to == leaves.from) return;  // it stays, which is for robot-collision
      ++found.exercised[Rule::DirectionalCollision];
      const bool allowed = before.submission->rules == RuleSet::Strict
                               ? direction(enters) == direction(leaves)
                               : leaves.to != enters.from;
      if (!allowed) report_crossing(enters, leaves, found);
    });
  }
}

void robot_collision(const State& after, std::span<const Move> moves, std::vector<Cell>& shared,
                     Findings& found) {
  found.exercised[Rule::RobotCollision] += std::ssize(moves);
  if (!after.robot_cells.has_chains()) return shared.clear();
  if (found.full()) return;  // or a replay that keeps no findings would go over the same cells at every step
  std::erase_if(shared, [&](Cell cell) { return !after.robot_cells.is_shared(cell); });
  for (const Move& move : moves) {
    if (after.robot_cells.is_shared(move.to)) shared.push_back(move.to);
  }
  if (!shared.empty()) report_pairs(after, shared, found);
}

}  // namespace gridproof::validator::rules
