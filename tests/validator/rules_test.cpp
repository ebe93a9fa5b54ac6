// The rules on traces: the conformance cases, the reference, and what those two leave out.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/tests/validator/cases.hpp"
#include "gridproof/tests/validator/wandering.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/table/reader.hpp"
#include "gridproof/validator/explain/guide.hpp"
#include "gridproof/validator/explain/report.hpp"
#include "gridproof/validator/rules/occupancy.hpp"

namespace gridproof::testing {
namespace {

using namespace validator;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using enum Heading;

constexpr RobotId kFirst{0};
constexpr RobotId kSecond{1};

Trace robots_only(PerRobot<Pose> robots, PerRobot<std::string> actions, int rows = 2, int cols = 3) {
  return {{.rows = rows, .cols = cols, .robots = std::move(robots), .arrival = Order{}},
          {{Phase::Storage, std::move(actions)}}};
}

TEST(Conformance, EveryCaseGetsItsVerdict) {
  const TextFile file = read_text(source_path("traces/conformance/expected.csv"));
  TableReader table(file, {{"file"}, {"exit"}, {"phase"}, {"step"}, {"rule"}});
  int cases = 0;
  for (; table.next(); ++cases) {
    const std::string path = source_path("traces/conformance/" + std::string(table.text(0)));
    SCOPED_TRACE(path);
    if (table.text(1) == "2") {
      EXPECT_THROW(judge(read_text(path)), InputError);
      continue;
    }
    std::optional<FirstFault> expected;
    if (table.text(1) == "1") {
      expected = {table.text(2) == "storage" ? Phase::Storage : Phase::Retrieval,
                  static_cast<int>(table.integer(3, 0, kMaxSteps)),
                  {std::string(table.text(4))}};
    }
    const Judgement judgement = judge(read_text(path));
    EXPECT_EQ(first_fault(judgement.verdict), expected);
    EXPECT_EQ(reference_verdict(judgement.plan.trace), expected);
  }
  EXPECT_EQ(cases, 55);
}

TEST(Reference, AgreesOnMutatedPlansWithAndWithoutAll) {
  std::mt19937 random(1);
  std::map<std::string, int> seen;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    const Trace valid = wandering_trace(seed);
    ASSERT_EQ(brief(validate(valid)), "valid") << seed;
    for (int i = 0; i < 60; ++i) {
      const Trace trace = i % 2 == 0 ? mutated(valid, random) : mutated(mutated(valid, random), random);
      const std::optional<FirstFault> expected = reference_verdict(trace);
      ASSERT_EQ(first_fault(validate(trace, {.all = i % 6 == 0})), expected) << seed << " " << i;
      for (const std::string& rule : expected ? expected->rules : std::set<std::string>{"valid"})
        ++seen[rule];
    }
  }
  EXPECT_EQ(seen.size(), kRules.size() - 3) << "each rule of steps, and some valid mutants";
}

template <class Id>
void compare_occupancy_with_a_list() {
  std::mt19937 random(1);
  const auto any_cell = [&] { return Cell{static_cast<int>(random() % 4), static_cast<int>(random() % 4)}; };
  Occupancy<Id> index(6, 2, 3);  // too small, so that cells share buckets
  std::map<Id, Cell> list;
  for (int i = 0; i < 5'000; ++i) {
    const auto id = static_cast<Id>(random() % 6);
    if (list.contains(id)) index.remove(id);
    index.put(id, list[id] = any_cell());
    const Cell from = list[id];
    index.move(id, from, list[id] = any_cell());
    const Cell cell = any_cell();
    std::vector<Id> expected;
    for (const auto& [other, where] : list) {
      if (where == cell) expected.push_back(other);
    }
    std::vector<Id> found = index.all_on(cell);
    std::ranges::sort(found);
    ASSERT_EQ(found, expected);
    ASSERT_EQ(index.is_shared(cell), expected.size() > 1);
    ASSERT_TRUE(index.has_chains() || expected.size() <= 1);
  }
}

TEST(Occupancy, AgreesWithAList) {
  compare_occupancy_with_a_list<RobotId>();
  compare_occupancy_with_a_list<LoadId>();
}

TEST(Guide, EachExampleBreaksItsRuleAloneAndHasAValidTwin) {
  for (const Rule rule : kRules) {
    SCOPED_TRACE(name_of(rule));
    const RuleGuide guide = guide_to(rule);
    const Verdict passing = judge(guide.passing).verdict;
    EXPECT_EQ(brief(passing), "valid");
    EXPECT_TRUE(passing.uses[rule].applies);
    const Verdict failing = judge(guide.failing).verdict;
    ASSERT_EQ(failing.violations.size(), 1U);
    EXPECT_TRUE(failing.breaks(rule));
    EXPECT_GT(failing.uses[rule].exercised, 0);
    EXPECT_EQ(rule_named(name_of(rule)), rule);
  }
  EXPECT_EQ(rule_named("collision"), std::nullopt);
}

TEST(Verdict, APlanWithNoRobotsIsJudgedToo) {
  EXPECT_EQ(brief(validate(robots_only({}, {}))), "valid");
  Trace trace = conformance_trace("store-one");
  trace.instance.robots.clear();
  trace.phases[0].actions.clear();
  EXPECT_EQ(brief(validate(trace)), "storage 1 goal");
}

TEST(Verdict, IsNotValidUntilSomethingWasJudged) {
  EXPECT_FALSE(Verdict{}.valid());
  EXPECT_TRUE(Verdict{}.undecided());
}

TEST(Verdict, GivesThePlaceInWordsAndAsAPicture) {
  const Violation violation = validate(conformance_trace("laden-into-a-load")).violations.at(0);
  EXPECT_EQ(to_text(violation),
            "retrieval step 2: load-collision: Two loads are on (1, 1): load 1 (carried by robot 0) and load "
            "2 (resting).");
  EXPECT_THAT(violation.loads, ElementsAre(LoadId{0}, LoadId{1}));
  EXPECT_EQ(violation.cell, (Cell{1, 1}));
  EXPECT_EQ(violation.picture,
            "     col   0      1      2\n"
            "row 0      .      .      .\n"
            "row 1      .   [0>##]    .\n"
            "row 2      .      .      .    I/O row\n"
            "           =      =      =    conveyor\n");
}

TEST(Verdict, CountsWhatThePlanDoes) {
  Trace trace = conformance_trace("relocation");  // WFPRRFFDPRRFD
  trace.instance.robots.push_back({{0, 2}, North});
  trace.phases[0].actions.push_back("C");
  const Verdict verdict = validate(trace);
  const PhaseReport& report = verdict.phases.at(0);
  EXPECT_EQ(std::tuple(report.makespan, report.distance, report.turns, report.waits, report.relocations),
            std::tuple(13, 4, 5, 13, 1));
  EXPECT_DOUBLE_EQ(report.utilisation, 0.5);
  EXPECT_THAT(report.final_poses, ElementsAre(Pose{{1, 0}, South}, Pose{{0, 2}, West}));
  EXPECT_THAT(report.final_cells, ElementsAre(Cell{1, 0}));
  EXPECT_EQ(verdict.uses[Rule::Pick].exercised, 2);
  EXPECT_EQ(verdict.uses[Rule::DirectionalCollision].exercised, 0);
  for (const Rule rule : {Rule::ConveyorOrder, Rule::Instance, Rule::Jump})
    EXPECT_FALSE(verdict.uses[rule].applies);
}

TEST(Verdict, NamesEveryRuleOfTheFirstBadStepOnly) {
  const Trace trace =
      robots_only({{{0, 0}, East}, {{0, 2}, West}, {{1, 0}, West}, {{2, 2}, North}}, {"FD", "F", "F", "P"});
  EXPECT_EQ(brief(validate(trace)),
            "storage 1 bounds r2; storage 1 robot-collision r0 r1; storage 1 pick r3");
}

TEST(All, ReportsEachPairAtEachStepAndMarksTheLaterOnes) {
  const Trace trace = robots_only({{{0, 0}, East}, {{0, 2}, West}, {{1, 1}, North}}, {"FWF", "F", "WF"});
  const Verdict verdict = validate(trace, {.all = true});
  EXPECT_EQ(
      brief(verdict),
      "storage 1 robot-collision r0 r1; storage 2 robot-collision r0 r1; storage 2 robot-collision r0 r2; "
      "storage 2 robot-collision r1 r2; storage 3 robot-collision r1 r2");
  for (const Violation& violation : verdict.violations)
    EXPECT_EQ(violation.possibly_consequent, violation.step > Step{1});
}

TEST(All, GoesOnIntoRetrievalButClaimsNoGoalInABrokenPhase) {
  Trace trace = conformance_trace("named-load");
  trace.phases[0].actions[kFirst] = "DFPRRF";
  trace.phases[1].conveyor.clear();
  EXPECT_EQ(brief(validate(trace, {.all = true})), "storage 1 drop r0; retrieval 5 goal");
  trace.instance.arrangement.reset();
  EXPECT_EQ(brief(validate(trace, {.all = true})), "storage 1 drop r0");
}

TEST(All, LetsOnlyOneOfTwoRobotsOnACellLiftItsLoad) {
  Trace trace = conformance_trace("two-received-at-once");
  trace.phases[0] = {Phase::Retrieval, {"CFP", "WWP"}};
  EXPECT_THAT(brief(validate(trace, {.all = true})), ::testing::EndsWith("retrieval 3 pick r1"));
  trace.phases[0].actions[kSecond] += "R";
  EXPECT_THAT(brief(validate(trace, {.all = true})), HasSubstr("retrieval 3 pick r1"))
      << "whichever string is longer";
}

TEST(All, PassesOverALoadThatLeftBeforeItsTurn) {
  Trace trace = conformance_trace("two-received-at-once");
  trace.phases[0].conveyor = {{{4}, LoadId{1}}, {{5}, LoadId{0}}, {{5}, LoadId{1}}};
  const Verdict verdict = validate(trace, {.all = true});
  EXPECT_EQ(verdict.violations.at(1).message,
            "The conveyor receives load 1 and load 2, but the departure order has load 1 next.");
}

TEST(All, StopsAtTheLimitOfItsList) {
  Trace trace = conformance_trace("two-received-at-once");
  trace.phases[0] = {
      Phase::Retrieval,
      {"PC" + std::string(kMaxViolations - 1, 'P') + "F", std::string(kMaxViolations + 1, 'W') + "D"}};
  const Verdict verdict = validate(trace, {.all = true});
  EXPECT_EQ(verdict.violations.size(), kMaxViolations);
  EXPECT_EQ(verdict.ending, Verdict::Ending::ListIsFull);
}

TEST(Scale, IdleStretchesAndEmptyFloorCostNothing) {
  Trace trace = conformance_trace("retrieve-one");
  trace.phases[0].conveyor[0].step = {99'000'000};
  Budget counting;
  int looks = 0;
  counting.on_progress = [&](auto...) { ++looks; };
  const Verdict verdict = validate(trace, {.budget = counting});
  EXPECT_EQ(brief(verdict), "valid");
  EXPECT_EQ(verdict.phases[0].makespan, 99'000'000);
  EXPECT_EQ(looks, 0) << "the clock is read every 65,536 steps that are taken";

  trace = conformance_trace("two-received-at-once");
  trace.phases[0] = {Phase::Retrieval, {"CF", ""}, {{{4}, LoadId{0}}, {{99'000'000}, LoadId{1}}}};
  EXPECT_EQ(validate(trace, {.all = true}).violations.size(), 6U)
      << "steps 2, 3, 4 and the last, and two receipts";
}

TEST(Scale, ASpentBudgetIsUndecided) {
  const Trace trace = robots_only({{{0, 0}, East}}, {std::string(200'000, 'R')});
  EXPECT_EQ(brief(validate(trace)), "valid");
  const Budget spent = Budget{}.within(0);
  EXPECT_EQ(brief(validate(trace, {.budget = spent})), "undecided");
  Trace untimed = conformance_trace("named-load");
  untimed.phases[0].conveyor.clear();
  EXPECT_EQ(brief(validate(untimed, {.infer_conveyor = true, .budget = spent})), "undecided");
}

TEST(InstanceRule, ComparesEachPartOfTheProblem) {
  const Trace trace = conformance_trace("push-out-of-order-in-a-batch");
  const std::vector<std::pair<std::function<void(Instance&)>, std::string>> changes = {
      {[](Instance& i) { i.rows = 3; }, "its grid is 2 x 3, not 3 x 3"},
      {[](Instance& i) { i.cols = 4; }, "its grid is 2 x 3, not 2 x 4"},
      {[](Instance& i) { i.robots.pop_back(); }, "number of robots is 2, not 1"},
      {[](Instance& i) { i.robots[kSecond].heading = North; }, "robot 1 starts on (1, 1) facing south, not"},
      {[](Instance& i) { std::ranges::reverse(*i.arrival); },
       "place 1 of its arrival order has load 1, not load 2"},
      {[](Instance& i) { std::ranges::reverse(i.departure); }, "place 1 of its departure order"},
      {[](Instance& i) { i.actual_departure = Order{LoadId{1}, LoadId{0}}; },
       "place 1 of its departure order"},
      {[](Instance& i) { i.loads.back() = {"pallet"}; },
       "place 2 of its arrival order has load 2, not load \"pallet\""},
      {[](Instance& i) { i.arrangement->back() = {0, 0}; }, "arrangement has load 2 on (1, 1), not (0, 0)"},
      {[](Instance& i) { i.arrival.reset(); }, "the instance has no arrival order"},
      {[](Instance& i) { i = {2, 3, i.robots, {}, Order{}}; }, "number of loads is 2, not 0"},
  };
  for (const auto& [change, message] : changes) {
    Instance given = trace.instance;
    change(given);
    const Verdict verdict = validate(trace, {.instance = &given, .phases = Phases::Storage});
    EXPECT_EQ(first_fault(verdict), (FirstFault{Phase::Storage, 0, {"instance"}})) << message;
    EXPECT_THAT(verdict.violations.at(0).message, HasSubstr(message));
  }
}

TEST(InstanceRule, GoesByNamesAndByTheEffectiveOrder) {
  const Trace trace = conformance_trace("actual-order-kept");
  Instance given = trace.instance;
  std::ranges::reverse(given.loads);
  std::ranges::reverse(*given.arrangement);
  std::ranges::reverse(*given.arrival);
  given.actual_departure.reset();
  EXPECT_EQ(brief(validate(trace, {.instance = &given, .phases = Phases::Retrieval})), "valid");

  Instance unarranged = given;
  unarranged.arrangement.reset();
  EXPECT_EQ(brief(validate(trace, {.instance = &unarranged, .phases = Phases::Retrieval})), "valid");

  Trace bare = trace;
  bare.instance.arrangement.reset();
  EXPECT_EQ(brief(validate(bare, {.instance = &given, .phases = Phases::Retrieval})), "valid");
  bare.instance.arrival.reset();
  EXPECT_EQ(brief(validate(bare, {.instance = &given, .phases = Phases::Retrieval})), "retrieval 0 instance");
  given.arrival.reset();
  EXPECT_EQ(brief(validate(bare, {.instance = &given})), "valid");

  // Then the instance's arrangement is of no use, and there is nothing to replay.
  for (const auto change : {+[](Instance& i) { i.loads.back() = {"x"}; }, +[](Instance& i) { ++i.rows; },
                            +[](Instance& i) { ++i.cols; }}) {
    Instance other = given;
    change(other);
    EXPECT_EQ(brief(validate(bare, {.instance = &other, .all = true})), "retrieval 0 instance");
  }
}

TEST(GoalRule, DemandedPhasesMustBeThere) {
  const Trace stores = conformance_trace("store-one");
  const Trace retrieves = conformance_trace("retrieve-one");
  const Trace fails = conformance_trace("pick-twice");
  EXPECT_EQ(brief(validate(stores, {.instance = &stores.instance})), "retrieval 0 goal");
  EXPECT_EQ(brief(validate(stores, {.phases = Phases::Retrieval})), "retrieval 0 goal");
  EXPECT_EQ(brief(validate(retrieves, {.instance = &retrieves.instance})), "storage 0 goal");
  EXPECT_EQ(brief(validate(retrieves, {.phases = Phases::Retrieval})), "valid");
  EXPECT_EQ(brief(validate(fails, {.phases = Phases::Both})), "storage 4 pick r0");

  Trace both = conformance_trace("named-load");
  both.phases[1].conveyor.clear();
  EXPECT_EQ(brief(validate(both, {.phases = Phases::Storage})), "retrieval 5 goal")
      << "what is there is judged";
}

TEST(GoalRule, WithNoArrangementStorageGivesIt) {
  Trace trace = conformance_trace("wrong-cell");
  const Instance given = trace.instance;
  trace.instance.arrangement.reset();
  EXPECT_EQ(brief(validate(trace, {.instance = &trace.instance, .phases = Phases::Storage})), "valid");
  EXPECT_EQ(brief(validate(trace, {.instance = &given, .phases = Phases::Storage})), "storage 8 goal");
  trace.phases.push_back({Phase::Retrieval, {"PRRFFD"}, {{{7}, LoadId{0}}}});
  const Judgement judgement = judge("plan", {.trace = trace});
  EXPECT_EQ(brief(judgement.verdict), "valid");
  EXPECT_EQ(judgement.plan.trace.instance.arrangement, (Arrangement{{0, 0}}));

  trace.phases[0].actions[kFirst] = "W";
  EXPECT_EQ(brief(validate(trace)), "storage 1 goal") << "the I/O row is not the storage area";
  trace.phases.erase(trace.phases.begin());
  EXPECT_THAT(error_of([&] { validate(trace); }), HasSubstr("nothing says where the loads start"));
  EXPECT_THAT(error_of([&] { validate(trace, {.instance = &trace.instance}); }),
              HasSubstr("nothing says where"));
}

TEST(Rules, AStorageGridIsAlwaysStrict) {
  const Verdict verdict = validate(conformance_trace("corner-following"), {.rules = RuleSet::Classic});
  EXPECT_EQ(brief(verdict), "storage 1 directional-collision r0 r1");
  EXPECT_EQ(verdict.rules, RuleSet::Strict);
}

TEST(Form, AMalformedTraceInMemoryIsRefused) {
  const std::vector<std::pair<std::function<void(Trace&)>, std::string>> changes = {
      {[](Trace& t) { t.instance.rows = 0; }, "limit of 2000"},
      {[](Trace& t) { t.instance.cols = kMaxSide + 1; }, "limit of 2000"},
      {[](Trace& t) { t.instance.robots[kFirst].cell = {3, 0}; }, "off the floor"},
      {[](Trace& t) { t.instance.robots[kFirst].cell = {INT32_MIN, INT32_MAX}; }, "off the floor"},
      {[](Trace& t) { t.instance.robots[kFirst].cell = {1, 1}; }, "two robots start on (1, 1)"},
      {[](Trace& t) { t.instance.robots[kFirst].heading = static_cast<Heading>(4); }, "no known heading"},
      {[](Trace& t) { t.instance.loads.back() = {"1"}; }, "one name"},
      {[](Trace& t) { t.instance.loads.back() = {}; }, "no name"},
      {[](Trace& t) { t.instance.arrival->pop_back(); }, "every load once"},
      {[](Trace& t) { t.instance.arrival.reset(); }, "no arrival order"},
      {[](Trace& t) { t.instance.departure[0] = LoadId{-1}; }, "unknown load"},
      {[](Trace& t) { t.instance.actual_departure = Order(2); }, "listed twice"},
      {[](Trace& t) { t.instance.arrangement->pop_back(); }, "every load one cell"},
      {[](Trace& t) { t.instance.arrangement->back() = {2, 0}; }, "not in the storage area"},
      {[](Trace& t) { t.instance.arrangement->back() = {1, 0}; }, "two loads are on"},
      {[](Trace& t) { t.phases.clear(); }, "there are none"},
      {[](Trace& t) { t.phases.push_back(t.phases[0]); }, "repeated or out of order"},
      {[](Trace& t) { t.phases[0].phase = static_cast<Phase>(3); }, "repeated or out of order"},
      {[](Trace& t) { t.phases[0].actions.pop_back(); }, "action strings"},
      {[](Trace& t) { t.phases[0].actions[kSecond] += '^'; }, "robot 1 has an unknown action at step 8"},
      {[](Trace& t) { t.phases[0].actions[kSecond] += '\xFF'; }, "unknown action"},
      {[](Trace& t) { t.phases[0].conveyor[0].step = {0}; }, "step 0 is not from 1"},
      {[](Trace& t) { t.phases[0].conveyor[0].step = {kMaxSteps + 1}; }, "limit of 100000000"},
      {[](Trace& t) { t.phases[0].conveyor[0].load = LoadId{2}; }, "unknown load"},
  };
  for (const auto& [change, message] : changes) {
    Trace trace = conformance_trace("push-out-of-order-in-a-batch");
    change(trace);
    EXPECT_THAT(error_of([&] { validate(trace); }), HasSubstr(message));
  }
  const Instance no_size;
  EXPECT_THROW(validate(conformance_trace("train"), {.instance = &no_size}), InputError);
}

}  // namespace
}  // namespace gridproof::testing
