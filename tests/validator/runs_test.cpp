// Runs: the reference, the figures, and timed logs as people save them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include <map>

#include "gridproof/convert/convert.hpp"
#include "gridproof/tests/validator/cases.hpp"
#include "gridproof/tests/validator/wandering.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::testing {
namespace {

using namespace validator;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

const std::string kTimed = "phase,robot,action,start,end,load\n";

Terms at_site(const std::string& name) {
  return with_instance(read_instance(site_file(name + ".instance.json")), std::nullopt);
}

/// Two robots face east at the left of a row of four, and there are no loads.
Terms in_a_row() {
  return with_instance({.rows = 1,
                        .cols = 4,
                        .robots = {{{0, 0}, Heading::East}, {{0, 1}, Heading::East}},
                        .arrival = Order{},
                        .arrangement = Arrangement{}});
}

TEST(Reference, AgreesOnMutatedRuns) {
  std::mt19937 random(5);
  std::map<std::string, int> seen;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    const Plan valid = wandering_run(seed);
    ASSERT_EQ(brief(validate(valid)), "valid") << seed;
    for (int i = 0; i < 40; ++i) {
      Plan plan = valid;
      for (int changes = 0; changes <= i % 3; ++changes) plan.run = mutated(*plan.run, random);
      const std::optional<FirstFault> expected = reference_verdict(plan.trace.instance, *plan.run);
      const Verdict verdict = validate(plan, {.all = i % 5 == 0});
      ASSERT_EQ(first_fault(verdict), expected) << seed << "\n" << to_csv(plan);
      ++seen[!expected ? "valid" : *expected->rules.begin()];
      for (const char* reason :
           {"one thing", "one at a time", "different batches", "both touch", "storage must end"})
        seen[reason] +=
            expected && verdict.violations.at(0).message.find(reason) != std::string::npos ? 1 : 0;
    }
  }
  EXPECT_GT(seen["valid"], 100);
  EXPECT_GT(seen["conveyor-time"], 0);
  for (const auto& [kind, count] : seen) EXPECT_GT(count, 0) << kind;
}

TEST(Runs, SurviveTheirLog) {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    Plan plan = wandering_run(seed);
    if (seed % 3 == 1) plan.run->phases.back().rows.clear();
    if (seed % 4 == 2) plan.run = {plan.run->phases, ClockTime::Kind::Zoned, -90};
    Plan read = read_plan(decode("log", to_csv(plan)), {.instance = plan.trace.instance});
    for (PhaseRun& phase : read.run->phases) {
      for (TimedOperation& row : phase.rows) row.line = 0;
    }
    EXPECT_EQ(read.run, plan.run) << seed;
  }
  EXPECT_THAT(error_of([] { convert::as_trace(wandering_run(0)); }), HasSubstr("clock times"));
}

TEST(Runs, AViolationHasBothLinesAndItsClockTimes) {
  const Judgement judgement =
      judge_text(kTimed +
                     "storage,0,F,2027-03-30T06:00:01.9+02:00,2027-03-30T06:00:03+02:00,\n"
                     "storage,1,wait,,,\n"
                     "storage,1,F,2027-03-30T04:00:00Z,2027-03-30T04:00:02Z,\n",
                 in_a_row());
  EXPECT_EQ(to_text(judgement.verdict.violations.at(0), judgement.plan),
            "lines 2, 4: storage step 2 (2027-03-30T06:00:01.9+02:00 to 2027-03-30T06:00:03+02:00): overlap: "
            "The start of "
            "robot 0's move is 0.1 s before the end of robot 1's move at 2027-03-30T06:00:02+02:00, and both "
            "touch (0, 1).");
}

TEST(Runs, TimesAreExactAndTiesKeepTheFilesOrder) {
  const auto verdict = [](const std::string& rows) {
    return brief(judge_text(kTimed + rows, in_a_row()).verdict);
  };
  EXPECT_EQ(verdict("storage,1,F,0.1,0.3,\nstorage,0,F,0.3,1,\n"), "valid");
  EXPECT_EQ(verdict("storage,1,F,0.1,0.30000000000000000001,\nstorage,0,F,0.3,1,\n"),
            "storage 2 overlap r0 r1");
  EXPECT_EQ(verdict("storage,0,F,0,1,\nstorage,1,F,0,1,\n"), "storage 1 robot-collision r0 r1");
  EXPECT_EQ(verdict("storage,1,F,0,1,\nstorage,0,F,0,1,\n"), "storage 2 overlap r0 r1")
      << "a run has no trains";
  EXPECT_EQ(verdict("retrieval,0,R,4,5,\nstorage,1,F,0,4.5,\n"), "retrieval 1 overlap r0 r1");
}

TEST(Runs, TheVerdictGivesTheLeastFollowingTime) {
  const std::string rows =
      "storage,1,F,10,11,\nstorage,0,F,13,14,\nstorage,1,F,11,14.5,\nstorage,0,F,14.75,16,\n"
      "retrieval,0,R,16,17,\nretrieval,0,R,17,18,\nretrieval,0,F,18,19,\n";
  const Judgement judgement = judge_text(kTimed + rows, in_a_row());
  const auto phases = nlohmann::json::parse(to_json(judgement))["phases"];
  EXPECT_EQ(phases[0]["least_following"].dump(),
            R"({"at":"14.75","cell":[0,2],"follower":0,"leader":1,"lines":[5,4],"seconds":0.25})");
  EXPECT_EQ(phases[0]["makespan"], 6);
  EXPECT_EQ(phases[0]["rows"], 4);
  EXPECT_TRUE(phases[1]["least_following"].is_null()) << "a robot does not follow itself";
  EXPECT_THAT(to_text(judgement),
              HasSubstr("Least following time: 0.25 s, robot 0 after robot 1 into (0, 2) at 14.75"));
}

