#include "gridproof/core/planners/lookahead/tours.hpp"

#include <gtest/gtest.h>

#include "gridproof/core/planners/shared/provisional.hpp"
#include "plans.hpp"

namespace gridproof::core {
namespace {

constexpr int kRobots = 5;
constexpr int kJobs = 24;

Site full_site() {
  const Instance instance = arranged({.rows = 8, .cols = 12, .robots = kRobots});
  return {demand_of(instance, Phase::Retrieval), Search::Tuned};
}

/// Jobs in groups of four that may go in any order, all of them pressed for time.
Tours drawn_tours(const Site& site, std::uint64_t seed) {
  Random random(seed);
  Tours tours(site, Phase::Retrieval, kJobs);
  tours.refresh(site);
  for (int id = 0; id < kJobs; ++id) {
    const Cell from{random.below(8), random.below(12)};
    Job job = tours.job(id, from, site.distances().nearest_outbound(from), site.distances());
    const auto due = static_cast<float>(3 * id + random.below(10));
    job.terms = {.order = id / 4, .due = due, .urgency = 0.05F, .deadline = due + 20};
    tours.add(job);
  }
  return tours;
}

float cost_of(const Tours& tours) {
  float cost = 0;
  for (int robot = 0; robot < kRobots; ++robot) cost += tours.of(RobotId{robot}).cost();
  return cost;
}

TEST(Tours, EachExchangeGainsAndKeepsEveryJobInOrder) {
  const Site site = full_site();
  int exchanges = 0;
  for (std::uint64_t seed = 1; seed <= 50; ++seed) {
    Tours tours = drawn_tours(site, seed);
    for (int id = 0; id < kJobs; ++id) {
      const float before = cost_of(tours);
      if (!tours.improve(id)) continue;
      ++exchanges;
      ASSERT_LT(cost_of(tours), before);
    }
    for (int id = 0; id < kJobs; ++id) {
      const std::vector<Job>& jobs = tours.of(tours.robot_of(id)).jobs;
      ASSERT_EQ(std::ranges::count(jobs, id, &Job::id), 1);
      ASSERT_TRUE(std::ranges::is_sorted(jobs, {}, [](const Job& job) { return job.terms.order; }));
    }
  }
  EXPECT_GT(exchanges, 100);
}

TEST(Tours, TheQuickEstimateOfADelayIsNeverTooHigh) {
  const Site site = full_site();
  const Tours tours = drawn_tours(site, 1);
  for (int robot = 0; robot < kRobots; ++robot) {
    const Tour& tour = tours.of(RobotId{robot});
    ASSERT_GT(tour.size(), 1);
    for (int delay = -30; delay <= 30; delay += 5) {
      Progress progress = tour.before(1);
      progress.state += delay;
      const float exact = tour.finish(progress, tour, 1, kBoundless);
      EXPECT_LE(tour.least_cost(progress, 1), exact + 0.01F);
      if (delay == 0) {
        EXPECT_NEAR(tour.least_cost(progress, 1), exact, 0.01F);
      }
    }
  }
}

TEST(Drives, GoRoundARobotThatWaitsBeneathALoadUnlessThereIsNoOtherWay) {
  for (const int cols : {2, 1}) {
    Instance instance = generate({.rows = 4, .cols = cols, .family = Family::Lifo});
    adopt(instance, std::get<Arranged>(arrange(instance)));
    instance.robots = {Pose{{3, 0}, Heading::North}, Pose{{1, 0}, Heading::North}};
    Site site(demand_of(instance, Phase::Retrieval), Search::Tuned);
    const Cell goal{cols == 2 ? 0 : 1, 0};
    ASSERT_TRUE(try_drive(site, RobotId{0}, goal));
    EXPECT_EQ(site.fleet.parking(RobotId{1}), (Cell{cols == 2 ? 1 : 0, 0}));
  }
}

}  // namespace
}  // namespace gridproof::core
