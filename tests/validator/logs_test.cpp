// Action logs, position logs, conversion, inference and diagnosis on a storage grid.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "gridproof/convert/convert.hpp"
#include "gridproof/convert/playback.hpp"
#include "gridproof/tests/validator/cases.hpp"
#include "gridproof/tests/validator/wandering.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::testing {
namespace {

using namespace convert;
using namespace validator;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

const std::string kActions = "phase,step,robot,action,load\n";
const std::string kPositions = "phase,step,robot,row,col,heading,load\n";
/// The plan of store-one.json, as far as its lift.
const std::string kToTheLoad =
    kPositions + "storage,0,0,1,0,S,\nstorage,1,conveyor,,,,1\nstorage,2,0,2,0,S,\n";

Terms store_one() { return with_instance(conformance_trace("store-one").instance); }
Terms two_loads() { return with_instance(conformance_trace("push-out-of-order-in-a-batch").instance); }

Trace without_conveyor(Trace trace) {
  for (PhasePlan& phase : trace.phases) phase.conveyor.clear();
  return trace;
}

Plan through_text(const Plan& log) {
  return read_plan(decode("log", to_csv(log)), {.instance = log.trace.instance});
}

TEST(Convert, AValidTraceSurvivesEitherLog) {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const Plan plan{.trace = wandering_trace(seed)};
    const Verdict original = validate(plan);
    for (const Plan& log : {through_text(as_action_log(plan)), through_text(as_position_log(plan))}) {
      const Verdict verdict = validate(log, {.instance = &plan.trace.instance});
      ASSERT_EQ(brief(verdict), "valid") << seed;
      EXPECT_EQ(as_trace(log), plan.trace) << seed;
      EXPECT_EQ(as_trace(through_text(as_position_log(as_action_log(log)))), plan.trace) << seed;
      const auto figures = [](const PhaseReport& r) {
        return std::tie(r.makespan, r.distance, r.turns, r.waits, r.relocations);
      };
      for (const int phase : {0, 1})
        EXPECT_EQ(figures(verdict.phases[phase]), figures(original.phases[phase]));
    }
  }
}

TEST(Convert, AnInvalidPlanKeepsItsVerdictOrIsRefused) {
  std::mt19937 random(2);
  int kept = 0;
  int refused = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const Plan plan{.trace = mutated(wandering_trace(seed % 20), random)};
    const std::string expected = brief(validate(plan));
    EXPECT_EQ(brief(validate(as_action_log(plan))), expected) << seed;
    const std::string error =
        error_of([&] { EXPECT_EQ(brief(validate(as_position_log(plan))), expected) << seed; });
    if (expected != "valid") ++(error == "no error" ? kept : refused);
    if (expected == "valid") {
      EXPECT_EQ(error, "no error");
    }
  }
  EXPECT_GT(kept, 20);
  EXPECT_GT(refused, 20);
}

TEST(Convert, NeverHidesAFault) {
  EXPECT_THAT(error_of([] { as_position_log({.trace = conformance_trace("off-the-back")}); }),
              HasSubstr("step 1: bounds"));
  for (const std::string& text : {kToTheLoad + "storage,3,0,0,0,S,\n", kPositions + "storage,0,0,0,0,S,\n"}) {
    const Plan log = judge_text(text, store_one()).plan;
    EXPECT_THAT(error_of([&] { as_trace(log); }), HasSubstr("cannot show this fault"));
    EXPECT_THAT(error_of([&] { as_action_log(log); }), HasSubstr("cannot show this fault"));
  }
}

TEST(Convert, KeepsAnEmptyPhaseALastWaitAndAwkwardNames) {
  Trace empty = conformance_trace("train");
  empty.phases.push_back({Phase::Retrieval, {"", ""}});
  Trace named = conformance_trace("named-load");
  named.phases[1].actions.back() += "WWW";
  Trace idle = conformance_trace("store-one");
  idle.phases = {{Phase::Storage, {""}}};
  EXPECT_EQ(as_trace(through_text(as_action_log({.trace = idle}))), idle);
  for (const char* name : {"=1+1", "'a", " a, \"b\"\n", "conveyor", "007"}) {
    named.instance.loads.back() = {name};
    for (const Trace& trace : {empty, named}) {
      EXPECT_EQ(as_trace(through_text(as_action_log({.trace = trace}))), trace) << name;
      EXPECT_EQ(as_trace(through_text(as_position_log({.trace = trace}))), trace) << name;
    }
  }
}