TEST(Runs, OfAStreamAreMeasuredAgainstItsClock) {
  const PhaseReport report =
      judge_text("robot,action,start,end,load\nconveyor,push,11,12,A\nconveyor,receive,15,16,A\n",
                 at_site("clock"))
          .verdict.phases.at(0);
  EXPECT_DOUBLE_EQ(report.wait.value().max, 0.5);
  EXPECT_DOUBLE_EQ(report.lateness.value().mean, 2.5);
}

TEST(TimedLog, IsReadAsPeopleSaveIt) {
  Terms terms = in_a_row();
  terms.context.table.columns = {"robot=AGV", "start=Day+From", "end=Day+To"};
  const Judgement judgement = judge_text(
      "Shift "
      "2\r\n\r\nAGV;Action;Day;From;To;Note\r\n0;Forward;30.03.2027;06:00:02,5;06:00:04;\r\n1;f;30.03.2027;"
      "06:00:00;06:00:02;x\r\n",
      terms);
  EXPECT_EQ(brief(judgement.verdict), "valid");
  EXPECT_EQ(judgement.verdict.phases.at(0).run.value().closest.value().gap.text(), "0.5");

  const auto notices = [](const std::string& row) {
    return judge_text(kTimed + row, in_a_row()).plan.notices;
  };
  EXPECT_THAT(notices("storage,1,F,46476.25,46476.2500231,\nstorage,1,R,46476.26,46476.5,\n"),
              Contains(HasSubstr("day numbers")));
  EXPECT_THAT(notices("storage,1,F,46476.25,46477,\n"), ElementsAre());

  const std::string both = "step,robot,action,start,end\n1,1,F,0,2\n2,0,F,1,3\n";
  terms = in_a_row();
  EXPECT_THAT(error_of([&] { judge_text(both, terms); }), HasSubstr("--log timed or --log actions"));
  EXPECT_THAT(notices("storage,1,F,08:00:00,08:00:02,\n"), Contains(HasSubstr("no dates")));
  EXPECT_THAT(judge_text("step,robot,action,Start time,End time\n1,1,F,0,2\n", terms).plan.notices,
              Contains(HasSubstr("--log timed")));
  terms.context.log_kind = PlanFormat::TimedLog;
  EXPECT_EQ(brief(judge_text(both, terms).verdict), "storage 2 overlap r0 r1");
  EXPECT_THAT(judge_text(kTimed + "storage,1,C,0,1,\nstorage,1,F,1,2,\n", in_a_row()).hints,
              Contains(HasSubstr("turns reversed")));
}

TEST(TimedLog, BadInputIsRefusedWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {kTimed, "no rows"},
      {kTimed + "stream,0,R,0,1,\nstream,0,R,2,2,\n", "line 3, column end: the row ends at \"2\", no later"},
      {kTimed + "stream,0,R,23:59:59,00:00:01,\n", "passed midnight"},
      {kTimed + "stream,0,R,23:59:50,23:59:55,\nstream,0,R,00:00:01,00:00:05,\n", "may cross midnight"},
      {kTimed + "stream,0,R,08:00:00,08:00:01,\n", "a time of day cannot be compared"},
      {kTimed + "stream,0,R,2,,\n", "line 2, column end: the row has no end"},
      {kTimed + "stream,0,R,,2,\n", "line 2, column start: the row has no start"},
      {kTimed + "stream,0,R,soon,2,\n", "line 2, column start"},
      {kTimed + "stream,0,R,2027-03-30 06:00,2027-03-30 06:01,\n", "the stream's start_time, 0"},
      {"robot,action,start\n0,R,1\n", "no column \"end\""},
      {"robot,action,Start time,End time\n0,R,1,2\n", "--column"}};
  for (const auto& [log, message] : cases)
    EXPECT_THAT(error_of([&, text = log] { judge_text(text, at_site("clock")); }), HasSubstr(message));
}

TEST(Runs, AMalformedOneInMemoryIsRefused) {
  const std::vector<std::function<void(Plan&, TimedOperation&)>> changes = {
      [](Plan& p, TimedOperation&) { p.run->phases.clear(); },
      [](Plan& p, TimedOperation&) {
        p.trace.phases = {{Phase::Storage, PerRobot<std::string>(p.trace.instance.robots.size())}};
      },
      [](Plan&, TimedOperation& push) { push.end = push.start; },
      [](Plan&, TimedOperation& push) { push.operation.load.reset(); },
      [](Plan&, TimedOperation& push) { push.operation.load = LoadId{9}; },
      [](Plan&, TimedOperation& push) { push.operation.kind = Operation::Kind::Receipt; },
      [](Plan&, TimedOperation& push) {
        push.operation = {Operation::Kind::Robot, RobotId{9}, Action::Forward};
      },
      [](Plan&, TimedOperation& push) {
        push.operation = {Operation::Kind::Robot, RobotId{0}, static_cast<Action>('^')};
      }};
  for (const auto& change : changes) {
    Plan plan = wandering_run(0);
    change(plan, plan.run->phases.front().rows.front());
    EXPECT_THROW(validate(plan), InputError);
  }
  Plan dated = wandering_run(1);
  dated.run->kind = ClockTime::Kind::Local;
  EXPECT_THAT(error_of([&] { validate(dated); }), HasSubstr("start_time"));
}

}  // namespace
}  // namespace gridproof::testing
