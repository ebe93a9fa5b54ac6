#include "gridproof/proofs/makespan.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <bit>

#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/proofs/plans/witness.hpp"
#include "gridproof/proofs/plans/work_bound.hpp"
#include "gridproof/proofs/solver/session.hpp"
#include "gridproof/proofs/solver/tally.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/support/parallel.hpp"
#include "gridproof/validator/validate.hpp"
#include "samples.hpp"

namespace gridproof::proofs {
namespace {

using testing::odd_instance;
using testing::shipped_instance;

constexpr std::array kPhases{Phase::Storage, Phase::Retrieval};

/// The larger ones are in benchmark_proofs, which fails on a wrong figure too.
TEST(Makespan, Z3AloneGivesTheKnownOptima) {
  int checked = 0;
  for (const auto& row : testing::expected_rows("traces/optima")) {
    const Instance instance = shipped_instance(row[0]);
    if (instance.loads.count() > 4) continue;
    SCOPED_TRACE(row[0] + " " + row[1]);
    const Phase phase = row[1] == "storage" ? Phase::Storage : Phase::Retrieval;
    const MakespanProof proof = prove_makespan(instance, {.phase = phase, .use_planners = false});
    ++checked;
    if (row[2] == "infeasible") {
      EXPECT_EQ(proof.result, Result::Infeasible);
      EXPECT_FALSE(proof.witness);
      continue;
    }
    ASSERT_EQ(proof.result, Result::Optimal);
    EXPECT_EQ(proof.makespan, std::stoi(row[2]));
    EXPECT_EQ(proof.lower_bound, proof.makespan);
    EXPECT_TRUE(validator::validate(*proof.witness).valid());
  }
  EXPECT_EQ(checked, 6);
}

TEST(Makespan, APlannersOptimumIsStillRefutedOneStepBelow) {
  const MakespanProof proof =
      prove_makespan(shipped_instance("2x3-m2.json"), {.limits = {.keep_queries = true}});
  EXPECT_EQ(proof.result, Result::Optimal);
  EXPECT_EQ(proof.planners.size(), 3U);
  ASSERT_EQ(proof.queries.size(), 1U);
  EXPECT_EQ(proof.queries[0].name, "storage-within-28");
  EXPECT_EQ(proof.queries[0].expected, Answer::Unsat);
}

/// Pruning can only lose plans, so it is enough that the plain encoding has none below the pruned optimum.
TEST(Pruning, ChangesNoOptimum) {
  constexpr Step kLongest{22};
  core::Random random = testing::seeded();
  int optima = 0;
  for (int run = 0; run < 16; ++run) {
    const int rows = random.between(1, 2);
    const int cols = random.between(2, 3);
    const Instance instance =
        odd_instance(rows, cols, random.between(1, 3), std::min(rows * cols, 2 + run / 12), random);
    SCOPED_TRACE(std::to_string(run) + to_json(instance));
    MakespanOptions options{.phase = kPhases[run % 2], .relocations = run % 4 >= 2, .use_planners = false};
    Step too_short = kLongest;
    if (prove_feasible(instance, kLongest, options).result == Result::Feasible) {
      too_short = Step{prove_makespan(instance, options).makespan.value() - 1};
      ++optima;
    }
    options.pruning = kNoPruning;
    EXPECT_EQ(prove_feasible(instance, too_short, options).result, Result::Infeasible);
  }
  EXPECT_GE(optima, 6);
}

TEST(Pruning, TheWorkBoundKeepsTheJointSearchsPlans) {
  core::Random random = testing::seeded();
  int plans = 0;
  for (int run = 0; run < 16; ++run) {
    const Instance instance =
        odd_instance(random.between(2, 3), 3, random.between(1, 2), random.between(2, 4), random);
    const Problem problem(instance, kPhases[run % 2], run % 4 >= 2, {});
    const auto outcome = core::joint_search(instance, problem.phase).outcome;
    const auto* const plan = std::get_if<PhasePlan>(&outcome);
    if (plan == nullptr) continue;
    ++plans;
    Formula formula;
    const Timeline timeline =
        encode_rules(formula, problem, Step{validated(instance, *plan).value().makespan});
    WorkBound(problem).require(formula, timeline);
    pin_plan(formula, timeline, *plan);
    EXPECT_EQ(Session({}).decide({}, formula).answer, Answer::Sat) << run << to_json(instance);
  }
  EXPECT_GE(plans, 10);
}

TEST(Pruning, NoLiftOrDropIsWorthMoreThanAStep) {
  core::Random random = testing::seeded();
  const Instance instance = odd_instance(4, 3, 1, 12, random);
  for (int run = 0; run < 4; ++run) {
    const Problem problem(instance, kPhases[run % 2], run >= 2, {});
    const Prices prices(problem);
    for (const LoadId load : instance.loads.ids()) {
      for (int pose = 0; pose < 4 * problem.floor.cell_count(); ++pose) {
        const int cell = pose / 4;
        const int lifted = prices.carried(load, cell, pose % 4);
        const int set_down = prices.level(cell, pose % 4) + prices.resting(load, cell);
        ASSERT_GE(prices.resting(load, cell), 0);
        ASSERT_LE(set_down - lifted, 1);
        ASSERT_TRUE(lifted - set_down <= 1 || !(problem.relocations || problem.delivers(load, cell)));
      }
    }
  }
}

/// Load 3 goes in before load 2, which must be pushed to make way for the next batch while no robot is near
/// it.
TEST(Pruning, KeepsAPushThatOnlyEmptiesTheConveyor) {
  const Order order{LoadId{0}, LoadId{1}, LoadId{2}};
  const Instance instance{.rows = 2,
                          .cols = 2,
                          .robots = {{{1, 0}, Heading::South}},
                          .loads = numbered_loads(3),
                          .arrival = order,
                          .departure = order,
                          .arrangement = Arrangement{{0, 0}, {1, 1}, {0, 1}}};
  const auto plan = std::get<PhasePlan>(core::joint_search(instance, Phase::Storage).outcome);
  const Step least{validated(instance, plan).value().makespan};
  EXPECT_EQ(prove_feasible(instance, least, {.use_planners = false}).result, Result::Feasible);
}

/// Load 1 is behind load 2 and leaves first, so load 2 must be parked on the I/O row: no planner does that.
TEST(Makespan, ADirectPlanMayUseTheIoRowAsABuffer) {
  const Order order{LoadId{0}, LoadId{1}, LoadId{2}, LoadId{3}};
  const Instance instance{.rows = 2,
                          .cols = 2,
                          .robots = default_robots(2, 2, 2),
                          .loads = numbered_loads(4),
                          .departure = order,
                          .arrangement = Arrangement{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  const auto proof = prove_feasible(instance, Step{26}, {.phase = Phase::Retrieval, .use_planners = false});
  ASSERT_EQ(proof.result, Result::Feasible);
  EXPECT_EQ(validator::validate(*proof.witness).phases.at(0).relocations, 0);
}

/// The robots cannot pass each other in one column, so the load must change hands.
TEST(Makespan, RelocationsCanMakeAPlanPossible) {
  const Instance instance{.rows = 2,
                          .cols = 1,
                          .robots = {{{0, 0}, Heading::South}, {{2, 0}, Heading::North}},
                          .loads = numbered_loads(1),
                          .departure = {LoadId{0}},
                          .arrangement = Arrangement{{0, 0}}};
  MakespanOptions options{.phase = Phase::Retrieval};
  const MakespanProof direct = prove_makespan(instance, options);
  EXPECT_EQ(direct.result, Result::Infeasible);
  EXPECT_NE(direct.reason.find("joint search"), std::string::npos);
  EXPECT_EQ(prove_feasible(instance, Step{30}, options).result, Result::Infeasible);

  options.relocations = true;
  const MakespanProof relayed = prove_makespan(instance, options);
  ASSERT_EQ(relayed.result, Result::Optimal);
  EXPECT_EQ(validator::validate(*relayed.witness).phases.at(0).relocations, 1);
  options.pruning = kNoPruning;
  EXPECT_EQ(prove_makespan(instance, options).makespan, relayed.makespan);
}

TEST(Makespan, NothingToMoveOrNothingToMoveItWith) {
  core::Random random = testing::seeded();
  for (const Phase phase : kPhases) {
    for (const int robots : {0, 1})
      EXPECT_EQ(prove_makespan(odd_instance(2, 2, robots, 0, random), {phase}).makespan, 0);
    EXPECT_EQ(prove_makespan(odd_instance(2, 2, 0, 1, random), {phase}).result, Result::Infeasible);
    EXPECT_EQ(prove_feasible(odd_instance(2, 2, 0, 1, random), Step{9}, {phase}).result, Result::Infeasible);
  }
}

TEST(Feasible, AShortHorizonSaysNothingOfLongerOnes) {
  const Instance instance = shipped_instance("1x3-m3.json");
  const MakespanProof no = prove_feasible(instance, Step{6});
  EXPECT_EQ(no.result, Result::Infeasible);
  EXPECT_EQ(no.reason, "");
  EXPECT_EQ(no.lower_bound, 7);
  EXPECT_FALSE(no.witness);
  EXPECT_EQ(prove_feasible(instance, Step{7}).result, Result::Feasible);
  EXPECT_EQ(prove_feasible(instance, Step{100'000'000}).result, Result::Feasible);
}

TEST(Limits, EachGivesUnknownWithTrueBounds) {
  const std::atomic<bool> interrupted = true;
  const std::vector<std::pair<Limits, std::string>> cases{
      {{.budget = Budget{}.within(0.3)}, "time limit"},
      {{.budget = {.interrupt = &interrupted}}, "interrupted"},
      {{.effort = 200'000}, "effort limit"},
      {{.memory_bytes = 1}, "memory limit"}};
  for (const auto& [limits, reason] : cases) {
    const auto proof =
        prove_makespan(shipped_instance("3x3-m2.json"), {.use_planners = false, .limits = limits});
    EXPECT_EQ(proof.result, Result::Unknown) << reason;
    EXPECT_NE(proof.reason.find(reason), std::string::npos) << proof.reason;
    EXPECT_GE(proof.lower_bound, 43);
    EXPECT_LE(proof.lower_bound, 50);
  }
}

TEST(Limits, ThreadsGetTheSameBytes) {
  const Instance instance = shipped_instance("1x3-m3.json");
  std::vector<std::string> outputs(4);
  const auto prove = [&](std::size_t run) {
    const auto proof = prove_makespan(instance, {.use_planners = false, .limits = {.keep_queries = true}});
    outputs[run] = to_json(proof.witness.value());
    for (const Query& query : proof.queries) outputs[run] += query.smt2;
  };
  parallel_for(outputs.size(), prove, 4);
  EXPECT_EQ(std::ranges::count(outputs, outputs.front()), 4);
}

TEST(Makespan, RefusesWhatItCannotTake) {
  EXPECT_THROW(prove_makespan(core::generate({.rows = 30, .cols = 30, .robots = 30})), TooLarge);
  Instance instance = shipped_instance("2x2-m2.json");
  EXPECT_THROW(prove_feasible(instance, Step{1'000'000}, {.use_planners = false}), TooLarge);
  instance.arrival.reset();
  EXPECT_THROW(prove_makespan(instance), InputError);
  instance.arrangement.reset();
  EXPECT_THROW(prove_makespan(instance, {Phase::Retrieval}), InputError);
}

/// Whether the clauses can be met with the first variables set to `bits`. Auxiliary variables are few enough
/// here to try every value.
bool can_be_met(const Formula& formula, int fixed, unsigned bits) {
  const int variables = formula.variable_count() - 1;
  for (unsigned rest = 0; rest < 1U << (variables - fixed); ++rest) {
    Assignment assignment{{false}};
    for (int i = 0; i < variables; ++i)
      assignment.values.push_back((((rest << fixed | bits) >> i) & 1U) != 0);
    if (formula.satisfied_by(assignment)) return true;
  }
  return false;
}

TEST(Clauses, ExactlyOneAndSumsMeanWhatTheySay) {
  Formula one;
  Lits lits;
  for (int i = 0; i < 9; ++i) lits.push_back(one.auxiliary());
  one.exactly_one(lits);
  for (unsigned bits = 0; bits < 512; ++bits)
    EXPECT_EQ(can_be_met(one, 9, bits), std::popcount(bits) == 1) << bits;

  constexpr std::array kWeights{2, 3, 5};
  for (int most = -3; most <= 9; ++most) {
    Formula formula;
    std::vector<Tally> terms;
    for (const int weight : kWeights) terms.emplace_back(formula.auxiliary(), weight);
    require_sum_at_most(formula, Tally(-2), Tally::sum(formula, terms, most + 3), most);
    for (unsigned bits = 0; bits < 8; ++bits) {
      int sum = -2;
      for (int i = 0; i < 3; ++i) sum += ((bits >> i) & 1U) != 0 ? kWeights[i] : 0;
      EXPECT_EQ(can_be_met(formula, 3, bits), sum <= most) << most << " " << bits;
    }
  }
}

}  // namespace
}  // namespace gridproof::proofs