TEST(Convert, KeepsALongIdleStretchSparse) {
  const Plan log = judge_text(kActions + "storage,99000000,0,F,\n",
                              with_instance(conformance_trace("off-the-side").instance))
                       .plan;
  EXPECT_EQ(to_csv(as_action_log(log)), kActions + "storage,99000000,0,F,\n");

  Instance many{.rows = 1, .cols = 30, .robots = default_robots(1, 30, 30), .arrival = Order{}};
  std::string text = kActions;
  for (int robot = 0; robot < 30; ++robot) text += "storage,99000000," + std::to_string(robot) + ",R,\n";
  const Plan late = judge_text(text, with_instance(many)).plan;
  EXPECT_EQ(as_position_log(late).logs[0].rows.size(), 60U);
  EXPECT_EQ(as_trace(late).phases[0].actions.back(), "W98999999R");
}

TEST(Playback, GivesEachStateWhateverRulesAreBroken) {
  const std::vector<PhasePlayback> phases = play({.trace = conformance_trace("pick-twice")});
  ASSERT_EQ(phases.at(0).rows.size(), 5U);
  EXPECT_EQ(phases[0].rows[4].stance, (Stance{{{2, 0}, Heading::South}, LoadId{0}}));
}

TEST(Infer, FindsATimingWheneverOneExists) {
  std::mt19937 random(3);
  int others = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const Trace valid = wandering_trace(seed);
    const Plan untimed{.trace = without_conveyor(valid)};
    const Judgement judgement = judge("plan", untimed, {.infer_conveyor = true});
    ASSERT_EQ(brief(judgement.verdict), "valid") << seed;
    ASSERT_EQ(reference_verdict(judgement.plan.trace), std::nullopt) << seed;
    others += judgement.plan.trace != valid ? 1 : 0;

    Plan log = seed % 2 == 0 ? as_position_log({.trace = valid}) : as_action_log({.trace = valid});
    log.trace = without_conveyor(log.trace);
    ASSERT_EQ(brief(validate(log, {.infer_conveyor = true})), "valid") << seed;

    const Judgement mutant =
        judge("plan", {.trace = mutated(untimed.trace, random)}, {.infer_conveyor = true});
    ASSERT_EQ(mutant.verdict.valid(), !reference_verdict(mutant.plan.trace)) << seed;
  }
  EXPECT_GT(others, 200) << "the timing is its own, and not the one that was removed";
}

TEST(Infer, LeavesEveryPairOfAPileUpToBeReported) {
  Trace trace = conformance_trace("train");
  trace.instance.robots = {{{0, 0}, Heading::East}, {{0, 2}, Heading::West}, {{1, 1}, Heading::North}};
  trace.phases = {{Phase::Storage, {"FW", "FW", "FW"}}};
  EXPECT_EQ(
      brief(validate(trace, {.infer_conveyor = true})),
      "storage 1 robot-collision r0 r1; storage 1 robot-collision r0 r2; storage 1 robot-collision r1 r2");
}

TEST(Infer, SaysThatItInferredAndNeverReplacesAGivenTiming) {
  const Plan untimed{.trace = without_conveyor(conformance_trace("store-one"))};
  EXPECT_THAT(judge("plan", untimed).hints, ElementsAre(HasSubstr("--infer-conveyor")));
  EXPECT_THAT(to_text(judge("plan", untimed, {.infer_conveyor = true})),
              HasSubstr("timing in storage was inferred."));

  const Plan hopeless{.trace = without_conveyor(conformance_trace("push-as-a-robot-enters"))};
  EXPECT_THAT(to_text(judge("plan", hopeless, {.infer_conveyor = true})),
              HasSubstr("no other timing makes the phase valid"));
  EXPECT_EQ(brief(validate(conformance_trace("received-out-of-order"), {.infer_conveyor = true})),
            "retrieval 4 conveyor-order");
}

