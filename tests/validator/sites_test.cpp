// Floors, trucks and streams: the listed cases, the reference, and what those two leave out.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include <map>

#include "gridproof/convert/convert.hpp"
#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/tests/validator/cases.hpp"
#include "gridproof/tests/validator/wandering.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/no_timing.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/traces/table/reader.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::testing {
namespace {

using namespace convert;
using namespace validator;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

Trace site_trace(const std::string& name) { return read_trace(site_file(name + ".json")); }

Trace with_no_events(Trace trace) {
  for (PhasePlan& phase : trace.phases) phase = {phase.phase, phase.actions};
  return trace;
}

TEST(Sites, EveryCaseGetsItsVerdict) {
  const TextFile file = site_file("expected.csv");
  TableReader table(file, {{"file"}, {"instance"}, {"exit"}, {"phase"}, {"step"}, {"rule"}});
  int cases = 0;
  for (; table.next(); ++cases) {
    const std::string name(table.text(0));
    SCOPED_TRACE(name);
    Terms terms;
    if (!table.text(1).empty()) terms.context.instance = read_instance(site_file(std::string(table.text(1))));
    if (table.text(2) == "2") {
      EXPECT_THROW(judge(site_file(name), terms), InputError);
      continue;
    }
    std::optional<FirstFault> expected;
    for (const Phase phase : {Phase::Storage, Phase::Retrieval, Phase::Stream}) {
      if (name_of(phase) == table.text(3))
        expected = {phase, static_cast<int>(table.integer(4, 0, kMaxSteps)), {std::string(table.text(5))}};
    }
    const Judgement judgement = judge(site_file(name), terms);
    const Plan& plan = judgement.plan;
    EXPECT_EQ(first_fault(judgement.verdict), expected);
    if (table.text(5) == "instance") continue;
    EXPECT_EQ(plan.run ? reference_verdict(plan.trace.instance, *plan.run) : reference_verdict(plan.trace),
              expected);
  }
  EXPECT_EQ(cases, 36);
}

TEST(Reference, AgreesOnMutatedStreams) {
  std::mt19937 random(4);
  std::set<std::string> seen;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    const Trace valid = wandering_stream(seed);
    ASSERT_EQ(brief(validate(valid, {.instance = &valid.instance})), "valid") << seed;
    for (int i = 0; i < 40; ++i) {
      const Trace trace = i % 2 == 0 ? mutated(valid, random) : mutated(mutated(valid, random), random);
      const std::optional<FirstFault> expected = reference_verdict(trace);
      ASSERT_EQ(first_fault(validate(trace, {.all = i % 6 == 0})), expected) << to_json(trace);
      if (expected) seen.insert(expected->rules.begin(), expected->rules.end());
    }
  }
  EXPECT_EQ(seen.size(), kRules.size() - 3) << "each rule but instance, jump and overlap";
}

TEST(Floors, ThePapersGridDrawnGetsTheSameVerdict) {
  for (const char* name : {"cycle-3x3", "onto-the-conveyor", "two-batches", "receive-from-storage"}) {
    Trace drawn = conformance_trace(name);
    const Trace plain = drawn;
    std::vector<std::string> lines(plain.instance.rows, std::string(plain.instance.cols, '.'));
    lines.emplace_back(plain.instance.cols, 'D');
    drawn.instance.floor = Floor::from_lines(lines);
    const Options options{.instance = &plain.instance, .phases = phases_of({.trace = plain})};
    EXPECT_EQ(brief(validate(drawn, options)), brief(validate(plain))) << name;
  }
}

TEST(Floors, AViolationComesWithItsSceneAndPicture) {
  const Violation violation = validate(site_trace("received-from-an-inbound-dock")).violations.at(0);
  ASSERT_EQ(std::pair(violation.scene.rows, violation.scene.cols), std::pair(3, 3));
  EXPECT_EQ(violation.scene.spots.at(1).ground, Ground::Blocked);
  EXPECT_EQ(violation.scene.spots.at(6).robots.at(0).heading, Heading::West);
  EXPECT_EQ(violation.picture,
            "     col   0      1      2\n"
            "row 0      .      @      .\n"
            "row 1      .      .      .\n"
            "row 2   [I:0<]    -      O\n");
}

TEST(Trucks, SeveralReceiptsAreInTurnIfSomeOrderOfThemIs) {
  Trace trace = site_trace("truck-in-any-order");  // [[1, 2], 3]
  for (int code = 0; code < 4 * 4 * 4 * 4 * 2; ++code) {
    std::vector<ConveyorEvent>& receipts = trace.phases[0].conveyor = {};
    if (code >> 8 == 1) receipts.push_back({{4}, LoadId{0}});
    for (const int shift : {0, 2, 4, 6}) {
      if (const int load = code >> shift & 3; load < 3) receipts.push_back({{5}, static_cast<LoadId>(load)});
    }
    ASSERT_EQ(first_fault(validate(trace)), reference_verdict(trace)) << code;
  }
}

