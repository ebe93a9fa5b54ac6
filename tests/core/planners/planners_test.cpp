#include <gtest/gtest.h>

#include "gridproof/core/controller.hpp"
#include "gridproof/core/planners/shared/dispatcher.hpp"
#include "gridproof/properties/generators/cases.hpp"
#include "gridproof/tests/core/planners/plans.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::core {
namespace {

class EachPlanner : public ::testing::TestWithParam<Planner> {
 protected:
  static PlanOptions options(Phases phases = Phases::Both) { return {phases, {.planner = GetParam()}}; }
};

TEST_P(EachPlanner, PlansThousandsOfSatisfyingArrangementsDirectly) {
  std::int64_t moved_aside = 0;
  for (int index = 0; index < 2000; ++index) {
    Instance instance = properties::draw_case({}, 2, index).instance;
    if (index % 2 == 0 && instance.robots.count() < instance.cols) {
      instance.robots = default_robots(instance.rows, instance.cols, instance.cols);
    }
    const Checked checked = valid_plan(instance, options());
    ASSERT_EQ(checked.relocations(), 0) << to_json(instance);
    moved_aside += checked.planned.effort.front().counts.robots_moved_aside;
  }
  if (GetParam() == Planner::Prioritized) {
    EXPECT_GT(moved_aside, 0);
  }
}

TEST_P(EachPlanner, ServesAnyDepartureOrderOnTwoOrMoreColumns) {
  const properties::Domain domain{
      .max_rows = 7, .min_cols = 2, .max_cols = 5, .departures = properties::ActualOrder::Any};
  std::int64_t relocations = 0;
  for (int index = 0; index < 300; ++index) {
    PlanOptions online = options(Phases::Retrieval);
    if (index % 2 == 0) online.notice = 1 + index % 3;
    const Checked checked = valid_plan(properties::draw_case(domain, 3, index).instance, online);
    ASSERT_EQ(checked.planned.effort[0].counts.relocations, checked.verdict.phases[0].relocations);
    relocations += checked.verdict.phases[0].relocations;
  }
  EXPECT_GT(relocations, 0);
}

TEST_P(EachPlanner, LetsABlockerWaitOnTheIoRowRatherThanRelocateIt) {
  const Instance instance = parsed(R"({"rows": 2, "cols": 2, "robots": 1, "departure": [1, 2, 3, 4],
      "arrangement": [[3, 4], [1, 2]], "actual_departure": [3, 1, 2, 4]})");
  EXPECT_EQ(valid_plan(instance, options(Phases::Retrieval)).relocations(), 0);
}

TEST_P(EachPlanner, CallsABlockedSingleColumnImpossible) {
  Instance instance =
      parsed(R"({"rows": 2, "cols": 1, "robots": 1, "departure": [1, 2], "arrangement": [[2], [1]]})");
  valid_plan(instance, options(Phases::Retrieval));
  instance.actual_departure = Order{instance.departure[1], instance.departure[0]};
  EXPECT_TRUE(std::holds_alternative<Impossible>(plan(instance, options(Phases::Retrieval))));
}

TEST_P(EachPlanner, ActsAlikeUntilADifferenceIsRevealed) {
  constexpr int kNotice = 5;
  constexpr int kFirstDifference = 20;
  const Instance one = arranged({.rows = 6, .cols = 6, .robots = 4, .robustness = 2, .perturb = 2});
  Instance other = one;
  std::reverse(other.actual_departure->begin() + kFirstDifference, other.actual_departure->end());
  PlanOptions online = options();
  online.notice = kNotice;
  const Trace a = valid_plan(one, online).planned.trace;
  const Trace b = valid_plan(other, online).planned.trace;

  EXPECT_EQ(a.phases[0], b.phases[0]);
  EXPECT_NE(a.phases[1], b.phases[1]);
  const auto alike = static_cast<std::size_t>(a.phases[1].conveyor[kFirstDifference - kNotice].step.value);
  const auto start = [&](std::string actions) { return actions.append(alike, 'W').substr(0, alike); };
  for (const RobotId robot : one.robots.ids()) {
    EXPECT_EQ(start(a.phases[1].actions[robot]), start(b.phases[1].actions[robot]));
  }
}

TEST_P(EachPlanner, PlansWithThePlainSearchToo) {
  PlanOptions plain = options();
  plain.planner.search = Search::Plain;
  EXPECT_EQ(valid_plan(arranged({.rows = 4, .cols = 4, .robots = 4}), plain).relocations(), 0);
}

TEST_P(EachPlanner, PlansAWideGridWithFewRobots) {
  EXPECT_EQ(valid_plan(arranged({.rows = 3, .cols = 150, .robots = 2}), options()).relocations(), 0);
}