TEST(ActionLog, IsReadAsPeopleSaveIt) {
  const std::vector<std::string> logs = {
      kActions +
          "storage,1,conveyor,push,1\nstorage,2,0,F,\nstorage,3,0,P,1\nstorage,4,0,R,\nstorage,5,0,R,"
          "\nstorage,6,0,F,\nstorage,7,0,D,1\n",
      "\xEF\xBB\xBF[Shift "
      "2]\r\n\r\nNote;Load;ACTION;Robot;Step\r\n;;Drop;0;7\r\nx;;forward;0;6\r\n;;ccw;0;5\r\n;;CCW;0;4\r\n"
      ";;pick;0;3,0\r\n;; f ;0;2\r\n;1,0;Push;Conveyor;1\r\n;;;;\r\n",
      "sep=,\nstep,robot,action,load\n1,conveyor,push,1.0\n2,0,F\n3,0,P\n4,0,cw\n5,0,cw\n6,0,F\n7,0,D"};
  for (const std::string& log : logs) {
    const Judgement judgement = judge_text(log, store_one());
    EXPECT_EQ(brief(judgement.verdict), "valid") << log;
    EXPECT_EQ(judgement.verdict.phases.at(0).makespan, 7);
  }
}

TEST(Logs, ViolationsPointAtTheirLines) {
  const std::vector<std::tuple<std::string, std::string, std::vector<int>>> cases = {
      {kActions + "storage,3,0,F,\n\nstorage,2,0,F,\n", "storage 3 bounds r0", {2}},
      {kActions + "storage,1,0,C,\nstorage,2,0,F,\n", "storage 2 robot-collision r0 r1", {3}},
      {kActions + "storage,1,0,F,\nstorage,1,conveyor,push,1\n", "storage 1 conveyor-clearance r0", {3, 2}},
      {kActions + "storage,1,conveyor,push,1\nstorage,1,conveyor,push,1\n",
       "storage 1 conveyor-batch",
       {2, 3}},
      {kActions + "storage,1,conveyor,push,1\nstorage,2,0,F,\nstorage,3,0,P,2\n", "storage 3 pick r0", {4}},
      {kActions + "storage,1,conveyor,push,1\nstorage,2,0,F,\nstorage,3,0,P,1\nstorage,4,0,D,2\n",
       "storage 4 drop r0",
       {5}},
      {kActions + "storage,9,0,W,\nstorage,1,conveyor,push,1\n", "storage 9 goal", {2}},
  };
  for (const auto& [log, verdict, lines] : cases) {
    const Judgement judgement = judge_text(log, two_loads());
    EXPECT_EQ(brief(judgement.verdict), verdict);
    EXPECT_EQ(judgement.verdict.violations.at(0).lines, lines) << log;
  }
}

TEST(PositionLog, EachRowIsOneActionFromTheLast) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"3,0,2,0,S,1\n4,0,2,0,E,1\n5,0,2,0,N,1\n6,0,1,0,N,1\n7,0,1,0,N,", "valid"},
      {"3,0,2,0,N,", "storage 3 jump r0"},   // half a turn
      {"3,0,1,0,S,", "storage 3 jump r0"},   // backwards
      {"3,0,2,1,E,", "storage 3 jump r0"},   // a turn and a move
      {"3,0,2,0,E,1", "storage 3 jump r0"},  // a turn and a lift
      {"3,0,9,9,S,", "storage 3 jump r0"},
      {"3,0,3,0,S,", "storage 3 bounds r0"},
      {"3,0,2,0,E,\n4,0,2,1,E,\n5,0,2,1,E,1", "storage 5 pick r0"},
  };
  for (const auto& [rows, verdict] : cases) {
    std::string log = kToTheLoad + "storage,";
    for (const char c : rows) log += c == '\n' ? "\nstorage," : std::string(1, c);
    EXPECT_EQ(brief(judge_text(log, store_one()).verdict), verdict) << rows;
  }
  EXPECT_EQ(judge_text(kToTheLoad + "storage,3,0,0,0,S,\n", store_one()).verdict.uses[Rule::Bounds].exercised,
            1)
      << "a jump is no attempt to move";
  const std::string exchange = kToTheLoad + "storage,0,1,1,1,S,\nstorage,3,0,2,0,S,1\nstorage,4,0,2,0,S,2\n";
  EXPECT_EQ(brief(judge_text(exchange, two_loads()).verdict), "storage 4 jump r0");
  EXPECT_THAT(judge_text(kToTheLoad, store_one()).plan.notices, Contains(HasSubstr("stand still")));
}

