#include "gridproof/proofs/plans/work_bound.hpp"

#include <algorithm>
#include <map>

#include "gridproof/proofs/solver/tally.hpp"

namespace gridproof::proofs {
namespace {

class WorkEncoder {
 public:
  WorkEncoder(Formula& formula, const Problem& problem, const Prices& prices)
      : formula_(formula), problem_(problem), prices_(prices) {
    for (const LoadId load : problem.instance.loads.ids())
      by_level_after_[prices.level_after(load)].push_back(load);
  }

  void require_of_all_robots(const State& state, int steps_left) {
    std::vector<Tally> robots;
    for (const RobotId robot : state.robots.ids()) robots.push_back(in_hand(state, robot, 1));
    PerLoad<Lit> untouched;
    for (const LoadState& load : state.loads) untouched.push_back(load.untouched);
    require_at_most(robots, untouched, state.robots.count() * steps_left);
  }

  /// `carries` says which loads are the robot's.
  void require_of_robot(const State& state, RobotId robot, const PerLoad<Lit>& carries, int steps_gone,
                        int steps_left) {
    PerLoad<Lit> to_lift;
    PerLoad<Lit> lifted;
    for (const LoadId load : carries.ids()) {
      to_lift.push_back(formula_.all({carries[load], state.loads[load].untouched}));
      lifted.push_back(formula_.all({carries[load], !state.loads[load].untouched}));
    }
    require_at_most({in_hand(state, robot, 1), final_fall(to_lift)}, to_lift, steps_left);
    require_at_most({in_hand(state, robot, -1)}, lifted,
                    steps_gone - prices_.level(problem_.instance.robots[robot]));
  }

 private:
  /// `terms`, with the untouched price of each `counted` load, come to at most `most`.
  void require_at_most(const std::vector<Tally>& terms, const PerLoad<Lit>& counted, int most) {
    const Tally sum = Tally::sum(formula_, terms, most + 1);
    std::vector<Tally> loads;
    for (const LoadId load :
         problem_.arrivals.empty() ? problem_.instance.effective_departure() : problem_.arrivals)
      loads.emplace_back(counted[load], prices_.untouched(load));
    require_sum_at_most(formula_, sum, Tally::sum(formula_, loads, most + 1 - sum.least()), most);
  }

  /// How far below 0 the robot's last drop must leave it.
  Tally final_fall(const PerLoad<Lit>& to_lift) {
    Tally fall;
    if (by_level_after_.begin()->first == 0) return fall;
    Lit some_higher = kFalse;
    const Lit some = formula_.any(to_lift);
    for (auto group = by_level_after_.rbegin(); group != by_level_after_.rend(); ++group) {
      fall.raise(formula_, {some, !some_higher}, -group->first);
      Lits as_high{some_higher};
      for (const LoadId load : group->second) as_high.push_back(to_lift[load]);
      some_higher = formula_.any(as_high);
    }
    fall.order(formula_);
    return fall;
  }

  /// `value` is the least that a robot has in hand wherever the three hold.
  struct Case {
    Lit place, heading, cargo;
    int value;
  };

  /// Adds `by_cell`, which covers `cargo` in one row and heading. A clause that names no column and no load
  /// says most of it, and lets Z3 learn facts that hold for all of them.
  static void add_row(std::vector<Case>& cases, Lit row, Lit cargo, const std::vector<Case>& by_cell) {
    if (by_cell.empty()) return;
    const int least = std::ranges::min(by_cell, {}, &Case::value).value;
    cases.push_back({row, by_cell.front().heading, cargo, least});
    std::ranges::copy_if(by_cell, std::back_inserter(cases), [&](const Case& c) { return c.value > least; });
  }

  /// `sign` x the robot's level, or the price of the load that it carries.
  Tally in_hand(const State& state, RobotId robot, int sign) {
    const Floor& floor = problem_.floor;
    const RobotState& is = state.robots[robot];
    std::vector<Case> cases;
    for (int heading = 0; heading < 4; ++heading) {
      const Lit faces = is.heading[heading];
      for (int row = 0; row < floor.rows(); ++row) {
        std::vector<Case> empty;
        std::vector<Case> laden;
        for (int col = 0; col < floor.cols(); ++col) {
          if (!floor.is_open({row, col})) continue;
          const int cell = floor.index({row, col});
          empty.push_back({is.on[cell], faces, !is.laden, sign * prices_.level(cell, heading)});
          for (const LoadId load : state.loads.ids()) {
            laden.push_back({is.on[cell], faces, state.loads[load].held_by[robot],
                             sign * prices_.carried(load, cell, heading)});
          }
        }
        add_row(cases, is.row[row], !is.laden, empty);
        add_row(cases, is.row[row], is.laden, laden);
      }
    }
    Tally work(std::ranges::min(cases, {}, &Case::value).value);
    for (const Case& c : cases) work.raise(formula_, {c.place, c.heading, c.cargo}, c.value);
    work.order(formula_);
    return work;
  }

  Formula& formula_;
  const Problem& problem_;
  const Prices& prices_;
  std::map<int, std::vector<LoadId>> by_level_after_;
};

/// Which robot carries each load, in a direct plan.
PerRobot<PerLoad<Lit>> assign_carriers(Formula& formula, const Instance& instance, const Timeline& timeline) {
  PerRobot<PerLoad<Lit>> carries(instance.robots.size());
  for (const LoadId load : instance.loads.ids()) {
    Lits carriers;
    for (const RobotId robot : carries.ids()) {
      carriers.push_back(formula.variable("carries", index_of(robot), index_of(load)));
      carries[robot].push_back(carriers.back());
      for (const State& state : timeline.states)
        formula.imply({state.loads[load].held_by[robot]}, {carriers.back()});
    }
    formula.exactly_one(carriers);
  }
  return carries;
}

}  // namespace

int WorkBound::least_makespan() const {
  const Instance& instance = problem_.instance;
  if (instance.loads.empty()) return 0;
  int work = 0;
  for (const LoadId load : instance.loads.ids()) work += prices_.untouched(load);
  for (const Pose& pose : instance.robots) work += prices_.level(pose);
  const int robots = std::max(1, instance.robots.count());
  return (std::max(work, 0) + robots - 1) / robots + (problem_.departures.empty() ? 0 : 1);
}

void WorkBound::require(Formula& formula, const Timeline& timeline) const {
  if (problem_.instance.loads.empty()) return;
  const int deadline = timeline.horizon() - (problem_.departures.empty() ? 0 : 1);
  WorkEncoder encoder(formula, problem_, prices_);
  // In a direct plan the robots' own sums imply the joint one, and serve Z3 far better after state 0.
  for (int t = 0; t <= (problem_.relocations ? deadline : std::min(deadline, 0)); ++t) {
    encoder.require_of_all_robots(timeline.states[t], deadline - t);
  }
  if (problem_.relocations) return;
  const PerRobot<PerLoad<Lit>> carries = assign_carriers(formula, problem_.instance, timeline);
  for (int t = 0; t <= deadline; ++t) {
    for (const RobotId robot : carries.ids()) {
      encoder.require_of_robot(timeline.states[t], robot, carries[robot], t, deadline - t);
    }
  }
}

}  // namespace gridproof::proofs
