#include <gmock/gmock.h>

#include "gridproof/core/arrange/room.hpp"
#include "gridproof/core/controller.hpp"
#include "gridproof/tests/core/planners/plans.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::core {
namespace {

const PlanOptions kRetrieval{Phases::Retrieval};

TEST(Floors, PlansThePapersGridAlikeWhenItIsWrittenAsAFloor) {
  const std::string rest = R"("robots": 2, "arrival": [1, 2, 3, 4, 5, 6], "departure": [4, 5, 6, 1, 2, 3], )";
  const Instance grid =
      parsed(R"({"rows": 2, "cols": 3, )" + rest + R"("arrangement": [[1, 2, 3], [4, 5, 6]]})");
  const Instance floor = parsed(R"({"floor": ["...", "...", "DDD"], )" + rest +
                                R"("arrangement": [[1, 2, 3], [4, 5, 6], [null, null, null]]})");
  EXPECT_EQ(valid_plan(grid).planned.trace.phases, valid_plan(floor).planned.trace.phases);
}

Instance corridor_with_a_bay(int robots) {
  return parsed(R"({"floor": ["...-D", "#---#"], "arrival": [1, 2, 3], "departure": [3, 2, 1], "robots": )" +
                std::to_string(robots) +
                R"(, "arrangement": [[1, 2, 3, null, null], [null, null, null, null, null]]})");
}

TEST(Floors, PlansDirectlyWithTheMostRobotsThatTheConditionAllows) {
  ASSERT_EQ(most_robots_sure_to_work(corridor_with_a_bay(4)), 4);
  EXPECT_EQ(valid_plan(corridor_with_a_bay(4)).relocations(), 0);
}

TEST(Floors, CarriesInHopsPastTheConditionAndIsUndecidedWithNoRoomAtAll) {
  EXPECT_GT(valid_plan(corridor_with_a_bay(6)).relocations(), 0);
  EXPECT_TRUE(std::holds_alternative<Undecided>(plan(corridor_with_a_bay(8))));
}

TEST(Floors, LetsLoadsPassByASidingAndNeverCallsACorridorImpossible) {
  const std::string rest = R"("robots": 1, "departure": [1, 2], "arrangement": [[1, 2, null, null])";
  EXPECT_GT(valid_plan(parsed(R"({"floor": ["...O", "#-##"], )" + rest + ", [null, null, null, null]]}"),
                       kRetrieval)
                .relocations(),
            0);
  const Outcome<Planned> stuck = plan(parsed(R"({"floor": ["...O"], )" + rest + "]}"), kRetrieval);
  EXPECT_THAT(std::get<Undecided>(stuck).reason, ::testing::HasSubstr("load \"1\" is shut in"));
}

TEST(Floors, ARobotThatIsWalledInCostsNoTime) {
  const auto makespans = [](std::optional<Pose> walled_in) {
    Instance instance = arranged(
        {.robots = 2,
         .floor = Floor::from_lines(std::vector<std::string>{"....#-", "....##", "....##", "DDDD##"})});
    instance.robots = {Pose{{2, 0}, Heading::South}, Pose{{2, 3}, Heading::South}};
    if (walled_in) instance.robots.push_back(*walled_in);
    const validator::Verdict verdict = valid_plan(instance).verdict;
    return verdict.phases[0].makespan + verdict.phases[1].makespan;
  };
  EXPECT_LE(makespans(Pose{{0, 5}, Heading::South}), 1.1 * makespans(std::nullopt));
}

TEST(Floors, IsNoSlowerWithMoreRobotsAtFewDocks) {
  const auto makespan = [](int robots) {
    std::vector<std::string> lines(6, "............");
    lines.insert(lines.end(), {"------------", "#II##I#OO#O#"});
    Instance instance = arranged({.robots = robots, .floor = Floor::from_lines(lines)});
    return valid_plan(instance, kRetrieval).verdict.phases.front().makespan;
  };
  EXPECT_LT(makespan(16), makespan(6));
}

TEST(Floors, ThePapersPlannerRefusesOthersByName) {
  EXPECT_THROW(plan(corridor_with_a_bay(1), {.planner = {Planner::Prioritized}}), InputError);
}

TEST(Trucks, TakesATrucksLoadsInTheOrderThatNeedsNoRelocation) {
  const Instance instance = parsed(
      R"({"rows": 3, "cols": 1, "robots": 1, "departure": [[1, 2, 3]], "arrangement": [[1], [2], [3]]})");
  for (const Planner planner : {Planner::Lookahead, Planner::Prioritized})
    EXPECT_EQ(valid_plan(instance, {Phases::Retrieval, {planner}, 1}).relocations(), 0);
}

int retrieval_makespan(const Instance& instance, std::optional<int> notice) {
  const Checked checked = valid_plan(instance, {.phases = Phases::Retrieval, .notice = notice});
  return checked.verdict.phases.front().makespan;
}

TEST(ShortNotice, CostsLittleWhereTheForecastIsNearlyRight) {
  const Instance instance = arranged({.rows = 12, .cols = 16, .robots = 12, .robustness = 3, .perturb = 3});
  EXPECT_LT(retrieval_makespan(instance, 1), 1.6 * retrieval_makespan(instance, std::nullopt));
  EXPECT_EQ(valid_plan(instance, {.notice = 1}).relocations(), 0);
}

TEST(ShortNotice, CostsAtMostAQuarterMoreOnThePapersLargestGrid) {
  int short_notice = 0;
  int long_notice = 0;
  for (std::uint64_t seed = 1; seed <= 2; ++seed) {
    const Instance instance =
        arranged({.rows = 30, .cols = 30, .robots = 30, .robustness = 6, .perturb = 6, .seed = seed});
    short_notice += retrieval_makespan(instance, 1);
    long_notice += retrieval_makespan(instance, std::nullopt);
  }
  EXPECT_LE(short_notice, 1.25 * long_notice);
}

TEST(ShortNotice, ServesAnOrderThatBetraysAForecastWhichWasRightSoFar) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    Instance instance = arranged({.rows = 6, .cols = 8, .robots = 6, .seed = seed});
    instance.actual_departure = instance.departure;
    std::reverse(instance.actual_departure->begin() + 12, instance.actual_departure->end());
    EXPECT_GT(retrieval_makespan(instance, 1), instance.loads.count());
  }
}

}  // namespace
}  // namespace gridproof::core
