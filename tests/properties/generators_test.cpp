#include <gtest/gtest.h>

#include <rapidcheck/Random.h>
#include <rapidcheck/Show.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Operations.h>

#include <algorithm>
#include <set>

#include "gridproof/properties/generators/arbitrary.hpp"
#include "gridproof/properties/generators/exhaustive.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::properties {
namespace {

/// The slow twin of `grow`: floods the floor afresh for each load.
bool floods_out(core::Grid floor, const CellOrder& order, int k) {
  for (int rank = 0; rank < std::ssize(order); ++rank) {
    std::set<Cell> closed(order.begin() + std::max(0, rank - k), order.end());
    CellOrder reached{order[rank]};
    for (std::size_t i = 0; i < reached.size() && reached.back().row != floor.io_row(); ++i) {
      for (const Heading heading : core::kHeadings) {
        const Cell next = core::ahead(reached[i], heading);
        if (floor.contains(next) && closed.insert(next).second) reached.push_back(next);
        if (reached.back().row == floor.io_row()) break;
      }
    }
    if (reached.back().row != floor.io_row()) return false;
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
  ASSERT_TRUE(floods_out(blueprint.floor, reversed(blueprint.arrival), 0));
  ASSERT_TRUE(floods_out(blueprint.floor, blueprint.departure, blueprint.robustness));
  ASSERT_TRUE(std::ranges::is_permutation(blueprint.arrival, blueprint.departure));
  const CellOrder actual = blueprint.actual_departure.value_or(blueprint.departure);
  ASSERT_TRUE(std::ranges::is_permutation(actual, blueprint.departure));
  if (domain.departures == Departures::Bounded) {
    ASSERT_LE(reach_of(blueprint.departure, actual), blueprint.robustness);
  }
  std::set<Cell> starts;
  for (const Pose pose : instance.robots)
    ASSERT_TRUE(blueprint.floor.contains(pose.cell) && starts.insert(pose.cell).second);
}

const std::vector<Domain> kDomains{
    {},
    {.min_rows = 3, .max_rows = 5, .min_cols = 4, .max_robots = 2, .full_only = true, .default_starts = true},
    {.max_cells = 20, .max_robustness = 1, .departures = Departures::Any},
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
    seen["a robot a column"] += large && made.robots.count() == made.floor.cols;
    seen["one row"] += made.floor.rows == 1;
    seen["one column"] += made.floor.cols == 1;
    seen["first in, first out"] += large && made.arrival == made.departure;
    seen["last in, first out"] += large && made.arrival == reversed(made.departure);
    seen["part-full"] += large && std::ssize(made.departure) < made.floor.rows * made.floor.cols;
    seen["on the I/O row"] += made.robots.front().cell.row == made.floor.io_row();
    seen["perturbed to the limit"] += large && made.robustness >= 2 && made.actual_departure &&
                                      reach_of(made.departure, *made.actual_departure) == made.robustness;
  }
  for (const auto& [corner, count] : seen) EXPECT_GE(count, kDraws / 25) << corner;
}

TEST(Growth, SpiralsWindBetweenWalls) {
  const core::Grid floor{5, 5};
  core::Random random(1);
  const CellOrder order = grow(floor, front_first(floor), 0, chooser(Growth::Spiral, floor, random)).value();
  const CellOrder corridor{{4, 0}, {3, 0}, {2, 0}, {1, 0}, {0, 0}, {0, 1}, {0, 2}, {0, 3},
                           {0, 4}, {1, 4}, {2, 4}, {3, 4}, {3, 3}, {3, 2}, {2, 2}};
  EXPECT_EQ(CellOrder(order.begin(), order.begin() + std::ssize(corridor)), corridor);
}

TEST(Growth, ReachesEveryBoundedPerturbation) {
  const core::Grid floor{1, 5};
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
