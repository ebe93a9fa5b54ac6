#include <gtest/gtest.h>

#include <map>

#include "definitions.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::core {
namespace {

TEST(Random, GivesThePublishedSplitMix64Sequence) {
  Random random(0);
  EXPECT_EQ(random.next(), 0xe220a8397b1dcdafU);
  EXPECT_EQ(random.next(), 0x6e789e6aa1b965f4U);
}

TEST(Generate, DrawsEveryOrderEquallyOften) {
  Random random(5);
  std::map<Order, int> drawn;
  for (int run = 0; run < 6000; ++run) ++drawn[random_order(3, random)];
  ASSERT_EQ(drawn.size(), 6U);
  for (const auto& [order, count] : drawn) EXPECT_NEAR(count, 1000, 120);
}

TEST(Generate, PerturbsByAtMostKAndSometimesByAsMuch) {
  Random random(6);
  for (const int k : {0, 1, 2, 5}) {
    bool reached = k == 0;
    for (int run = 0; run < 30; ++run) {
      const Order order = random_order(30, random);
      const Order changed = perturbed(order, k, random);
      ASSERT_TRUE(by_definition::is_perturbation(order, changed, k));
      reached = reached || !by_definition::is_perturbation(order, changed, k - 1);
    }
    EXPECT_TRUE(reached) << k;
  }
}

TEST(Generate, RefusesWhatDoesNotFit) {
  EXPECT_NO_THROW(generate({.rows = 2, .cols = 3, .robots = 9, .loads = 6}));
  EXPECT_THROW(generate({.floor = Floor::from_lines({"..I"})}), InputError);
  EXPECT_THROW(generate({.rows = 2, .cols = 3, .robots = 10}), InputError);
  EXPECT_THROW(generate({.rows = 2, .cols = 3, .loads = 7}), InputError);
  EXPECT_THROW(generate({.rows = 2001, .cols = 3}), InputError);
}

TEST(Generate, EachFamilyHasItsShape) {
  const auto of = [](Family family) { return generate({.rows = 10, .cols = 13, .family = family}); };
  const Order departure = of(Family::Fifo).departure;
  EXPECT_EQ(of(Family::Fifo).arrival, departure);
  EXPECT_EQ(of(Family::Lifo).arrival, Order(departure.rbegin(), departure.rend()));
  EXPECT_TRUE(by_definition::is_perturbation(departure, *of(Family::NearlyFifo).arrival, 13));
  EXPECT_FALSE(by_definition::is_perturbation(departure, *of(Family::NearlyFifo).arrival, 6));
  const Order runs = *of(Family::Runs).arrival;
  EXPECT_NE(runs, departure);
  for (int place = 0; place < 130; ++place) {
    EXPECT_EQ(index_of(runs[place]), index_of(runs[place - place % 26]) + place % 26);
  }
}

TEST(Generate, TrucksStayWholeWhenTheyChangeOrder) {
  const Instance instance = generate({.rows = 4, .cols = 8, .perturb = 9, .truck = 5});
  EXPECT_EQ(instance.trucks, (Trucks{5, 5, 5, 5, 5, 5, 2}));
  EXPECT_NE(instance.actual_departure, instance.departure);
  for (const Departure& truck : effective_departures(instance)) {
    EXPECT_EQ(index_of(truck.loads.front()) / 5, index_of(truck.loads.back()) / 5);
  }
}

TEST(Generate, AStreamIsWellFormedAndPeaksAtTheFill) {
  for (int run = 0; run < 40; ++run) {
    const Instance instance =
        generate({.robots = 2,
                  .loads = run % 3 == 0 ? std::optional(14) : std::nullopt,
                  .perturb = run % 4,
                  .seed = static_cast<std::uint64_t>(run),
                  .floor = Floor::from_lines({".......", "...#...", ".......", "II---OO"}),
                  .family = static_cast<Family>(run % 5),
                  .stream = StreamShape{.steps = 9000, .fill_percent = 70}});
    // The reader refuses a load that is due before its release.
    ASSERT_EQ(read_instance(decode("stream", to_json(instance))), instance) << run;
    std::map<Step, int> changes;
    for (const Step release : instance.stream->release) ++changes[release];
    for (const Departure& truck : effective_departures(instance))
      changes[truck.due] -= std::ssize(truck.loads);
    int stock = 0;
    int peak = 0;
    for (const auto& [step, change] : changes) peak = std::max(peak, stock += change);
    EXPECT_EQ(peak, 14) << run;
    EXPECT_EQ(stock, 0) << run;
    EXPECT_LE(changes.rbegin()->first.value, 9000) << run;
  }
}

}  // namespace
}  // namespace gridproof::core
