#include "gridproof/core/improve/improve.hpp"

#include <gmock/gmock.h>

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/improve/branch.hpp"
#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::core {
namespace {

// Long enough never to be reached: these runs end by themselves, or are interrupted at a known point.
constexpr double kAnHour = 3600;

Instance arranged(const GenerateOptions& options) {
  Instance instance = generate(options);
  instance.arrangement = std::get<Arranged>(arrange(instance, {Arranger::Stormr})).arrangement;
  return instance;
}

Trace planned(const Instance& instance, Phases phases = Phases::Both) {
  return std::get<Planned>(plan(instance, {.phases = phases, .planner = {Planner::Prioritized}})).trace;
}

/// A valid plan with plenty to gain: everything waits at the start.
Trace delayed(Trace trace, int steps) {
  for (PhasePlan& phase : trace.phases) {
    PhasePlan later{phase.phase, PerRobot<std::string>(phase.actions.size()), {}};
    append(later, phase, Step{steps});
    phase = later;
  }
  return trace;
}

void expect_no_worse(const Trace& after, const Trace& before) {
  const validator::Verdict is = validator::validate(after);
  const validator::Verdict was = validator::validate(before);
  ASSERT_TRUE(is.valid());
  EXPECT_EQ(after.instance, before.instance);
  ASSERT_EQ(is.phases.size(), was.phases.size());
  for (std::size_t i = 0; i < is.phases.size(); ++i) {
    EXPECT_EQ(is.phases[i].phase, was.phases[i].phase);
    EXPECT_LE(is.phases[i].makespan, was.phases[i].makespan);
    EXPECT_LE(is.phases[i].relocations, was.phases[i].relocations);
  }
}

TEST(Improve, NeverGivesAWorseOrInvalidPlan) {
  Random random(1);
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const int cols = random.between(3, 7);
    const int rows = random.between(1, cols);
    const Instance instance = arranged({.rows = rows,
                                        .cols = cols,
                                        .robots = random.between(1, cols),
                                        .loads = random.between(0, rows * cols),
                                        .perturb = random.below(2) * cols,
                                        .seed = seed});
    const Trace before = planned(instance, static_cast<Phases>(seed % 3));
    SCOPED_TRACE(seed);
    expect_no_worse(improve(before, {.seconds = 0.03, .seed = seed}).trace, before);
  }
}

TEST(Improve, ReachesTheOptimumOnATinyGridAndStops) {
  const Instance instance = arranged({.rows = 2, .cols = 3, .robots = 2});
  const Trace before = delayed(planned(instance), 20);
  const Improved after = improve(before, {.seconds = kAnHour});
  expect_no_worse(after.trace, before);
  for (const PhasePlan& phase : after.trace.phases) {
    Instance from_here = instance;
    from_here.robots = starting_poses(after.trace, phase.phase);
    EXPECT_EQ(makespan_of(phase), joint_search(from_here, phase.phase).lower_bound);
  }
}

TEST(Improve, AnInterruptedRunGivesTheBestSoFar) {
  const Trace before = delayed(planned(arranged({.rows = 6, .cols = 6, .robots = 4})), 100);
  std::atomic<bool> interrupt = false;
  const auto stop_at_the_first = [&](const Trace&) { return interrupt = true; };
  const Improved after =
      improve(before, {.seconds = kAnHour, .budget = {.interrupt = &interrupt}, .accept = stop_at_the_first});
  EXPECT_EQ(after.improvements, 1);
  expect_no_worse(after.trace, before);
  EXPECT_LT(makespan_of(after.trace.phases.front()), makespan_of(before.phases.front()));
}

TEST(Improve, KeepsThePlanIfEveryCandidateIsRefusedOrThereIsNoTime) {
  const Trace before = delayed(planned(arranged({.rows = 6, .cols = 6, .robots = 4})), 100);
  std::atomic<bool> interrupt = false;
  const auto refuse = [&](const Trace&) { return !(interrupt = true); };
  const Improved refused =
      improve(before, {.seconds = kAnHour, .budget = {.interrupt = &interrupt}, .accept = refuse});
  EXPECT_EQ(refused.trace, before);
  EXPECT_EQ(refused.rejected, 1);
  EXPECT_EQ(improve(before, {.seconds = 0}).trace, before);
}

TEST(Improve, LeavesAPlanThatNoSolverCanTake) {
  // The joint search does not take the floor, nor the planner a batch that must be stored out of order.
  const Trace before = read_trace(TextFile{"test", R"({"instance": {"floor": ["..DD"], "arrival": [1, 2],
      "departure": [1, 2], "robots": [{"row": 0, "col": 1, "heading": "E"}], "arrangement": [[2, 1, null, null]]},
      "phases": [{"phase": "storage", "actions": ["FFPRRFFFDRRFFPRRFWWWD"], "conveyor": [[1, 2], [12, 1]]}]})"});
  ASSERT_TRUE(validator::validate(before).valid());
  EXPECT_EQ(improve(before, {.seconds = kAnHour}).trace, before);
}

TEST(Branch, WithoutNoiseIsThePlannerHoweverOftenItIsForked) {
  const Instance instance = arranged({.rows = 7, .cols = 7, .robots = 5});
  for (const auto& [phase, alone] :
       {std::pair{Phase::Storage, Phases::Storage}, {Phase::Retrieval, Phases::Retrieval}}) {
    std::unique_ptr<Branch> branch = Branch::start(instance, phase);
    for (const int loads : {10, 30, 49}) {
      // A fork that runs first must leave its parent as it was.
      ASSERT_TRUE(branch->fork(1, 6)->advance(49, {}));
      branch = branch->fork(0, 0);
      ASSERT_TRUE(branch->advance(loads, {}));
    }
    const PhasePlan straight = std::get<Planned>(plan(instance, {.phases = alone})).trace.phases.front();
    EXPECT_EQ(branch->plan(), tidied(straight));
    EXPECT_EQ(branch->cost(), makespan_of(straight));
  }
}

TEST(Branch, NoiseFindsShorterPlans) {
  const Instance instance = arranged({.rows = 6, .cols = 6, .robots = 6});
  const auto makespan = [&](std::uint64_t seed, int noise) {
    const auto branch = Branch::start(instance, Phase::Retrieval)->fork(seed, noise);
    EXPECT_TRUE(branch->advance(36, {}));
    return branch->cost();
  };
  double best = makespan(1, 3);
  for (std::uint64_t seed = 2; seed <= 100; ++seed) best = std::min(best, makespan(seed, 3));
  EXPECT_LT(best, makespan(0, 0));
}

}  // namespace
}  // namespace gridproof::core