TEST(InstanceRule, APlanMaySplitOrRelistTrucksButAllowNoMore) {
  Trace trace = site_trace("truck-in-any-order");
  const Instance given = trace.instance;  // [[1, 2], 3], and the plan has 2, 1, 3
  const auto verdict_with = [&](std::array<int, 3> order, Trucks trucks) {
    for (const int place : {0, 1, 2}) trace.instance.departure[place] = static_cast<LoadId>(order[place] - 1);
    trace.instance.trucks = std::move(trucks);
    const Verdict verdict = validate(trace, {.instance = &given});
    return verdict.valid() ? "valid" : verdict.violations.at(0).message;
  };
  EXPECT_EQ(verdict_with({2, 1, 3}, {2, 1}), "valid");
  EXPECT_EQ(verdict_with({2, 1, 3}, {}), "valid");
  EXPECT_THAT(verdict_with({1, 2, 3}, {}), HasSubstr("has load 1 next")) << "its own order binds it";
  EXPECT_THAT(verdict_with({2, 1, 3}, {3}), HasSubstr("load 2 and load 3 in one truck"));
  EXPECT_THAT(verdict_with({2, 1, 3}, {1, 2}), HasSubstr("load 1 and load 3 in one truck"));
  EXPECT_THAT(verdict_with({2, 3, 1}, {2, 1}), HasSubstr("place 2 of its departure order has load 3"));
}

/// OLD is stock and leaves, KEPT is stock and stays, and NEW goes straight through.
Trace stream_of_three() {
  return read_trace(TextFile{
      "plan", R"({"instance": {"floor": ["...", "D-I"], "robots": [{"row": 0, "col": 0, "heading": "S"}],
    "arrangement": [["OLD", "KEPT", null], [null, null, null]], "arrival": ["NEW"], "release": [10],
    "departure": ["OLD", "NEW"], "due": [2, 11], "step_seconds": 0.5},
    "phases": [{"phase": "stream", "actions": ["PFDCF"], "pushes": [[13, "NEW"]], "receipts": [[4, "OLD"], [18, "NEW"]]}]})"});
}

TEST(InstanceRule, ComparesEachPartOfAStream) {
  const Trace trace = stream_of_three();
  const std::vector<std::pair<std::function<void(Instance&)>, std::string>> changes = {
      {[](Instance& i) { set_floor(i, Floor::from_lines({"...", "D-D"})); },
       "cell (1, 2) is an inbound dock, not a dock for both"},
      {[](Instance& i) { set_floor(i, Floor::from_lines({"....", "D-I#"})); }, "floor is 2 x 3, not 2 x 4"},
      {[](Instance& i) { i.stream->stock[1].cell = {0, 2}; },
       "stock has load \"KEPT\" on (0, 1), not (0, 2)"},
      {[](Instance& i) { i.loads.back() = {"LOST"}; },
       "load \"KEPT\" on (0, 1), and the instance's does not have it"},
      {[](Instance& i) { i.stream->release[0] = {9}; }, "release of load \"NEW\" is 10, not 9"},
      {[](Instance& i) { i.stream->due[0] = {3}; }, "due of load \"OLD\" is 2, not 3"},
      {[](Instance& i) { i.actual_departure = i.departure, i.stream->actual_due = {{2}, {12}}; },
       "is 11, not 12"},
      {[](Instance& i) { i.departure.pop_back(), i.stream->due.pop_back(); },
       "number of departures is 2, not 1"},
      {[](Instance& i) {
         i.stream->stock.push_back({i.arrival->front(), {0, 2}}), i.arrival.reset(), i.stream->release = {};
       },
       "number of arrivals is 1, not 0"},
      {[](Instance& i) { i.stream->step_seconds = Seconds(2); }, "step_seconds is 0.5, not 2"},
      {[](Instance& i) { i.stream->start_time.kind = ClockTime::Kind::Local; },
       "start_time is 0, not 1970-01-01T00:00:00"},
      {[](Instance& i) { i.stream.reset(), i.arrival.reset(), i.departure.push_back(LoadId{2}); },
       "it is a stream"},
  };
  for (const auto& [change, message] : changes) {
    Instance given = trace.instance;
    change(given);
    const Verdict verdict = validate(trace, {.instance = &given});
    EXPECT_EQ(first_fault(verdict), (FirstFault{Phase::Stream, 0, {"instance"}})) << message;
    EXPECT_THAT(verdict.violations.at(0).message, HasSubstr(message));
  }

  Instance other_forecast = trace.instance;
  other_forecast.actual_departure = other_forecast.departure;
  other_forecast.stream->actual_due = std::exchange(other_forecast.stream->due, {{50}, {60}});
  EXPECT_EQ(brief(validate(trace, {.instance = &other_forecast})), "valid");
}

