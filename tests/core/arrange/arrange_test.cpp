#include "gridproof/core/arrange/arrange.hpp"

#include <gmock/gmock.h>

#include "definitions.hpp"
#include "gridproof/core/arrange/lanes/exchanger.hpp"
#include "gridproof/core/arrange/lanes/sweep.hpp"
#include "gridproof/core/arrange/paper/stormr.hpp"
#include "gridproof/core/arrange/satisfaction.hpp"

namespace gridproof::core {
namespace {

using ::testing::HasSubstr;
using Rows = std::vector<std::vector<int>>;

constexpr std::array kArrangers{Arranger::Auto, Arranger::Stormr, Arranger::Rstormr};

Instance drawn(int rows, int cols, int k, std::uint64_t seed, std::optional<int> loads = {}) {
  return generate({.rows = rows, .cols = cols, .loads = loads, .robustness = k, .seed = seed});
}

/// Loads are numbered from 1 in order of departure.
Instance with_arrivals(int rows, int cols, int k, const std::vector<int>& last_first) {
  Instance instance = drawn(rows, cols, k, 1, last_first.size());
  std::transform(last_first.rbegin(), last_first.rend(), instance.arrival->begin(),
                 [](int number) { return LoadId{number - 1}; });
  return instance;
}

Rows rows_from_the_front(const Instance& instance, const Arrangement& arrangement) {
  Rows rows(instance.rows, std::vector<int>(instance.cols));
  for (const LoadId load : arrangement.ids()) {
    rows[instance.rows - 1 - arrangement[load].row][arrangement[load].col] = index_of(load) + 1;
  }
  return rows;
}

int depth_of(const Instance& instance, const Arranged& arranged) {
  return arranged.arrangement.empty() ? 0 : instance.rows - std::ranges::min(arranged.arrangement).row;
}

bool serves(const Instance& instance, const Arrangement& arrangement) {
  const Floor floor = floor_of(instance);
  return is_robust(floor, arrangement, instance.departure, instance.robustness) &&
         satisfies_arrival(floor, arrangement, *instance.arrival);
}

bool solves(const Instance& instance, const ArrangeOptions& options = {}) {
  const Outcome<Arranged> outcome = arrange(instance, options);
  return std::holds_alternative<Arranged>(outcome) &&
         serves(instance, std::get<Arranged>(outcome).arrangement);
}

bool exists_by_trying_all(const Instance& instance) {
  std::vector<Cell> cells = floor_of(instance).storage_cells();
  do {
    if (serves(instance, Arrangement(cells.begin(), cells.begin() + instance.loads.count()))) return true;
  } while (std::ranges::next_permutation(cells).found);
  return false;
}

TEST(Stormr, FollowsItsConstruction) {
  // 8, 3 and 12 arrive first. Then 1 and later 5 are both the earliest departure and the latest arrival left.
  const Instance instance = with_arrivals(3, 4, 0, {1, 7, 9, 5, 2, 11, 4, 6, 10, 12, 3, 8});
  const auto arranged = std::get<Arranged>(arrange(instance, {.arranger = Arranger::Stormr}));
  EXPECT_EQ(rows_from_the_front(instance, arranged.arrangement),
            (Rows{{3, 2, 7, 1}, {8, 4, 9, 5}, {12, 6, 11, 10}}));
}

TEST(Stormr, ArrangesEveryOrderOfTwoByThree) {
  Instance instance = drawn(2, 3, 0, 1);
  std::ranges::sort(*instance.arrival);
  do {
    ASSERT_TRUE(solves(instance, {.arranger = Arranger::Stormr}));
  } while (std::ranges::next_permutation(*instance.arrival).found);
}

TEST(Stormr, OnStripsSatisfiesBothOrders) {
  Random random(1);
  for (int run = 0; run < 500; ++run) {
    const int cols = random.between(3, 11);
    const Instance instance = drawn(5, cols, 0, run, random.between(0, 5 * cols));
    const arranging::Orders orders(instance);
    ASSERT_TRUE(serves(instance, orders.arrangement(stormr_on_strips(orders)))) << run;
  }
}

TEST(Rstormr, MakesTheFirstPairOfItsPublishedExample) {
  const Instance instance = with_arrivals(3, 5, 2, {11, 3, 15, 8, 2, 7, 13, 12, 1, 9, 10, 14, 6, 4, 5});
  const auto arranged = std::get<Arranged>(arrange(instance, {.arranger = Arranger::Rstormr}));
  Rows rows = rows_from_the_front(instance, arranged.arrangement);
  for (auto& row : rows) row.resize(2);
  EXPECT_EQ(rows, (Rows{{11, 1}, {15, 4}, {13, 9}}));
}

TEST(Rstormr, AlwaysSucceedsFromThreeKPlusThreeColumns) {
  Random random(2);
  for (int run = 0; run < 1000; ++run) {
    const int k = random.below(5);
    const int rows = random.between(1, 8);
    const int cols = 3 * k + 3 + random.below(4);
    const int loads = run % 2 == 0 ? rows * cols : random.between(0, rows * cols);
    ASSERT_TRUE(solves(drawn(rows, cols, k, run, loads), {.arranger = Arranger::Rstormr})) << run;
  }
}

TEST(Arrange, AnyOrdersOnThreeColumnsOrMoreFitInTheFewestRows) {
  Random random(3);
  for (int run = 0; run < 900; ++run) {
    const int rows = random.between(1, 7);
    const int cols = random.between(3, 9);
    Instance instance =
        drawn(rows, cols, 0, run, run % 2 == 0 ? rows * cols : random.between(0, rows * cols));
    // First in, first out and its reverse are the extremes.
    if (run % 5 < 2) std::ranges::sort(*instance.arrival);
    if (run % 5 == 1) std::ranges::reverse(*instance.arrival);
    const auto arranged = std::get<Arranged>(arrange(instance, {.arranger = kArrangers[run % 3]}));
    const Floor floor = floor_of(instance);
    const Order backwards(instance.arrival->rbegin(), instance.arrival->rend());
    ASSERT_TRUE(by_definition::satisfies(floor, arranged.arrangement, instance.departure)) << run;
    ASSERT_TRUE(by_definition::satisfies(floor, arranged.arrangement, backwards)) << run;
    ASSERT_EQ(depth_of(instance, arranged), (instance.loads.count() + cols - 1) / cols) << run;
    ASSERT_EQ(arranged.robustness, largest_robustness(floor, arranged.arrangement, instance.departure))
        << run;
  }
}

TEST(Arrange, ImpossibleIsNeverWrongAndNarrowFullGridsAreDecided) {
  Random random(4);
  std::array<int, 3> outcomes{};
  for (int run = 0; run < 400; ++run) {
    const int cols = random.between(1, 3);
    const int rows = run % 40 == 0 ? 8 / cols : random.between(1, 6 / cols);
    const int empty = random.chance(0.7) ? 0 : 1;
    const Instance instance = drawn(rows, cols, random.below(cols + empty), run, rows * cols - empty);
    const Outcome<Arranged> outcome = arrange(instance);
    ++outcomes[outcome.index()];
    if (const auto* arranged = std::get_if<Arranged>(&outcome)) {
      ASSERT_TRUE(serves(instance, arranged->arrangement)) << run;
    } else if (std::holds_alternative<Impossible>(outcome)) {
      ASSERT_FALSE(exists_by_trying_all(instance)) << run;
    } else {
      ASSERT_TRUE(cols == 3 || (cols == 2 && empty > 0)) << run;
    }
  }
  EXPECT_GT(std::min(outcomes[0], outcomes[1]), 60);
}

TEST(Arrange, TallGridsOfTwoColumnsAreDecided) {
  for (int seed = 0; seed < 30; ++seed) {
    EXPECT_FALSE(std::holds_alternative<Undecided>(arrange(drawn(200, 2, 0, seed)))) << seed;
  }
}

TEST(Auto, ReachesHalfTheSide) {
  for (const int side : {10, 15, 20, 30}) {
    for (int seed = 1; seed <= 3; ++seed) EXPECT_TRUE(solves(drawn(side, side, side / 2, seed))) << side;
  }
}

TEST(Auto, GivesMoreThanTwoThirdsOfTheLanesToAHighK) { EXPECT_TRUE(solves(drawn(13, 13, 8, 1))); }

TEST(Auto, ReadsNothingButTheGridAndTheTwoOrders) {
  const Instance instance = drawn(9, 10, 3, 1);
  Random random(5);
  const Order renamed = random_order(instance.loads.count(), random);
  Instance other = instance;
  for (LoadId& load : *other.arrival) load = renamed[index_of(load)];
  other.departure = renamed;
  other.actual_departure = perturbed(renamed, 20, random);
  other.robots = default_robots(9, 10, 7);
  const Arrangement first = std::get<Arranged>(arrange(instance)).arrangement;
  const Arrangement second = std::get<Arranged>(arrange(other)).arrangement;
  for (const LoadId load : first.ids()) ASSERT_EQ(first[load], second[renamed[index_of(load)]]);
}

TEST(Auto, KeepsLoadsNearTheirArrivalColumn) {
  const Instance instance = drawn(20, 20, 0, 1);
  const auto mean_distance = [&](Arranger arranger) {
    const Arrangement cells = std::get<Arranged>(arrange(instance, {.arranger = arranger})).arrangement;
    double sum = 0;
    for (int place = 0; place < 400; ++place)
      sum += std::abs(cells[(*instance.arrival)[place]].col - place % 20);
    return sum / 400;
  };
  EXPECT_LT(mean_distance(Arranger::Auto), 1.0);
  EXPECT_GT(mean_distance(Arranger::Stormr), 6.0);
}

TEST(Auto, SeldomPutsALoadRightBehindTheOneThatLeavesBeforeIt) {
  for (const Family family : {Family::Fifo, Family::Runs}) {
    const Instance instance = generate({.rows = 10, .cols = 40, .family = family});
    const Arrangement cells = std::get<Arranged>(arrange(instance)).arrangement;
    int behind = 0;
    for (int rank = 1; rank < 400; ++rank) {
      behind += ahead(cells[instance.departure[rank - 1]], Heading::North) == cells[instance.departure[rank]];
    }
    // An arranger that weighs no waits has over 80.
    EXPECT_LT(behind, 65);
  }
}

TEST(Sweep, StaggeredLanesLetEarlyDeparturesStandDeeper) {
  using namespace arranging;
  const Orders orders(drawn(48, 48, 0, 1));
  const Lanes lanes(orders, shape_within(orders));
  const auto early_depth = [&](bool staggered) {
    Board board(orders, lanes, 0);
    Random random(1);
    EXPECT_TRUE(sweep(board, mixed_directions(lanes, 16, false, random), {.staggered = staggered}, {}));
    const CellsByRank cells = board.placement();
    double depth = 0;
    for (const Cell cell : std::span(cells).first(cells.size() / 5)) depth += 48 - cell.row;
    return depth;
  };
  EXPECT_GT(early_depth(true), 1.1 * early_depth(false));
}

TEST(Auto, OpensAislesOnlyAsFarAsTheRobustnessNeeds) {
  int shallower = 0;
  for (const int k : {2, 8, 1000}) {
    const Instance instance = drawn(20, 6, k, 1, 48);
    const auto arranged = std::get<Arranged>(arrange(instance));
    EXPECT_TRUE(serves(instance, arranged.arrangement));
    EXPECT_GE(arranged.robustness, k);
    EXPECT_GT(depth_of(instance, arranged), shallower);
    shallower = depth_of(instance, arranged);
  }
  EXPECT_EQ(shallower, 12);
}

TEST(Auto, NeedsNoArrivalOrder) {
  Instance instance = drawn(6, 6, 5, 1);
  instance.arrival.reset();
  EXPECT_EQ(std::get<Arranged>(arrange(instance)).robustness, 5);
}

TEST(Exchanger, KnowsWhichLoadsFailAfterAnyExchanges) {
  using namespace arranging;
  const Orders orders(drawn(7, 8, 0, 1, 50));
  const Lanes lanes(orders, shape_within(orders, 7));
  Board board(orders, lanes, 5);
  Random random(6);
  const Directions directions = mixed_directions(lanes, 4, false, random);
  ASSERT_TRUE(sweep(board, directions, {}, {}));
  Exchanger exchanger(board, directions);
  for (int run = 0; run < 2000; ++run) {
    const int tolerance = run % 200 < 10 ? 5000 : 0;
    exchanger.try_swap(board.slot_of(random.below(50)), board.slot_of(random.below(50)), run % 2 == 0,
                       tolerance);
    exchanger.try_splice(lanes.all.front().first + 1, lanes.all.back().first + 2, random.between(1, 4),
                         tolerance);
    ASSERT_THAT(exchanger.failing(),
                ::testing::UnorderedElementsAreArray(Exchanger(board, directions).failing()));
  }
}

TEST(Arrange, SaysWhyARobustnessCannotExist) {
  const Instance instance = with_arrivals(2, 3, 2, {4, 1, 2, 3, 5, 6});
  EXPECT_THAT(std::get<Impossible>(arrange(instance)).reason, HasSubstr("4 loads"));
  EXPECT_EQ(std::get<Arranged>(arrange(instance, {.best_effort = true})).robustness, 1);
  EXPECT_TRUE(solves(with_arrivals(2, 3, 2, {1, 2, 3, 4, 5, 6})));
}

TEST(Arrange, GivesTheBestKReachedAndCanGoOnWithIt) {
  const Instance instance = drawn(12, 12, 9, 1);
  const int settled = std::get<Arranged>(arrange(instance, {Arranger::Rstormr, false, true})).robustness;
  EXPECT_GE(settled, 4);
  EXPECT_THAT(std::get<Undecided>(arrange(instance, {Arranger::Rstormr})).reason,
              HasSubstr("the best k reached is " + std::to_string(settled)));
}

TEST(Arrange, MaximizeGoesPastWhatWasAskedAndPastRstormr) {
  const Instance instance = drawn(9, 9, 1, 1);
  const auto largest = [&](Arranger arranger) {
    return std::get<Arranged>(arrange(instance, {.arranger = arranger, .maximize = true})).robustness;
  };
  EXPECT_GE(largest(Arranger::Rstormr), 3);
  EXPECT_GT(largest(Arranger::Auto), largest(Arranger::Rstormr));
}

TEST(Arrange, ASpentBudgetIsUndecided) {
  const std::atomic<bool> interrupted = true;
  const Instance instance = drawn(9, 9, 1, 1);
  EXPECT_THAT(std::get<Undecided>(arrange(instance, {.budget = Budget{}.within(0)})).reason,
              HasSubstr("time limit"));
  EXPECT_THAT(std::get<Undecided>(arrange(instance, {.budget = {.interrupt = &interrupted}})).reason,
              HasSubstr("interrupted"));
}

}  // namespace
}  // namespace gridproof::core