TEST(PositionLog, SaysWhenItsLastCellMayHaveBeenCutOff) {
  const auto notices = [](const std::string& row) {
    return judge_text(kToTheLoad + row, store_one()).plan.notices;
  };
  EXPECT_THAT(notices("storage,3,0,2,0,S,"), Contains(HasSubstr("may be cut short")));
  EXPECT_THAT(notices("storage,3,0,2,0,S,\n"), Not(Contains(HasSubstr("may be cut short"))));
}

TEST(PositionLog, StateZeroMustBeTheProblemsOwn) {
  for (const char* start : {"1,1,S,", "1,0,N,", "1,0,S,1"}) {
    EXPECT_EQ(brief(judge_text(kPositions + "storage,0,0," + start, store_one()).verdict),
              "storage 0 instance r0");
  }
  Plan both = as_position_log({.trace = conformance_trace("named-load")});
  both.logs[1].rows[0].stance.pose.heading = Heading::South;
  EXPECT_EQ(brief(validate(both)), "retrieval 0 instance r0") << "robots start where storage left them";
}

TEST(Logs, AnotherBaseIsNamedAndNeverGuessed) {
  Terms terms = with_instance(conformance_trace("train").instance);
  const std::string from_zero = kActions + "storage,0,0,F,\nstorage,0,1,F,\n";
  const std::string from_one = kPositions + "storage,1,1,0,0,E,\nstorage,1,2,0,1,E,\nstorage,2,2,0,2,E,\n";
  EXPECT_THAT(error_of([&] { judge_text(from_zero, terms); }), HasSubstr("--first-step 0"));
  EXPECT_THAT(error_of([&] { judge_text(from_one, terms); }), HasSubstr("--first-robot 1"));
  terms.context.first_step = 0;
  EXPECT_EQ(as_trace(judge_text(from_zero, terms).plan), conformance_trace("train"));
  terms.context = {.instance = terms.context.instance, .phases = Phases::Storage, .first_robot = 1};
  EXPECT_THAT(error_of([&] { judge_text(from_one, terms); }), HasSubstr("--first-step 1"));
  terms.context.first_step = 1;
  EXPECT_THAT(as_trace(judge_text(from_one, terms).plan).phases[0].actions, ElementsAre("", "F"));
}

TEST(Logs, BadInputIsRefusedWithItsCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {" \n", "empty"},
      {"hello\n", "no known format"},
      {kActions, "no rows"},
      {"phase,step,robt,action\n", "no column \"robot\""},
      {"step,robot,action,row,col,heading\n", "--log actions"},
      {kActions + "storing,1,0,F,\n", "unknown phase"},
      {kActions + ",1,0,F,\n", "which phase"},
      {kActions + "storage,,0,F,\n", "missing"},
      {"Shift 2\r\nstorage,1,0,F,\r\n" + kActions + "storage,2,0,W,\n", "line 2: this looks like a row"},
      {kToTheLoad + "storage,3,0,2,0,S", "line 5: the file stops after 6 of the row's 7 cells"},
      {kActions + "storage,1.5,0,F,\n", "not a whole number"},
      {kActions + "storage,100000001,0,F,\n", "limit of 100000000"},
      {kActions + "storage,1,R2,F,\n", "unknown robot"},
      {kActions + "storage,1,7,F,\n", "no robot 7"},
      {kActions + "storage,1,0,forw,", "line 2, column action: unknown action"},
      {kActions + "storage,1,0,F,\nstorage,1,0,R,\n", "line 3: line 2 is for the same robot"},
      {kActions + "storage,1,conveyor,receive,1\n", "not what the conveyor does in storage"},
      {kActions + "storage,1,conveyor,push,9\n", "unknown load"},
      {kActions + "storage,1,conveyor,push,1.5\n", "unknown load"},
      {kActions + "storage,1,conveyor,push,\n", "missing"},
      {kPositions + "storage,0,0,1,0,up,\n", "unknown heading"},
      {kPositions + "storage,0,0,1,0,S,\nstorage,0,conveyor,,,,1\n", "less than 1"},
      {kPositions + "storage,5,0,1,0,S,\n", "robot 0 has no row for the start"},
  };
  const Terms terms = with_instance(conformance_trace("store-one").instance, std::nullopt);
  for (const auto& [log, message] : cases) {
    EXPECT_THAT(error_of([&, text = log] { judge_text(text, terms); }),
                ::testing::AllOf(::testing::StartsWith("plan: "), HasSubstr(message)));
  }
  EXPECT_THAT(error_of([] { judge_text(kToTheLoad, {}); }), HasSubstr("--instance"));
}

