#include "gridproof/proofs/paths.hpp"

#include <algorithm>
#include <numeric>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/proofs/solver/session.hpp"
#include "gridproof/proofs/solver/tally.hpp"

namespace gridproof::proofs {
namespace {

/// The plans in which each robot is on its goal for good by its deadline.
class PathEncoding {
 public:
  PathEncoding(const PathProblem& problem, const core::Distances& distances, PerRobot<int> deadlines)
      : problem_(problem), cells_(problem.floor.open_cells()), deadlines_(std::move(deadlines)) {
    for (int step = 0; step <= std::ranges::max(deadlines_); ++step) {
      add_state(step, distances);
      if (step == 0) continue;
      for (const RobotId robot : problem.starts.ids()) add_moves(robot, step);
    }
  }

  void limit_sum_of_costs(int most) {
    std::vector<Tally> costs;
    for (const RobotId robot : problem_.starts.ids()) {
      Tally& cost = costs.emplace_back();
      for (int step = 0; step < deadlines_[robot]; ++step)
        cost.raise(formula_, {!at_[step][robot][problem_.goals[robot]]}, step + 1);
      cost.order(formula_);
    }
    require_sum_at_most(formula_, Tally::sum(formula_, costs, most + 1), Tally(), most);
  }

  const Formula& formula() const { return formula_; }

  std::vector<PerRobot<Cell>> states(const Assignment& model) const {
    std::vector<PerRobot<Cell>> states;
    for (const auto& state : at_) {
      states.emplace_back();
      for (const core::PerCell<Lit>& on : state)
        states.back().push_back(*std::ranges::find_if(cells_, [&](Cell cell) { return model(on[cell]); }));
    }
    return states;
  }

 private:
  /// Each robot is on one cell that it can have reached and can still leave in time; no two share one.
  void add_state(int step, const core::Distances& distances) {
    PerRobot<core::PerCell<Lit>>& state = at_.emplace_back();
    for (const RobotId robot : problem_.starts.ids()) {
      core::PerCell<Lit>& on = state.emplace_back(problem_.floor, kFalse);
      Lits places;
      for (const Cell cell : cells_) {
        if (distances.between(cell, problem_.starts[robot]) > step) continue;
        if (distances.between(cell, problem_.goals[robot]) > std::max(deadlines_[robot] - step, 0)) continue;
        places.push_back(on[cell] =
                             formula_.variable("at", index_of(robot), step, problem_.floor.index(cell)));
      }
      formula_.exactly_one(places);
    }
    for (const Cell cell : cells_) {
      Lits robots;
      for (const core::PerCell<Lit>& on : state) robots.push_back(on[cell]);
      std::erase(robots, kFalse);
      formula_.at_most_one(robots);
    }
  }

  void add_moves(RobotId robot, int step) {
    for (const Cell from : cells_) {
      const Lit was = at_[step - 1][robot][from];
      if (was == kFalse) continue;
      Lits next{at_[step][robot][from]};
      core::for_each_neighbour(problem_.floor, from, [&](Cell to) {
        next.push_back(at_[step][robot][to]);
        for (const RobotId other : problem_.starts.ids()) {
          if (other != robot)
            formula_.imply({was, next.back(), at_[step - 1][other][to]}, {gives_way(other, step, from, to)});
        }
      });
      formula_.imply({was}, next);
    }
  }

  /// That `robot`, which was on `to`, leaves it as the rules ask when another comes in from `from`.
  Lit gives_way(RobotId robot, int step, Cell from, Cell to) const {
    if (problem_.rules == validator::RuleSet::Classic) return !at_[step][robot][from];
    const Cell onward{2 * to.row - from.row, 2 * to.col - from.col};
    return problem_.floor.is_open(onward) ? at_[step][robot][onward] : kFalse;
  }

  const PathProblem& problem_;
  std::vector<Cell> cells_;
  PerRobot<int> deadlines_;
  Formula formula_;
  std::vector<PerRobot<core::PerCell<Lit>>> at_;  // by step
};

}  // namespace

CheapestPaths cheapest_paths(const PathProblem& problem, PathCost measure, int most, const Limits& limits) {
  const core::Distances distances(problem.floor);
  PerRobot<int> alone;
  for (const RobotId robot : problem.starts.ids())
    alone.push_back(distances.between(problem.starts[robot], problem.goals[robot]));
  if (std::ranges::max(alone) >= core::kUnreached) return {Result::Infeasible};
  const bool sum = measure == PathCost::SumOfCosts;
  const int least = sum ? std::reduce(alone.begin(), alone.end()) : std::ranges::max(alone);

  Session session(limits);
  for (int cost = least; cost <= most; ++cost) {
    PerRobot<int> deadlines;
    for (const int distance : alone) deadlines.push_back(sum ? distance + cost - least : cost);
    PathEncoding encoding(problem, distances, std::move(deadlines));
    if (sum) encoding.limit_sum_of_costs(cost);
    const Decision decision = session.decide({}, encoding.formula());
    if (decision.answer == Answer::Sat) return {Result::Optimal, cost, encoding.states(decision.model)};
    if (decision.answer == Answer::Unknown) return {};
  }
  return {Result::Infeasible};
}

}  // namespace gridproof::proofs
