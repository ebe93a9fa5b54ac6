#include "gridproof/core/search/search.hpp"

#include <gtest/gtest.h>

#include "gridproof/core/planners/paper/prioritized.hpp"
#include "gridproof/core/random.hpp"
#include "gridproof/properties/generators/cases.hpp"

namespace gridproof::core {
namespace {

constexpr RobotId kMe{0};
constexpr RobotId kOther{1};
constexpr LoadId kLoad{0};

/// A 2 x 3 grid on which each search must give the same answers.
class EachSearch : public ::testing::TestWithParam<Search> {
 protected:
  void other_robot(Pose start, std::string_view actions) {
    table_.place(kOther, start.cell);
    table_.reserve({kOther, start, Step{0}, actions});
  }
  std::string path(Pose start, std::optional<Haul> haul, Parking parking) {
    const auto found = make_search(GetParam())->find(table_, {kMe, start, Step{0}, haul, std::move(parking)});
    return found ? found->actions : "none";
  }

  Reservations table_{Floor::grid(2, 3)};
};

TEST_P(EachSearch, FollowsInATrain) {
  other_robot({{0, 1}, Heading::East}, "F");
  EXPECT_EQ(path({{0, 0}, Heading::East}, {}, {.cell = Cell{0, 1}}), "F");
}

TEST_P(EachSearch, DoesNotCutInRoundACorner) {
  other_robot({{0, 1}, Heading::South}, "F");
  EXPECT_EQ(path({{0, 0}, Heading::East}, {}, {.cell = Cell{0, 1}}), "WF");
}

TEST_P(EachSearch, DoesNotTurnAwayAsAnotherFollowsItIn) {
  other_robot({{0, 0}, Heading::East}, "F");
  EXPECT_EQ(path({{0, 1}, Heading::South}, {}, {}), "none");
  EXPECT_EQ(path({{0, 1}, Heading::East}, {}, {}), "F");
}

TEST_P(EachSearch, ParksOnlyAfterTheLastReservation) {
  other_robot({{0, 2}, Heading::West}, "WWWWFF");
  EXPECT_EQ(path({{1, 1}, Heading::North}, {}, {.cell = Cell{0, 1}}), "WWWWWWF");
}

TEST_P(EachSearch, LeavesTheCellFreeForThePush) {
  const Haul haul{kLoad, {2, 0}, Cell{1, 0}, true, Step{1}};
  EXPECT_EQ(path({{1, 0}, Heading::South}, haul, {}).substr(0, 3), "WFP");
}

TEST_P(EachSearch, DrivesBeneathALoadOnlyWhenEmpty) {
  for (int col = 0; col < 3; ++col) table_.rest(LoadId{col + 1}, {1, col}, Step{0});
  EXPECT_EQ(path({{0, 0}, Heading::South}, {}, {.cell = Cell{2, 0}}), "FF");
  EXPECT_EQ(path({{0, 0}, Heading::South}, Haul{kLoad, {0, 0}}, {}), "none");
  table_.unrest(LoadId{1}, {1, 0});
  EXPECT_EQ(path({{0, 0}, Heading::South}, Haul{kLoad, {0, 0}}, {}), "PFFD");
}

INSTANTIATE_TEST_SUITE_P(Searches, EachSearch, ::testing::Values(Search::Plain, Search::Tuned));

/// Any errand that a robot of the site could be given, feasible or not.
Errand random_errand(const Site& site, const Instance& instance, Phase phase, Random& random) {
  const auto cell = [&] { return site.floor().cell(random.between(0, site.floor().cell_count() - 1)); };
  Errand errand = site.errand(RobotId{random.between(0, site.fleet.count() - 1)}, std::nullopt);
  if (random.between(0, 1) == 0) errand.parking.cell = cell();
  if (const std::optional<LoadId> load = site.stock.load_at(cell())) {
    errand.haul = site.haul_of(*load, random.between(0, 1) == 0 ? std::nullopt : std::optional(cell()));
  } else if (phase == Phase::Storage) {
    errand.haul = {LoadId{instance.loads.count()},
                   {instance.rows, cell().col},
                   cell(),
                   true,
                   site.now() + random.between(1, 9)};
  }
  return errand;
}

TEST(TunedSearch, ArrivesWithThePlainOneOnThePlannersOwnTables) {
  const auto plain = make_plain_search();
  const auto tuned = make_tuned_search();
  Random random(1);
  int found = 0;
  int failed = 0;
  const auto compare = [&](Dispatcher& planner, const Instance& instance, Phase phase) {
    for (int step = 0; !planner.done(); ++step) {
      planner.step();
      if (step % 8 != 0) continue;
      Errand errand = random_errand(planner.site(), instance, phase, random);
      const std::optional<Path> slow = plain->find(planner.site().table, errand);
      const std::optional<Path> fast = tuned->find(planner.site().table, errand);
      ASSERT_EQ(fast.has_value(), slow.has_value());
      ++(slow ? found : failed);
      if (slow) {
        ASSERT_EQ(fast->actions.size(), slow->actions.size());
      }
      errand.hindsight = 1;
      ASSERT_EQ(tuned->find(planner.site().table, errand).has_value(), slow.has_value());
    }
  };
  for (int index = 0; index < 120; ++index) {
    const Instance instance = properties::draw_case({.max_rows = 5, .max_cols = 5}, 1, index).instance;
    compare(*prioritized_storage(demand_of(instance, Phase::Storage), Search::Tuned), instance,
            Phase::Storage);
    const auto retrieval = prioritized_retrieval(demand_of(instance, Phase::Retrieval), Search::Tuned);
    for (const LoadId load : instance.departure) retrieval->call({&load, 1}, Step{});
    compare(*retrieval, instance, Phase::Retrieval);
  }
  EXPECT_GT(found, 200);
  EXPECT_GT(failed, 200);
}

}  // namespace
}  // namespace gridproof::core