TEST(Streams, TheVerdictGivesWaitLatenessAndRelocations) {
  Trace trace = stream_of_three();
  const auto phase = nlohmann::json::parse(to_json(judge("plan", {.trace = trace})))["phases"][0];
  EXPECT_EQ(phase["wait"].dump(), R"({"max":3,"mean":3})");
  EXPECT_EQ(phase["lateness"].dump(), R"({"max":7,"mean":4.5})");
  EXPECT_EQ(phase["relocations"], 0);
  EXPECT_EQ(validate(site_trace("one-cell-used-twice")).phases.at(0).relocations, 0)
      << "in and out are two lifts";
  trace.phases[0].actions.back() = "PFDCFCFPD";
  EXPECT_EQ(validate(trace).phases.at(0).relocations, 1) << "stock that stays needs no lift";
}

TEST(Streams, StockIsNeverPushedAndALoadThatStaysIsNeverReceived) {
  Trace trace = stream_of_three();
  trace.phases[0].pushes.push_back({{1}, LoadId{2}});
  EXPECT_THAT(validate(trace).violations.at(0).message, HasSubstr("\"KEPT\", which is stock"));
  std::swap(trace.phases[0].pushes, trace.phases[0].receipts);
  EXPECT_THAT(validate(trace).violations.at(0).message, HasSubstr("\"KEPT\" has no departure"));
}

TEST(Streams, CountedWaitsCostNothing) {
  Trace trace = stream_of_three();
  trace.phases[0] = {Phase::Stream,
                     {"W99000000PW1W002FDCFW999000"},
                     {},
                     {{{99'000'009}, LoadId{0}}},
                     {{{99'000'007}, LoadId{1}}, {{99'000'010}, LoadId{0}}}};
  Budget counting;
  int looks = 0;
  counting.on_progress = [&](auto...) { ++looks; };
  const Verdict verdict = validate(trace, {.budget = counting});
  EXPECT_EQ(brief(verdict), "valid");
  EXPECT_EQ(verdict.phases.at(0).makespan, 99'999'008);
  EXPECT_EQ(looks, 0) << "the clock is read every 65,536 steps that are taken";
  EXPECT_EQ(brief(validate(with_no_events(trace), {.infer_conveyor = true})), "valid");
  EXPECT_EQ(validate(as_position_log({.trace = trace})).phases.at(0).makespan, 99'999'008);
}

TEST(Streams, AMalformedOneInMemoryIsRefused) {
  const std::vector<std::pair<std::function<void(Trace&)>, std::string>> changes = {
      {[](Trace& t) { t.phases[0].actions.back() = "PW0F"; }, "unknown action at step 2"},
      {[](Trace& t) { t.phases[0].actions.back() = "W3F2"; }, "unknown action at step 4"},
      {[](Trace& t) { t.phases[0].actions.back() = "3"; }, "unknown action at step 1"},
      {[](Trace& t) { t.phases[0].actions.back() = "W99999999999999"; }, "limit of 100000000"},
      {[](Trace& t) { t.phases[0].conveyor = t.phases[0].pushes; }, "any other phase has `conveyor`"},
      {[](Trace& t) { t.phases[0] = {Phase::Storage, {""}}; }, "the instance is a stream"},
      {[](Trace& t) { t.instance.arrangement = Arrangement(3); }, "no arrangement"},
      {[](Trace& t) { t.instance.stream->stock.pop_back(); }, "neither arrives nor is in stock"},
      {[](Trace& t) { t.instance.stream->stock[0].load = LoadId{0}; }, "listed twice"},
      {[](Trace& t) { t.instance.stream->stock[0].cell = {1, 1}; }, "not in the storage area"},
      {[](Trace& t) { t.instance.stream->release.clear(); }, "each arrival one step"},
      {[](Trace& t) { t.instance.stream->due = {{12}, {11}}; }, "the steps fall"},
      {[](Trace& t) { t.instance.stream->due = {{0}, {11}}; }, "not from 1"},
      {[](Trace& t) { t.instance.stream->due = {{2}, {9}}; }, "due before its release"},
      {[](Trace& t) { t.instance.stream->due.pop_back(); }, "1 steps for 2 departures"},
      {[](Trace& t) { t.instance.stream->step_seconds = {}; }, "not positive"},
      {[](Trace& t) { t.instance.actual_departure = Order{LoadId{0}}; }, "other loads"},
      {[](Trace& t) { t.instance.trucks = {3}; }, "do not add up"},
      {[](Trace& t) { set_floor(t.instance, Floor::from_lines({"...", "O--"})); }, "no inbound dock"},
      {[](Trace& t) { set_floor(t.instance, Floor::from_lines({"...", "I--"})); }, "no outbound dock"},
  };
  for (const auto& [change, message] : changes) {
    Trace trace = stream_of_three();
    change(trace);
    EXPECT_THAT(error_of([&] { validate(trace); }), HasSubstr(message));
  }
  EXPECT_THAT(error_of([] { validate(stream_of_three(), {.phases = Phases::Both}); }), HasSubstr("--phase"));
}