TEST_P(EachPlanner, WaitsWhileNothingIsRevealed) {
  const Instance instance = arranged({.rows = 2, .cols = 3, .robots = 2});
  RetrievalController controller(instance, options().planner);
  EXPECT_EQ(std::get<Commands>(controller.step()).robots, PerRobot<Action>(2, Action::Wait));
  controller.reveal(instance.departure[0]);
  EXPECT_NE(std::get<Commands>(controller.step()).robots, PerRobot<Action>(2, Action::Wait));
  EXPECT_THROW(controller.reveal(instance.departure[0]), InputError);
  EXPECT_THROW(controller.reveal(LoadId{6}), InputError);
  EXPECT_FALSE(controller.done());
}

TEST_P(EachPlanner, ResumesStorageAfterWholeBatches) {
  const Instance instance = arranged({.rows = 3, .cols = 3, .robots = 2});
  StorageController controller(instance, options().planner, 2);
  Order pushed;
  while (!controller.done()) {
    const Commands commands = std::get<Commands>(controller.step());
    pushed.insert(pushed.end(), commands.conveyor.begin(), commands.conveyor.end());
  }
  EXPECT_TRUE(std::is_permutation(pushed.begin(), pushed.end(), instance.arrival->begin() + 6,
                                  instance.arrival->end()));
  EXPECT_THROW(StorageController(instance, {}, 4), InputError);
}

INSTANTIATE_TEST_SUITE_P(Planners, EachPlanner, ::testing::Values(Planner::Prioritized, Planner::Lookahead));

/// The mean makespan and distance of each phase on 10 x 10 with 10 robots.
std::array<double, 4> means(Planner planner, Arranger arranger) {
  constexpr int kSeeds = 50;
  std::array<double, 4> sums{};
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const Instance instance = arranged({.rows = 10, .cols = 10, .robots = 10, .seed = seed}, arranger);
    const validator::Verdict verdict = valid_plan(instance, {.planner = {planner}}).verdict;
    for (const int phase : {0, 1}) {
      sums[phase] += 1.0 * verdict.phases[phase].makespan / kSeeds;
      sums[2 + phase] += 1.0 * verdict.phases[phase].distance / kSeeds;
    }
  }
  return sums;
}

TEST(Prioritized, ReproducesThePapersMostCrowdedSmallRow) {
  const auto [storage, retrieval, storage_distance, retrieval_distance] =
      means(Planner::Prioritized, Arranger::Stormr);
  EXPECT_NEAR(storage / 312.02, 1, 0.04);
  EXPECT_NEAR(retrieval / 282.26, 1, 0.04);
  EXPECT_NEAR(storage_distance / 1886.80, 1, 0.05);
  EXPECT_NEAR(retrieval_distance / 1508.44, 1, 0.05);
}

TEST(Lookahead, BeatsThatRowByAFifth) {
  const std::array<double, 4> ours = means(Planner::Lookahead, Arranger::Auto);
  EXPECT_LT(ours[0], 0.8 * 312.02);
  EXPECT_LT(ours[1], 0.8 * 282.26);
}

TEST(Plan, RefusesWhatAProgramBuiltWrongly) {
  const Instance good = arranged({.rows = 2, .cols = 3, .robots = 2});
  valid_plan(good, {});
  const std::vector<std::function<void(Instance&)>> faults{
      [](Instance& i) { i.arrangement.reset(); },
      [](Instance& i) { i.arrangement->front() = i.arrangement->back(); },
      [](Instance& i) { i.arrangement->front().row = 2; },
      [](Instance& i) { i.arrival.reset(); },
      [](Instance& i) { i.arrival->front() = LoadId{6}; },
      [](Instance& i) { i.departure.pop_back(); },
      [](Instance& i) { i.actual_departure = Order(6, LoadId{0}); },
      [](Instance& i) { i.robots.clear(); },
      [](Instance& i) { i.robots.front() = i.robots.back(); },
      [](Instance& i) { i.cols = 0; },
  };
  for (const auto& fault : faults) {
    Instance bad = good;
    fault(bad);
    EXPECT_THROW(plan(bad), InputError);
  }
  EXPECT_THROW(plan(good, {.notice = 0}), InputError);
}

TEST(Plan, StopsAndSaysWhereWhenAPlannerMakesNoProgress) {
  class Stuck final : public Dispatcher {
    using Dispatcher::Dispatcher;
    void dispatch() override {}
  };
  Stuck planner(demand_of(parsed(R"({"rows": 1, "cols": 2, "robots": 1, "arrival": [7], "departure": [7],
      "arrangement": [[null, 7]]})"),
                          Phase::Storage),
                Search::Tuned);
  EXPECT_EQ(std::get<Undecided>(planner.step()).reason,
            "storage made no progress at step 1: no robot found a path for load \"7\"");
}

}  // namespace
}  // namespace gridproof::core
