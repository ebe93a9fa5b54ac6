#include <gmock/gmock.h>

#include <map>

#include "exhaustive.hpp"
#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/optimal/distance.hpp"
#include "gridproof/core/optimal/heuristics.hpp"
#include "gridproof/core/optimal/ideal.hpp"
#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/table/reader.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::core {
namespace {

using testing::arbitrary_instance;
using testing::exhaustive_makespan;
using ::testing::HasSubstr;

constexpr std::array kPhases{Phase::Storage, Phase::Retrieval};

Instance optimum_case(std::string_view name) {
  return read_instance(read_text(testing::source_path("traces/optima/" + std::string(name))));
}

Instance square(int side, int robots, std::uint64_t seed = 1) {
  Instance instance = generate({.rows = side, .cols = side, .robots = robots, .seed = seed});
  instance.arrangement = std::get<Arranged>(arrange(instance, {Arranger::Stormr})).arrangement;
  return instance;
}

void expect_valid_and_direct(const Trace& trace) {
  const validator::Verdict verdict = validator::validate(trace);
  EXPECT_TRUE(verdict.valid()) << verdict.violations.front().message;
  for (const auto& phase : verdict.phases) EXPECT_EQ(phase.relocations, 0);
}

/// None where the search shows that there is no plan.
std::optional<int> checked_makespan(const Instance& instance, Phase phase,
                                    const JointSearchOptions& options = {}) {
  const JointSearchResult result = joint_search(instance, phase, options);
  if (std::holds_alternative<Impossible>(result.outcome)) return std::nullopt;
  const auto& plan = std::get<PhasePlan>(result.outcome);
  expect_valid_and_direct({instance, {plan}});
  EXPECT_EQ(result.lower_bound, makespan_of(plan));
  return makespan_of(plan);
}

TEST(JointSearch, GivesEveryKnownOptimum) {
  const TextFile file = read_text(testing::source_path("traces/optima/expected.csv"));
  TableReader table(file, {{"file"}, {"phase"}, {"least_direct_makespan"}});
  int cases = 0;
  for (; table.next(); ++cases) {
    const Phase phase = table.is_word(1, "storage") ? Phase::Storage : Phase::Retrieval;
    const std::optional<int> makespan = checked_makespan(optimum_case(table.text(0)), phase);
    EXPECT_EQ(makespan ? std::to_string(*makespan) : "infeasible", table.text(2)) << table.text(0);
  }
  EXPECT_EQ(cases, 16);
}

struct Shape {
  int rows, cols, robots, loads, trials;
};

TEST(JointSearch, AgreesWithExhaustiveSearchUnderBothHeuristics) {
  Random random(1);
  std::map<bool, int> solvable;
  for (const auto [rows, cols, robots, loads, trials] : {Shape{3, 1, 1, 3, 6},
                                                         {3, 1, 2, 2, 6},
                                                         {2, 2, 1, 4, 8},
                                                         {3, 2, 1, 5, 4},
                                                         {2, 2, 2, 3, 6},
                                                         {2, 2, 2, 4, 2},
                                                         {1, 3, 2, 2, 3},
                                                         {1, 2, 3, 2, 3},
                                                         {2, 2, 2, 0, 1}}) {
    for (int trial = 0; trial < trials; ++trial) {
      const Instance instance = arbitrary_instance(rows, cols, robots, loads, random);
      for (const Phase phase : kPhases) {
        SCOPED_TRACE(::testing::Message()
                     << rows << " x " << cols << ", trial " << trial << ", " << name_of(phase));
        const std::optional<int> truth = exhaustive_makespan(instance, phase);
        EXPECT_EQ(checked_makespan(instance, phase), truth);
        EXPECT_EQ(checked_makespan(instance, phase, {.heuristic = Heuristic::Paper}), truth);
        ++solvable[truth.has_value()];
      }
    }
  }
  EXPECT_GT(solvable[true], 30);
  EXPECT_GT(solvable[false], 3);
}

TEST(JointSearch, BeatsPushingAsSoonAsPossible) {
  int shorter = 0;
  for (const std::uint64_t seed : {1, 2, 3, 4}) {
    const Instance instance = square(3, 1, seed);
    const std::optional<int> eager = exhaustive_makespan(instance, Phase::Storage, {.late_pushes = false});
    shorter += eager && checked_makespan(instance, Phase::Storage) < eager ? 1 : 0;
  }
  EXPECT_GT(shorter, 0);
}

TEST(JointSearch, FollowsTheActualDepartureOrder) {
  Instance instance = optimum_case("2x1-blocked.json");
  instance.actual_departure = Order{instance.departure[1], instance.departure[0]};
  EXPECT_TRUE(checked_makespan(instance, Phase::Retrieval));
}

TEST(JointSearch, BatchesMakeAValidPlanAndClaimNoOptimum) {
  const Instance instance = square(3, 2);
  const auto batched = joint_search(instance, Phase::Storage, {.batches = true});
  const int optimum = *checked_makespan(instance, Phase::Storage);
  EXPECT_GE(makespan_of(std::get<PhasePlan>(batched.outcome)), optimum);
  EXPECT_LE(batched.lower_bound, optimum);
  expect_valid_and_direct(std::get<Trace>(plan_optimal(square(5, 2), Phases::Both, {.batches = true})));
  // A batch with no plan shows nothing about the whole.
  EXPECT_TRUE(std::holds_alternative<Undecided>(
      plan_optimal(optimum_case("2x1-blocked.json"), Phases::Both, {.batches = true})));
}

TEST(JointSearch, OneBatchBeginsAtTheStarts) {
  // The robot stands on the front row, heading south. It stores in WFPRRFFD, then in WFPRRFD.
  Instance instance = optimum_case("2x1-blocked.json");
  std::swap(instance.arrival->front(), instance.arrival->back());
  EXPECT_EQ(makespan_of(std::get<PhasePlan>(solve_batch(instance, Phase::Storage, 0))), 8);
  EXPECT_EQ(makespan_of(std::get<PhasePlan>(solve_batch(instance, Phase::Storage, 1))), 7);
}

TEST(JointSearch, LimitsGiveTheBoundsSoFar) {
  const Instance instance = optimum_case("3x3-m2.json");
  const auto cramped = joint_search(instance, Phase::Storage, {.memory_bytes = 5 << 20});
  EXPECT_THAT(std::get<Undecided>(cramped.outcome).reason, HasSubstr("memory limit of 5 MiB"));
  EXPECT_THAT(std::get<Undecided>(cramped.outcome).reason, HasSubstr("and at most"));
  EXPECT_LE(cramped.lower_bound, 50);
  ASSERT_TRUE(cramped.best_so_far);
  expect_valid_and_direct({instance, {*cramped.best_so_far}});

  const std::atomic<bool> interrupt = true;
  for (const Budget& budget : {Budget{}.within(0), Budget{.interrupt = &interrupt}}) {
    const auto stopped = joint_search(instance, Phase::Storage, {.budget = budget});
    EXPECT_THAT(std::get<Undecided>(stopped.outcome).reason, HasSubstr(std::string(budget.reason())));
    EXPECT_THAT(stopped.lower_bound, ::testing::AllOf(::testing::Ge(43), ::testing::Le(50)));
  }
}

TEST(JointSearch, RefusesWhatItCannotSearch) {
  const auto refuses = [](const Instance& instance, bool batches, const char* words) {
    EXPECT_THAT([&] { joint_search(instance, Phase::Storage, {.batches = batches}); },
                ::testing::ThrowsMessage<InputError>(HasSubstr(words)));
  };
  refuses(square(30, 30), true, "about 10^");
  refuses(square(6, 2), false, "--batches");
  refuses(square(16, 1), true, "at most 15 columns");
  refuses(generate({.rows = 2, .cols = 2}), false, "no arrangement");
  Random random(1);
  refuses(arbitrary_instance(1, 5, 5, 1, random), false, "at most 4 robots");
  EXPECT_FALSE(joint_search_size(square(6, 2), true).refusal);
}

TEST(Heuristics, ToursAreNeverWeakerThanThePapers) {
  Random random(2);
  for (const Phase phase : kPhases) {
    const Instance instance = arbitrary_instance(3, 3, 2, 7, random);
    const joint::Problem problem{{3, 3}, phase, instance.robots, instance.departure, *instance.arrangement,
                                 {}};
    joint::Space space(problem);
    const auto tours = joint::best_tours(problem, 1 << 30);
    const auto paper = joint::shared_work(problem);
    std::vector<joint::Successor> successors;
    joint::State state = space.start();
    for (int step = 0; step < 5000 && !space.is_goal(state); ++step) {
      ASSERT_GE(tours->estimate(state).steps, paper->estimate(state).steps);
      space.expand(state, successors);
      state = successors[random.below(static_cast<int>(successors.size()))].state;
    }
  }
}

TEST(Distance, IsThatOfABreadthFirstSearch) {
  const Grid floor{3, 5};
  for (const Heading heading : kHeadings) {
    const Pose start{{1, 2}, heading};
    std::map<Pose, int> steps{{start, 0}};
    std::vector<Pose> queue{start};
    for (std::size_t head = 0; head < queue.size(); ++head) {
      const Pose pose = queue[head];
      EXPECT_EQ(pose_distance(start, pose), steps[pose]);
      for (const char letter : {'F', 'R', 'C'}) {
        const Pose next = after(pose, Action{letter});
        if (floor.contains(next.cell) && steps.emplace(next, steps[pose] + 1).second) queue.push_back(next);
      }
    }
    EXPECT_EQ(std::ssize(queue), 4 * floor.cell_count());
  }
}

TEST(LowerBound, HoldsForPlansThatRelocateAndIsSometimesMet) {
  Random random(3);
  int met = 0;
  for (const auto [rows, cols, robots, loads, trials] : {Shape{1, 1, 1, 1, 12},
                                                         {3, 1, 2, 1, 12},
                                                         {2, 2, 1, 3, 8},
                                                         {1, 3, 1, 3, 8},
                                                         {1, 2, 2, 2, 12},
                                                         {2, 2, 2, 2, 3}}) {
    for (int trial = 0; trial < trials; ++trial) {
      const Instance instance = arbitrary_instance(rows, cols, robots, loads, random);
      for (const Phase phase : kPhases) {
        const std::optional<int> truth = exhaustive_makespan(instance, phase, {.relocations = true});
        if (!truth) continue;
        const std::int64_t bound = makespan_lower_bound(instance, phase, instance.robots);
        EXPECT_LE(bound, *truth);
        met += bound == *truth ? 1 : 0;
      }
    }
  }
  EXPECT_GT(met, 0);
}

TEST(LowerBound, IsNearTheFloorOnAFullGrid) {
  const Instance instance = square(30, 30);
  Instance wide = generate({.rows = 3, .cols = 100, .robots = 100});
  wide.arrangement.emplace();
  for (int cell = 0; cell < 300; ++cell) wide.arrangement->push_back({cell / 100, cell % 100});
  EXPECT_EQ(ideal_makespan(instance, Phase::Storage), 1076);
  EXPECT_EQ(ideal_makespan(wide, Phase::Retrieval), 300);
  EXPECT_NEAR(makespan_lower_bound(instance, Phase::Retrieval, instance.robots), 1076, 35);
  // This arrangement takes loads far from the columns in which they arrive.
  EXPECT_GT(makespan_lower_bound(instance, Phase::Storage, instance.robots), 1300);
}

TEST(LowerBound, StartsRetrievalWhereStorageEnds) {
  const Trace trace = std::get<Trace>(plan_optimal(optimum_case("2x3-m1.json"), Phases::Both));
  const PerRobot<Pose> ends = validator::validate(trace).phases.front().final_poses;
  EXPECT_EQ(starting_poses(trace, Phase::Retrieval), ends);
  EXPECT_EQ(starting_poses(trace, Phase::Storage), trace.instance.robots);
  EXPECT_EQ(makespan_lower_bound(trace, Phase::Retrieval),
            makespan_lower_bound(trace.instance, Phase::Retrieval, ends));
}

}  // namespace
}  // namespace gridproof::core