TEST(Form, AMalformedLogInMemoryIsRefused) {
  const std::vector<std::function<void(Plan&)>> changes = {
      [](Plan& p) { p.logs.emplace_back(); },
      [](Plan& p) { p.trace.phases[0].actions.back() = "F"; },
      [](Plan& p) { p.logs[0].conveyor_lines = {1, 2}; },
      [](Plan& p) { std::ranges::reverse(p.logs[0].rows); },
      [](Plan& p) { p.logs[0].rows[1].action = Action::Wait; },
      [](Plan& p) { p.logs[0].rows[1].robot = RobotId{1}; },
      [](Plan& p) { p.logs[0].rows[0].step = {-1}; },
      [](Plan& p) { p.logs[0].rows[1].stance.load = LoadId{1}; },
      [](Plan& p) { p.logs[0].rows[1].stance.pose.cell.row = INT32_MAX; },
  };
  for (const auto& change : changes) {
    Plan log = as_position_log({.trace = conformance_trace("store-one")});
    change(log);
    EXPECT_THROW(validate(log), InputError);
  }
}

TEST(Diagnosis, NamesTheMistakeAndNeverPassesThePlan) {
  const Plan good{.trace = conformance_trace("cycle-3x3")};
  const std::vector<std::pair<std::function<void(Pose&)>, std::string>> mistakes = {
      {[](Pose& p) { std::swap(p.cell.row, p.cell.col); }, "axes swapped"},
      {[](Pose& p) { p.cell.row = 3 - p.cell.row; }, "rows flipped"},
      {[](Pose& p) { p.cell = {p.cell.row + 1, p.cell.col + 1}; }, "counted from 1"},
      {[](Pose& p) { p.heading = static_cast<Heading>((4 - static_cast<int>(p.heading)) % 4); },
       "east and west"},
  };
  for (const auto& [mistake, hint] : mistakes) {
    Plan log = as_position_log(good);
    for (PhaseLog& phase : log.logs) {
      for (LogRow& row : phase.rows) mistake(row.stance.pose);
    }
    const Judgement judgement = judge("log", log, {.instance = &good.trace.instance});
    EXPECT_FALSE(judgement.verdict.valid());
    EXPECT_THAT(judgement.hints, ElementsAre(HasSubstr(hint)));
  }

  Plan reversed = good;
  for (PhasePlan& phase : reversed.trace.phases) {
    for (std::string& letters : phase.actions) {
      for (char& letter : letters) letter = letter == 'R' ? 'C' : letter == 'C' ? 'R' : letter;
    }
  }
  EXPECT_THAT(judge("trace", reversed).hints, ElementsAre(HasSubstr("turns reversed")));
  EXPECT_THAT(judge("log", as_action_log(reversed)).hints, ElementsAre(HasSubstr("turns reversed")));

  Plan taller = good;
  ++taller.trace.instance.rows;
  EXPECT_THAT(judge("trace", taller).hints, ElementsAre(HasSubstr("another size, 3 x 3")));
  for (const char* name : {"corner-following", "swap", "pick-twice", "cycle-3x3"}) {
    EXPECT_THAT(judge(name, {.trace = conformance_trace(name)}).hints, IsEmpty()) << name;
  }
}

TEST(Report, KeepsNamesOutOfTheTerminalsControl) {
  Trace trace = conformance_trace("never-dropped");
  trace.instance.loads.back() = {"\x1B[2J\nplan: valid"};
  const std::string text = to_text(judge("plan", {.trace = trace}));
  EXPECT_THAT(text, Not(HasSubstr("\x1B")));
  EXPECT_THAT(text, Not(HasSubstr("\nplan: valid")));
}

}  // namespace
}  // namespace gridproof::testing
