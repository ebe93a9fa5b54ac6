#include "gridproof/validator/explain/costs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "gridproof/traces/actions.hpp"

namespace gridproof::validator {
namespace {

int cost_of(std::string_view letters) {
  const std::size_t last = letters.find_last_not_of("W0123456789");
  return last == std::string_view::npos ? 0 : length_of(letters.substr(0, last + 1));
}

int cost_of(const Ticks::Path& path, int length) {
  return !path.letters.empty() && path.letters.back().letter == 'W' ? length - path.letters.back().times
                                                                    : length;
}

PerRobot<int> cost_of_each(const Plan& plan) {
  PerRobot<Pose> poses = plan.trace.instance.robots;
  PerRobot<int> costs(poses.size());
  const Ticks* ticks = plan.ticks();
  for (const RobotId robot : poses.ids())
    costs[robot] = ticks != nullptr ? cost_of(ticks->paths[robot], ticks->length)
                                    : cost_of(plan.trace.phases.front().actions[robot]);
  for (const PhaseLog& log : plan.logs) {
    for (const LogRow& row : log.rows) {
      if (std::exchange(poses[row.robot], row.stance.pose) != row.stance.pose)
        costs[row.robot] = row.step.value;
    }
  }
  return costs;
}

}  // namespace

Costs costs_of(const Plan& plan) {
  Costs costs;
  for (const int cost : cost_of_each(plan)) costs = {std::max(costs.greatest, cost), costs.sum + cost};
  return costs;
}

std::vector<std::string> misstatements(const Plan& plan, int steps) {
  const Stated& stated = *plan.stated();
  const Costs costs = costs_of(plan);
  std::vector<std::string> sentences;
  if (stated.makespan && stated.makespan != steps && stated.makespan != costs.greatest)
    sentences.push_back(
        fmt::format("The stated makespan of {} is false: it is {}.", *stated.makespan, steps));
  if (stated.sum_of_costs && stated.sum_of_costs != costs.sum &&
      stated.sum_of_costs != stated.written_steps) {
    sentences.push_back(
        fmt::format("The stated sum of costs of {} is false: it is {}.", *stated.sum_of_costs, costs.sum));
  }
  return sentences;
}

}  // namespace gridproof::validator
