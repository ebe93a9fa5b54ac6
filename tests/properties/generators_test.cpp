#include <gtest/gtest.h>

#include <rapidcheck/Random.h>
#include <rapidcheck/Show.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rapidcheck/shrinkable/Operations.h>

#include <algorithm>
#include <set>

#include "gridproof/properties/generators/arbitrary.hpp"
#include "gridproof/properties/generators/exhaustive.hpp"
#include "gridproof/properties/generators/floors.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/properties/generators/room.hpp"
#include "gridproof/properties/generators/timetables.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::properties {
namespace {

Case shrink(const Case& failing, const Domain& domain, const std::function<bool(const Case&)>& fails) {
  const auto next_steps = [&](const Case& from) { return simpler_cases(from, domain); };
  return rc::shrinkable::findLocalMin(rc::shrinkable::shrinkRecur(failing, next_steps), fails).first;
}

/// The slow twin of `grow`: floods the floor afresh for each load.
bool floods_out(const Floor& floor, const CellOrder& order, int k) {
  core::Flood flood(floor);
  for (int rank = 0; rank < std::ssize(order); ++rank) {
    const std::set<Cell> closed(order.begin() + std::max(0, rank - k), order.end());
    const auto is_clear = [&](Cell cell) { return !closed.contains(cell); };
    if (!flood.from(order[rank]).spread(is_clear, [&](Cell cell) { return floor.is_outbound(cell); }))
      return false;
  }
  return true;
}

/// The farthest apart in `planned` of two loads that have changed order.
int reach_of(const CellOrder& planned, const CellOrder& actual) {
  int latest = 0;
  int reach = 0;
  for (const Cell cell : actual) {
    const int rank = static_cast<int>(std::ranges::find(planned, cell) - planned.begin());
    latest = std::max(latest, rank);
    reach = std::max(reach, latest - rank);
  }
  return reach;
}

void expect_sound(const Instance& instance, const Domain& domain) {
  const Blueprint blueprint = blueprint_of(instance);
  ASSERT_TRUE(fits(instance, domain));
  ASSERT_TRUE(is_usable(blueprint.floor));
  ASSERT_TRUE(longest_way_in(blueprint.floor, blueprint.arrival));
  ASSERT_TRUE(longest_way_out(blueprint.floor, blueprint.departure, blueprint.trucks));
  if (blueprint.trucks.empty() || blueprint.robustness > 0) {
    ASSERT_TRUE(floods_out(blueprint.floor, blueprint.departure, blueprint.robustness));
  }
  ASSERT_EQ(read_instance(TextFile{"instance.json", to_json(instance)}), instance) << to_json(instance);
  ASSERT_TRUE(std::ranges::is_permutation(blueprint.arrival, blueprint.departure));
  const CellOrder actual = blueprint.actual_departure.value_or(blueprint.departure);
  ASSERT_TRUE(std::ranges::is_permutation(actual, blueprint.departure));
  if (domain.departures == ActualOrder::Bounded) {
    ASSERT_LE(reach_of(blueprint.departure, actual), blueprint.robustness);
  }
  std::set<Cell> starts;
  for (const Pose pose : instance.robots)
    ASSERT_TRUE(blueprint.floor.is_open(pose.cell) && starts.insert(pose.cell).second);
}

const std::vector<Domain> kDomains{
    {},
    {.min_rows = 3, .max_rows = 5, .min_cols = 4, .max_robots = 2, .full_only = true, .default_starts = true},
    {.max_cells = 20, .max_robustness = 1, .departures = ActualOrder::Any},
    {.max_cells = 20, .wider = kWholeModel},
    {.max_cells = 12, .full_only = true, .wider = kSites, .floors_only = true},
};

TEST(Generators, DrawOnlyValidInstancesOfTheDomain) {
  for (const Domain& domain : kDomains) {
    for (int index = 0; index < 300; ++index) {
      ASSERT_NO_FATAL_FAILURE(expect_sound(draw_case(domain, 1, index).instance, domain)) << index;
    }
  }
}

TEST(Generators, ShrinkOnlyToValidInstancesOfTheDomain) {
  core::Random random(1);
  for (const Domain& domain : kDomains) {
    for (int index = 0; index < 25; ++index) {
      shrink(draw_case(domain, 2, index), domain, [&](const Case& tried) {
        expect_sound(tried.instance, domain);
        return !HasFailure() && random.chance(0.1);
      });
    }
  }
}

TEST(Generators, ShrinkToTheSmallestInstanceThatFails) {
  const auto fails = [](const Case& tried) {
    return tried.instance.rows >= 2 && tried.instance.robots.size() >= 3;
  };
  for (int index = 0; index < 30; ++index) {
    const Case drawn = draw_case({}, 3, index);
    if (!fails(drawn)) continue;
    const Instance least = shrink(drawn, {}, fails).instance;
    EXPECT_EQ(std::tuple(least.rows, least.cols, least.loads.count(), least.robustness),
              std::tuple(2, 3, 0, 0));
    EXPECT_EQ(least.robots, default_robots(2, 3, 3));
  }
}

TEST(Generators, ShrinkAndPrintAsRapidCheckValues) {
  const rc::Shrinkable<Case> drawn = cases({.min_rows = 2})(rc::Random(1));
  const Case least = rc::shrinkable::findLocalMin(drawn, [](const Case&) { return true; }).first;
  EXPECT_EQ(std::pair(least.instance.rows, least.instance.cols), std::pair(2, 1));
  EXPECT_NE(rc::toString(least).find(R"("rows": 2)"), std::string::npos);
}

TEST(Generators, GiveTheSameCaseForTheSameSeedAndIndex) {
  EXPECT_EQ(draw_case({}, 7, 5).instance, draw_case({}, 7, 5).instance);
  EXPECT_NE(draw_case({}, 7, 5).salt, draw_case({}, 7, 6).salt);
  EXPECT_NE(draw_case({}, 7, 5).salt, draw_case({}, 8, 5).salt);
}

using Key = std::tuple<CellOrder, CellOrder, int>;

Key key_of(const Case& made) {
  const Blueprint blueprint = blueprint_of(made.instance);
  return {blueprint.arrival, blueprint.departure, blueprint.robots.count()};
}

TEST(Generators, ReachEveryInstanceOfATinyGrid) {
  const Enumeration all({2, 2}, {.full_only = true});
  std::set<Key> unseen;
  for (std::int64_t index = 0; index < all.size(); ++index) unseen.insert(key_of(all[index]));
  const Domain domain{.min_rows = 2, .max_rows = 2, .min_cols = 2, .max_cols = 2, .full_only = true};
  for (int index = 0; index < 50'000 && !unseen.empty(); ++index)
    unseen.erase(key_of(draw_case(domain, 4, index)));
  EXPECT_TRUE(unseen.empty()) << unseen.size();
}

TEST(Generators, FavourTheHardCorners) {
  std::map<std::string, int> seen;
  constexpr int kDraws = 1000;
  for (int index = 0; index < kDraws; ++index) {
    const Blueprint made = blueprint_of(draw_case({}, 5, index).instance);
    const bool large = made.departure.size() >= 12;
    seen["a robot a column"] += large && made.robots.count() == made.floor.cols();
    seen["one row"] += made.floor.rows() == 2;
    seen["one column"] += made.floor.cols() == 1;
    seen["first in, first out"] += large && made.arrival == made.departure;
    seen["last in, first out"] += large && made.arrival == reversed(made.departure);
    seen["part-full"] += large && std::ssize(made.departure) < made.floor.storage_count();
    seen["on the I/O row"] += made.floor.is_inbound(made.robots.front().cell);
    seen["perturbed to the limit"] += large && made.robustness >= 2 && made.actual_departure &&
                                      reach_of(made.departure, *made.actual_departure) == made.robustness;
  }
  for (const auto& [corner, count] : seen) EXPECT_GE(count, kDraws / 25) << corner;
}

TEST(Generators, FavourHardFloors) {
  std::map<std::string, int> seen;
  constexpr int kDraws = 500;
  for (int index = 0; index < kDraws; ++index) {
    const Blueprint made = blueprint_of(draw_case({.wider = kSites, .floors_only = true}, 5, index).instance);
    const Floor& floor = made.floor;
    int dead_ends = 0;
    for (const Cell cell : floor.storage_cells()) {
      int ways = 0;
      core::for_each_neighbour(floor, cell, [&](Cell) { ++ways; });
      dead_ends += ways == 1;
    }
    const bool large = made.departure.size() >= 6;
    seen["dead ends"] += dead_ends >= 3;
    seen["one dock"] += large && floor.open_count() == floor.storage_count() + 1;
    seen["docks that face each other"] += large && floor.inbound_docks().back().row == 0 &&
                                          floor.outbound_docks().front().row == floor.rows() - 1;
    seen["trucks listed in an order that is not satisfied"] += !floods_out(floor, made.departure, 0);
    seen["as many robots as there is room for"] += large && made.robots.count() == room_for_robots(made);
  }
  for (const auto& [corner, count] : seen) EXPECT_GE(count, kDraws / 25) << corner;
}

TEST(Generators, ShrinkAFloorToWhatMatters) {
  const Domain domain{.wider = kSites, .floors_only = true};
  const auto fails = [](const Case& tried) {
    return !tried.instance.trucks.empty() && floor_of(tried.instance).open_count() >= 4;
  };
  int shrunk = 0;
  for (int index = 0; index < 30; ++index) {
    const Case drawn = draw_case(domain, 3, index);
    if (!fails(drawn)) continue;
    ++shrunk;
    const Instance least = shrink(drawn, domain, fails).instance;
    EXPECT_EQ(std::pair(least.loads.count(), least.robots.count()), std::pair(2, 1));
    EXPECT_LE(floor_of(least).open_count(), 6) << to_json(least);
  }
  EXPECT_GE(shrunk, 3);
}

TEST(Room, IsTheOpenCellsLessTheLongestWayAndOneMore) {
  // The way from the dock to the far cell is the whole corridor, and the side cell is left for a second
  // robot.
  const Blueprint corridor{
      .floor = Floor::from_lines({"D...", "#.##"}), .arrival = {{0, 3}}, .departure = {{0, 3}}};
  EXPECT_EQ(room_for_robots(corridor), 2);
  EXPECT_FALSE(longest_way_out(corridor.floor, {{0, 3}, {0, 2}}, {}));
  EXPECT_EQ(longest_way_out(corridor.floor, {{0, 3}, {0, 2}}, {2}), 4);
}

TEST(Timetables, AnotherFutureKeepsAllThatIsKnown) {
  const auto known_of = [](const Instance& instance, Step known) {
    std::vector<std::tuple<Step, Step, Step>> loads;
    for (const Blueprint made = blueprint_of(instance); const Visit& visit : made.stream->visits) {
      if (visit.release <= known)
        loads.emplace_back(visit.release, visit.due, std::min(visit.actual_due, known + 1));
    }
    return loads;
  };
  core::Random random(1);
  int changed = 0;
  for (int index = 0; index < 100; ++index) {
    const Domain domain{.max_cells = 12, .wider = kWholeModel, .streams_only = true};
    const Instance instance = draw_case(domain, 6, index).instance;
    Blueprint other = blueprint_of(instance);
    const Step known{random.between(1, 30)};
    other.stream = with_other_future(*other.stream, known, other.floor.storage_count(), random);
    ASSERT_NO_FATAL_FAILURE(expect_sound(instance_of(other), domain));
    EXPECT_EQ(known_of(instance_of(other), known), known_of(instance, known));
    changed += instance_of(other) != instance;
  }
  EXPECT_GE(changed, 40);
}

TEST(GrowthStyle, SpiralsWindBetweenWalls) {
  const Floor floor = Floor::grid(5, 5);
  core::Random random(1);
  const CellOrder order =
      grow(floor, front_first(floor), 0, chooser(GrowthStyle::Spiral, floor, random)).value();
  const CellOrder corridor{{4, 0}, {3, 0}, {2, 0}, {1, 0}, {0, 0}, {0, 1}, {0, 2}, {0, 3},
                           {0, 4}, {1, 4}, {2, 4}, {3, 4}, {3, 3}, {3, 2}, {2, 2}};
  EXPECT_EQ(CellOrder(order.begin(), order.begin() + std::ssize(corridor)), corridor);
}

TEST(GrowthStyle, ReachesEveryBoundedPerturbation) {
  const Floor floor = Floor::grid(1, 5);
  const CellOrder planned = front_first(floor);
  CellOrder actual = planned;
  do {
    for (int k = 0; k < 5; ++k) {
      EXPECT_EQ(is_perturbation(floor, planned, actual, k), reach_of(planned, actual) <= k);
    }
  } while (std::ranges::next_permutation(actual).found);
}

TEST(Enumeration, ListsEachInstanceOnce) {
  // On a full 2 x 2 grid an order starts with one of 2 front loads; either free load may follow, then either.
  EXPECT_EQ(Enumeration({2, 2}, {.full_only = true}).size(), 8 * 8 * 2);
  // A single column has one order for each set of cells, and a single row has every order.
  EXPECT_EQ(Enumeration({6, 1}, {}).size(), 64);
  EXPECT_EQ(Enumeration({1, 6}, {.full_only = true}).size(), 720 * 720 * 6);

  const Enumeration all({2, 2}, {});
  std::set<Key> keys;
  for (std::int64_t index = 0; index < all.size(); ++index) {
    expect_sound(all[index].instance, {});
    keys.insert(key_of(all[index]));
  }
  EXPECT_EQ(std::ssize(keys), all.size());
  EXPECT_THROW(Enumeration({1, 7}, {}), InputError);
}

}  // namespace
}  // namespace gridproof::properties