TEST(Convert, AStreamSurvivesEitherLog) {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const Plan plan{.trace = wandering_stream(seed)};
    for (const Plan& log : {as_action_log(plan), as_position_log(plan)}) {
      const Judgement read = judge_text(to_csv(log), with_instance(plan.trace.instance, std::nullopt));
      ASSERT_EQ(brief(read.verdict), "valid") << seed;
      EXPECT_EQ(read.plan.format, log.format);
      EXPECT_EQ(to_json(as_trace(read.plan)), to_json(plan.trace)) << seed;
    }
  }
}

TEST(Logs, OfAStreamSayWhichWayEachLoadGoes) {
  const Terms terms = with_instance(stream_of_three().instance, std::nullopt);
  const Verdict early =
      judge_text("step,robot,action,load\n30,conveyor,receive,OLD\n9,conveyor,push,NEW\n", terms).verdict;
  EXPECT_EQ(brief(early), "stream 9 conveyor-time");
  EXPECT_THAT(early.violations.at(0).lines, ElementsAre(3));
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"step,robot,row,col,heading,load\n10,conveyor,,,,NEW\n", "Add an `action` column"},
      {"step,robot,action,load\n10,conveyor,,NEW\n", "Write push or receive"},
      {"step,robot,action,row,col,heading\n0,0,F,0,0,S\n", "--log actions"},
      {"phase,step,robot,action\nstorage,1,0,F\n", "Write stream"}};
  for (const auto& [log, message] : cases)
    EXPECT_THAT(error_of([&, text = log] { judge_text(text, terms); }), HasSubstr(message));
}

TEST(Infer, TimesMostStreamsAndCallsNoValidOneInvalid) {
  int found = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) try {
      const Judgement judgement =
          judge("plan", {.trace = with_no_events(wandering_stream(seed))}, {.infer_conveyor = true});
      ASSERT_EQ(brief(judgement.verdict), "valid") << seed;
      ASSERT_FALSE(reference_verdict(judgement.plan.trace)) << seed;
      ++found;
    } catch (const NoTimingFound& error) {
      EXPECT_THAT(error.what(), HasSubstr("there may be one"));
    }
  EXPECT_GE(found, 295);
}

TEST(Infer, FirstClearsTheDockThatIsNeededFirstThoughAnotherLoadWasSetDownTwice) {
  const Judgement judgement = judge_text(R"({"instance": {"rows": 1, "cols": 3, "robots": 3,
      "arrangement": [["A", "B", "C"]], "departure": [["A", "B", "C"]], "due": [20]},
      "phases": [{"phase": "stream", "actions": ["PFDPD", "PFDRRF", "PFRW16FD"]}]})",
                                         {.infer_conveyor = true});
  EXPECT_EQ(brief(judgement.verdict), "valid");
}

TEST(Diagnosis, NamesTheUsualMistakesOnFloorsAndStreams) {
  const auto hints = [](const Trace& trace) { return judge("plan", {.trace = trace}).hints; };
  EXPECT_THAT(hints(site_trace("actual-due-counts")), Contains(HasSubstr("valid for the forecast")));
  EXPECT_THAT(hints(site_trace("pushed-before-release")),
              Contains(HasSubstr("each release and due one step earlier")));
  EXPECT_THAT(hints(with_no_events(stream_of_three())), ElementsAre(HasSubstr("--infer-conveyor")));
  EXPECT_THAT(hints(site_trace("into-a-pillar")), ElementsAre());
  const Trace upside_down =
      read_trace(TextFile{"plan", R"({"instance": {"floor": ["O", ".", "-"], "robots": 1, "departure": [1],
    "arrangement": [[null], [1], [null]]}, "phases": [{"phase": "retrieval", "actions": ["PFD"], "conveyor": [[4, 1]]}]})"});
  EXPECT_THAT(hints(upside_down), Contains(HasSubstr("lines of its floor in reverse")));
}

}  // namespace
}  // namespace gridproof::testing
