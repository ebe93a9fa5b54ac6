#include <gmock/gmock.h>

#include "gridproof/core/controller.hpp"
#include "gridproof/tests/core/planners/plans.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::core {
namespace {

Instance busy_day(int fill_percent) {
  return generate({.rows = 8,
                   .cols = 12,
                   .robots = 4,
                   .loads = 400,
                   .truck = 6,
                   .stream = StreamShape{20'000, fill_percent}});
}

TEST(Streams, RelocatesFarLessThanTheRuleOfLanes) {
  const Instance instance = busy_day(85);
  EXPECT_LT(2 * valid_plan(instance).relocations(),
            valid_plan(instance, {.planner = {.placement = Placement::Lanes}}).relocations());
}

TEST(Streams, FinishesOnAFullFloorWithAnyForesight) {
  for (const int foresight : {0, 7, kDefaultForesight})
    EXPECT_GT(valid_plan(busy_day(100), {.foresight = foresight}).verdict.phases.front().makespan, 10'000);
}

TEST(Streams, HasALoadOnTheDockWhenItIsDueAndWritesIdleTimeAsACount) {
  const Checked checked = valid_plan(parsed(R"({"rows": 3, "cols": 2, "robots": 1, "arrival": [1],
      "release": [5], "departure": [1], "due": [90000000]})"));
  const validator::PhaseReport& report = checked.verdict.phases.front();
  EXPECT_EQ(report.wait->max, 0);
  EXPECT_EQ(report.lateness->max, 0);
  EXPECT_LT(to_json(checked.planned.trace).size(), 1000U);
}

TEST(Streams, LetsAnArrivalWaitForRoomOrNamesTheLoadThatIsStuck) {
  const std::string site =
      R"({"rows": 1, "cols": 2, "robots": 1, "arrival": [1, 2, 3], "release": [1, 1, 1], )";
  EXPECT_GT(valid_plan(parsed(site + R"("departure": [1], "due": [500]})")).verdict.phases.front().wait->max,
            400);
  EXPECT_THAT(std::get<Undecided>(plan(parsed(site + R"("departure": [], "due": []})"))).reason,
              ::testing::HasSubstr("no cell was found for load \"3\""));
}

TEST(Streams, LetsAnArrivalWaitWhoseDockReachesNoFreeCell) {
  const Instance instance = parsed(R"({"floor": [".#.", "D#O"], "robots": 2, "arrival": ["A", "B"],
      "release": [1, 20], "departure": ["A", "B"], "due": [60, 100]})");
  EXPECT_GT(valid_plan(instance).verdict.phases.front().wait->max, 30);
}

TEST(Streams, SendsALaterLoadOfTheBatchStraightThroughAFullFloor) {
  const Instance instance = parsed(R"({"rows": 1, "cols": 2, "robots": 1, "arrangement": [["A", "B"]],
      "arrival": ["X", "Y"], "release": [10, 10], "departure": ["Y", "A"], "due": [20, 30]})");
  EXPECT_EQ(valid_plan(instance).relocations(), 0);
}

TEST(Streams, NamesTheLoadWhoseJobFailed) {
  const Instance instance = parsed(R"({"rows": 1, "cols": 2, "robots": 4, "arrangement": [["A", "B"]],
      "arrival": ["X"], "release": [100], "departure": ["A"], "due": [5]})");
  EXPECT_THAT(std::get<Undecided>(plan(instance)).reason, ::testing::EndsWith("a path for load \"A\""));
}

class LiveStream : public ::testing::Test {
 protected:
  /// The steps of the pushes and receipts until the controller only waits.
  std::vector<std::pair<int, LoadId>> events() {
    std::vector<std::pair<int, LoadId>> seen;
    while (const std::optional<Step> busy = controller_.next_busy_step()) {
      controller_.skip_to(*busy);
      const Commands commands = std::get<Commands>(controller_.step());
      for (const LoadId load : commands.conveyor) seen.emplace_back(commands.step.value, load);
    }
    return seen;
  }

  static constexpr LoadId kStock{0};
  static constexpr LoadId kNew{1};
  StreamController controller_{parsed(R"({"rows": 2, "cols": 2, "robots": 1, "departure": [], "due": [],
      "arrangement": [["OLD", null], [null, null]]})")};
};

TEST_F(LiveStream, ServesLoadsThatTheInstanceNeverNamed) {
  EXPECT_THAT(events(), ::testing::IsEmpty());
  controller_.announce(kNew, Step{100});
  EXPECT_THAT(events(), ::testing::ElementsAre(std::pair(100, kNew)));
  controller_.call({&kNew, 1}, Step{1000});
  controller_.call({&kStock, 1}, Step{2000});
  EXPECT_THAT(events(), ::testing::ElementsAre(std::pair(1000, kNew), std::pair(2000, kStock)));
  EXPECT_TRUE(controller_.done());
}

TEST_F(LiveStream, RefusesNewsThatContradictsWhatItKnowsAndChangesNothing) {
  EXPECT_THROW(controller_.announce(kStock, Step{1}), InputError);
  EXPECT_THROW(controller_.call(std::array{kStock, kNew}, Step{1}), InputError);
  EXPECT_THROW(controller_.call(std::array{kStock, kStock}, Step{1}), InputError);
  EXPECT_THAT(events(), ::testing::IsEmpty());
  controller_.announce(kNew, Step{10});
  EXPECT_THROW(controller_.announce(LoadId{2}, Step{9}), InputError);
  controller_.call({&kStock, 1}, Step{50});
  EXPECT_THROW(controller_.call({&kNew, 1}, Step{49}), InputError);
  EXPECT_THAT(events(), ::testing::ElementsAre(std::pair(10, kNew), std::pair(50, kStock)));
}

}  // namespace
}  // namespace gridproof::core
