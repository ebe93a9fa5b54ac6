#include "gridproof/core/improve/branch.hpp"

#include <algorithm>

#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/core/planners/lookahead/lookahead.hpp"

namespace gridproof::core {
namespace {

/// The steps of one stretch. Forks share the stretches before them.
struct Stretch {
  std::shared_ptr<const Stretch> earlier;
  std::vector<Commands> steps;
};

class PlannerBranch final : public Branch {
 public:
  PlannerBranch(const Instance& instance, std::unique_ptr<Lookahead> planner)
      : instance_(instance),
        planner_(std::move(planner)),
        trucks_(std::make_shared<std::vector<Departure>>(effective_departures(instance))) {}
  PlannerBranch(const PlannerBranch& other)
      : instance_(other.instance_),
        planner_(other.planner_->clone()),
        trucks_(other.trucks_),
        revealed_(other.revealed_),
        past_(other.past_) {}

  std::unique_ptr<Branch> fork(std::uint64_t seed, int noise) const override {
    auto branch = std::make_unique<PlannerBranch>(*this);
    branch->planner_->vary(seed, noise);
    return branch;
  }

  bool advance(int loads, const Budget& budget) override {
    Stretch stretch{past_, {}};
    while (!planner_->done() && (loads >= instance_.loads.count() || committed() < loads)) {
      if (budget.spent()) return false;
      if (!is_storing()) reveal();
      Outcome<Commands> step = planner_->step();
      if (!std::holds_alternative<Commands>(step)) return false;
      stretch.steps.push_back(std::get<Commands>(std::move(step)));
    }
    past_ = std::make_shared<Stretch>(std::move(stretch));
    return true;
  }

  int committed() const override {
    return is_storing() ? planner_->arrivals().next() : planner_->departures().next();
  }

  double cost() const override {
    const Site& site = planner_->site();
    if (planner_->done()) return site.now().value;
    double spent = 0;
    for (const RobotId robot : site.fleet.ids()) {
      // A robot deep in the grid still owes the way back.
      spent += site.fleet.free_at(robot).value + depth(site.fleet.free_pose(robot).cell);
    }
    return spent / useful_work();
  }

  PhasePlan plan() const override {
    const std::string waiting(planner_->site().now().value, letter_of(Action::Wait));
    PhasePlan plan{planner_->phase(), PerRobot<std::string>(instance_.robots.size(), waiting), {}};
    for (const Stretch* stretch = past_.get(); stretch != nullptr; stretch = stretch->earlier.get()) {
      for (const Commands& commands : stretch->steps) {
        for (const RobotId robot : commands.robots.ids()) {
          plan.actions[robot][commands.step.value - 1] = letter_of(commands.robots[robot]);
        }
        for (const LoadId load : commands.conveyor) plan.conveyor.push_back({commands.step, load});
      }
    }
    return tidied(std::move(plan));
  }

 private:
  bool is_storing() const { return planner_->phase() == Phase::Storage; }

  int depth(Cell cell) const {
    const Distances& distances = planner_->site().distances();
    return is_storing() ? distances.to_inbound(cell) : distances.to_outbound(cell);
  }

  /// The planner commits to all that it is told, so it is told no more than it needs to plan well.
  void reveal() {
    const Departures& departures = planner_->departures();
    const int known = departures.gone() + default_notice(instance_);
    for (; revealed_ < trucks_->size() && departures.called() < known; ++revealed_) {
      planner_->call((*trucks_)[revealed_].loads, Step{});
    }
  }

  /// What the hauls so far would take on an empty floor, there and back. Branches differ in which they are.
  double useful_work() const {
    constexpr int kHandlingAndTurns = 6;
    const Site& site = planner_->site();
    std::int64_t work = 1;
    for (int rank = 0; rank < instance_.loads.count(); ++rank) {
      const LoadId load = is_storing() ? planner_->arrivals()[rank].load : LoadId{rank};
      if (site.has_lift_left(load)) continue;
      const Cell home = (*instance_.arrangement)[load];
      const int way =
          is_storing() ? site.distances().between(home, planner_->arrivals().dock(rank)) : depth(home);
      work += 2 * way + kHandlingAndTurns;
    }
    return static_cast<double>(work);
  }

  const Instance& instance_;
  std::unique_ptr<Lookahead> planner_;
  std::shared_ptr<const std::vector<Departure>> trucks_;
  std::size_t revealed_ = 0;
  std::shared_ptr<const Stretch> past_;
};

}  // namespace

std::unique_ptr<Branch> Branch::start(const Instance& instance, Phase phase) {
  const auto planner = phase == Phase::Storage ? lookahead_storage : lookahead_retrieval;
  return std::make_unique<PlannerBranch>(instance, planner(demand_of(instance, phase), Search::Tuned));
}

}  // namespace gridproof::core
