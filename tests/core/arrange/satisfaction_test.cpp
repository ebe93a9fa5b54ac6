#include "gridproof/core/arrange/satisfaction.hpp"

#include <gtest/gtest.h>

#include <climits>
#include <map>

#include "definitions.hpp"
#include "gridproof/core/arrange/room.hpp"
#include "gridproof/core/floor/distances.hpp"

namespace gridproof::core {
namespace {

struct Case {
  Floor floor;
  Arrangement arrangement;
  Order order;
};

/// Half are full. Earlier loads tend to stand nearer a dock, so that both answers are common.
Case draw_case(Random& random, int longest_side, int most_loads) {
  const Floor floor = by_definition::random_floor(random, longest_side);
  std::vector<Cell> cells = floor.storage_cells();
  random.shuffle(cells);
  const int count =
      std::min(most_loads, random.chance(0.5) ? int(cells.size()) : random.between(0, cells.size()));
  cells.resize(count);
  const Distances distances(floor);
  std::ranges::stable_sort(cells, {}, [&](Cell cell) { return distances.to_outbound(cell); });
  const Order order = random_order(count, random);
  Arrangement arrangement(count);
  for (int rank = 0; rank < count; ++rank) arrangement[order[rank]] = cells[rank];
  return {floor, arrangement, perturbed(order, random.below(3 * floor.cols()), random)};
}

Instance instance_of(const Case& drawn) {
  Instance instance{.loads = numbered_loads(drawn.order.size()),
                    .arrival = Order(drawn.order.rbegin(), drawn.order.rend()),
                    .departure = drawn.order,
                    .arrangement = drawn.arrangement};
  set_floor(instance, drawn.floor);
  return instance;
}

Order loads(std::initializer_list<int> numbers) {
  Order order;
  for (const int number : numbers) order.push_back(LoadId{number});
  return order;
}

TEST(Satisfaction, AgreesWithTheDefinition) {
  Random random(1);
  std::map<bool, int> answers;
  for (int run = 0; run < 1500; ++run) {
    const auto [floor, arrangement, order] = draw_case(random, 5, 25);
    const bool expected = by_definition::satisfies(floor, arrangement, order);
    ASSERT_EQ(satisfies_departure(floor, arrangement, order), expected) << run;
    ASSERT_EQ(largest_robustness(floor, arrangement, order).has_value(), expected) << run;
    ASSERT_EQ(!first_blocked_departure(floor, arrangement, order), expected) << run;
    ++answers[expected];
  }
  EXPECT_GT(std::min(answers[false], answers[true]), 200);
}

TEST(Satisfaction, EachArrivalNeedsAWayFromItsOwnDock) {
  Random random(7);
  std::map<bool, int> answers;
  for (int run = 0; run < 1500; ++run) {
    const auto [floor, arrangement, order] = draw_case(random, 5, 25);
    const Order arrival(order.rbegin(), order.rend());
    int place = 0;
    while (place < std::ssize(arrival) && by_definition::way_in(floor, arrangement, arrival, place)) ++place;
    const bool expected = place == std::ssize(arrival);
    ASSERT_EQ(satisfies_arrival(floor, arrangement, arrival), expected) << run;
    const std::optional<Blocked> blocked = first_blocked_arrival(floor, arrangement, arrival);
    ASSERT_TRUE(expected ? !blocked : blocked.value().load == arrival[place]) << run;
    ++answers[expected];
  }
  EXPECT_GT(std::min(answers[false], answers[true]), 200);
}

TEST(Satisfaction, ATruckLeavesInItsBestOrder) {
  Random random(8);
  int gained = 0;
  for (int run = 0; run < 400; ++run) {
    const Case drawn = draw_case(random, 3, 5);
    const auto& [floor, arrangement, order] = drawn;
    Instance instance = instance_of(drawn);
    for (int left = order.size(); left > 0; left -= instance.trucks.back()) {
      instance.trucks.push_back(random.between(1, left));
    }
    std::optional<int> least;
    for (const Order& other : by_definition::all_orders(order)) {
      if (!by_definition::is_relisting(order, other, instance.trucks)) continue;
      const auto longest = by_definition::longest(by_definition::way_out, floor, arrangement, other);
      if (longest && (!least || longest < least)) least = longest;
    }
    ASSERT_EQ(satisfies_departure(floor, arrangement, order, instance.trucks), least.has_value()) << run;
    ASSERT_EQ(longest_way(instance, Phases::Retrieval), least) << run;
    const Order listed = relisted(floor, arrangement, order, instance.trucks);
    ASSERT_TRUE(by_definition::is_relisting(order, listed, instance.trucks)) << run;
    gained += least && !satisfies_departure(floor, arrangement, order) ? 1 : 0;
  }
  EXPECT_GT(gained, 20);
}

TEST(Room, TheLongestWayAgreesWithTheDefinition) {
  Random random(9);
  for (int run = 0; run < 1500; ++run) {
    const Case drawn = draw_case(random, 6, 36);
    const Instance instance = instance_of(drawn);
    using namespace by_definition;
    const auto in = longest(way_in, drawn.floor, drawn.arrangement, *instance.arrival);
    const auto out = longest(way_out, drawn.floor, drawn.arrangement, instance.departure);
    ASSERT_EQ(longest_way(instance, Phases::Storage), in) << run;
    ASSERT_EQ(longest_way(instance), in && out ? std::max(in, out) : std::nullopt) << run;
  }
}

TEST(Room, OnlyAConnectedFloorIsSureToWork) {
  const auto sure = [](const std::string& line) {
    return most_robots_sure_to_work(instance_of({Floor::from_lines({line}), {{0, 1}}, loads({0})}));
  };
  EXPECT_EQ(sure("D.--"), 3);
  EXPECT_EQ(sure("D.#-"), std::nullopt);
}

TEST(Robustness, AgreesWithTryingEveryPerturbation) {
  Random random(2);
  std::map<bool, int> answers;
  for (int run = 0; run < 200; ++run) {
    const auto [floor, arrangement, order] = draw_case(random, 3, 6);
    const int k = random.between(1, 3);
    const bool expected = by_definition::is_robust(floor, arrangement, order, k);
    ASSERT_EQ(is_robust(floor, arrangement, order, k), expected) << run;
    ASSERT_EQ(!first_blocked_departure(floor, arrangement, order, k), expected) << run;
    ++answers[expected];
  }
  EXPECT_GT(std::min(answers[false], answers[true]), 30);
}

TEST(Robustness, TheLargestIsTheLastThatHolds) {
  Random random(3);
  for (int run = 0; run < 1500; ++run) {
    const auto [floor, arrangement, order] = draw_case(random, 6, 36);
    const std::optional<int> largest = largest_robustness(floor, arrangement, order);
    if (!largest) continue;
    const bool allows_any_order = *largest >= std::ssize(order) - 1;
    ASSERT_TRUE(is_robust(floor, arrangement, order, *largest)) << run;
    ASSERT_EQ(is_robust(floor, arrangement, order, *largest + 1), allows_any_order) << run;
    ASSERT_EQ(is_robust(floor, arrangement, order, INT_MAX), allows_any_order) << run;
  }
}

TEST(Blocked, RemovingAllTheBlockersFreesTheLoadAndNoFewerWillDo) {
  Random random(4);
  for (int run = 0; run < 1000; ++run) {
    const auto [floor, arrangement, order] = draw_case(random, 5, 25);
    const int k = random.below(3);
    const std::optional<Blocked> blocked = first_blocked_departure(floor, arrangement, order, k);
    if (!blocked) continue;
    const int rank = std::ranges::find(order, blocked->load) - order.begin();
    std::set<Cell> present = by_definition::cells_of(arrangement, order, rank - k, order.size());
    const auto is_free = [&](const Floor& on, Cell cell) {
      return by_definition::way(on, cell, on.outbound_docks(), present).has_value();
    };
    if (blocked->blockers.empty()) present.clear();
    for (const LoadId blocker : blocked->blockers) {
      ASSERT_FALSE(is_free(floor, arrangement[blocked->load])) << run;
      ASSERT_EQ(present.erase(arrangement[blocker]), 1U) << run;
    }
    ASSERT_EQ(is_free(floor, arrangement[blocked->load]), !blocked->blockers.empty()) << run;
  }
}

TEST(Blocked, NamesTheFirstInTimeAndItsBlockersFromTheOutside) {
  const Floor column = Floor::grid(3, 1);
  const Arrangement from_the_front{{2, 0}, {1, 0}, {0, 0}};
  EXPECT_FALSE(first_blocked_departure(column, from_the_front, loads({0, 1, 2})));
  const Blocked leaving = first_blocked_departure(column, from_the_front, loads({2, 1, 0})).value();
  EXPECT_EQ(leaving.load, LoadId{2});
  EXPECT_EQ(leaving.blockers, loads({0, 1}));
  const Blocked arriving = first_blocked_arrival(column, from_the_front, loads({0, 1, 2})).value();
  EXPECT_EQ(arriving.load, LoadId{1});
  EXPECT_EQ(arriving.blockers, loads({0}));
}

}  // namespace
}  // namespace gridproof::core
