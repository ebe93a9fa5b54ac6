// The arranger off the paper's grid.
#include <gmock/gmock.h>

#include "definitions.hpp"
#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/repair.hpp"
#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::core {
namespace {

using Lines = std::vector<std::string>;

/// `rows` lines of storage between `above` and `below`.
Floor hall(int rows, const Lines& above, const Lines& below) {
  Lines lines = above;
  lines.resize(lines.size() + rows, std::string(below.front().size(), '.'));
  lines.insert(lines.end(), below.begin(), below.end());
  return Floor::from_lines(lines);
}

Floor transposed(const Floor& floor) {
  Lines lines(floor.cols());
  for (int index = 0; index < floor.cell_count(); ++index) {
    lines[floor.cell(index).col] += static_cast<char>(floor.at(floor.cell(index)));
  }
  return Floor::from_lines(lines);
}

bool admits(const Instance& instance, const Arrangement& arrangement) {
  return by_definition::longest(by_definition::way_in, floor_of(instance), arrangement, *instance.arrival)
      .has_value();
}

bool any_arrangement_satisfies(const Instance& instance) {
  const Floor floor = floor_of(instance);
  std::vector<Cell> cells = floor.storage_cells();
  do {
    const Arrangement arrangement(cells.begin(), cells.begin() + instance.loads.count());
    if (satisfies_arrival(floor, arrangement, *instance.arrival) &&
        satisfies_departure(floor, arrangement, instance.departure, instance.trucks)) {
      return true;
    }
  } while (std::ranges::next_permutation(cells).found);
  return false;
}

TEST(Floors, FullHallsAreArrangedWhateverTheOrdersAndTheSideOfTheDocks) {
  const std::string docks(10, 'D');
  const std::vector<Floor> floors{
      hall(2, {"..........", "..#....#..", "..........", "..........", "..#....#.."}, {docks}),
      hall(4, {".....#####", ".....#####", ".....#####"}, {docks}),
      hall(8, {docks}, {docks}),
      hall(6, {}, {"----------", "#I#I##O#O#"}),
      hall(3, {"..........", "..........", "..........", "----------"}, {docks}),
      hall(2, {"..........", "..........", "..........", "...####...", "...####..."}, {docks}),
      hall(7, {}, {"###DDDD###"})};
  for (std::size_t run = 0; run < 5 * floors.size(); ++run) {
    const Floor& floor = floors[run / 5];
    const Instance instance = generate({.seed = run,
                                        .floor = run % 2 == 0 ? floor : transposed(floor),
                                        .family = static_cast<Family>(run % 5)});
    const Outcome<Arranged> outcome = arrange(instance);
    ASSERT_TRUE(std::holds_alternative<Arranged>(outcome)) << run;
    const Arrangement& arrangement = std::get<Arranged>(outcome).arrangement;
    EXPECT_TRUE(admits(instance, arrangement)) << run;
    EXPECT_TRUE(by_definition::satisfies(floor_of(instance), arrangement, instance.departure)) << run;
  }
}

TEST(Floors, SpareCellsBecomeAislesWhereTheDocksNeedThem) {
  for (const Floor& floor : {hall(9, {}, {"####D####"}), hall(9, {"IIIIIIIII"}, {"OOOOOOOOO"})}) {
    const Instance instance = generate({.loads = 45, .robustness = 6, .floor = floor});
    const auto arranged = std::get<Arranged>(arrange(instance));
    EXPECT_TRUE(admits(instance, arranged.arrangement));
    EXPECT_TRUE(is_robust(floor, arranged.arrangement, instance.departure, 6));
  }
}

TEST(Floors, EveryAnswerOnARandomFloorIsTrue) {
  Random random(1);
  std::map<std::string, int> answers;
  for (std::uint64_t run = 0; run < 600; ++run) {
    const Floor floor = by_definition::random_floor(random, run % 2 == 0 ? 3 : 5);
    if (floor.storage_count() == 0) continue;
    const int loads = floor.storage_count() - (random.chance(0.5) ? 0 : random.below(floor.storage_count()));
    const Instance instance =
        generate({.loads = loads, .seed = run, .floor = floor, .truck = 1 << random.below(3)});
    try {
      if (floor.storage_count() <= 6 && std::holds_alternative<Impossible>(arrange(instance))) {
        ASSERT_FALSE(any_arrangement_satisfies(instance)) << run;
        ++answers["impossible"];
      }
      const Outcome<Arranged> outcome = arrange(instance, {.best_effort = true});
      if (const auto* proof = std::get_if<Impossible>(&outcome)) {
        ASSERT_THAT(proof->reason, ::testing::HasSubstr("walls close off")) << run;
        continue;
      }
      const auto& [arrangement, robustness, departure, blockers] = std::get<Arranged>(outcome);
      ASSERT_EQ(std::set(arrangement.begin(), arrangement.end()).size(), arrangement.size()) << run;
      ASSERT_TRUE(admits(instance, arrangement)) << run;
      ASSERT_EQ(by_definition::satisfies(floor, arrangement, departure), blockers == 0) << run;
      ASSERT_TRUE(instance.trucks.empty()
                      ? departure == instance.departure
                      : by_definition::is_relisting(instance.departure, departure, instance.trucks))
          << run;
      ++answers[blockers == 0 ? "satisfied" : "with blockers"];
    } catch (const InputError& error) {
      ASSERT_THAT(error.parts().cause, ::testing::HasSubstr("reaches this storage cell")) << run;
      ++answers["refused"];
    }
  }
  ASSERT_EQ(answers.size(), 4U);
  for (const auto& [answer, count] : answers) EXPECT_GT(count, 8) << answer;
}

TEST(Floors, BlockersAreCountedOnceEach) {
  // In one column, first in and first out, both later loads are in the first one's way.
  const arranging::Orders orders(generate({.rows = 3, .cols = 1, .family = Family::Fifo}));
  EXPECT_EQ(count_blockers(orders, {{0, 0}, {1, 0}, {2, 0}}, 0), 2);
}

TEST(Floors, DocksThatFaceEachOtherCostFewRelocations) {
  const Instance instance = generate({.floor = hall(8, {"IIIIIIIIII"}, {"OOOOOOOOOO"})});
  const auto arranged = std::get<Arranged>(arrange(instance, {.best_effort = true}));
  EXPECT_TRUE(admits(instance, arranged.arrangement));
  EXPECT_LE(arranged.blockers, 4);
}

}  // namespace
}  // namespace gridproof::core
