#include <gmock/gmock.h>

#include <filesystem>

#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/report/formats.hpp"
#include "gridproof/properties/runner/run.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/read.hpp"

namespace gridproof::properties {
namespace {

using ::testing::HasSubstr;

Property claim(const std::string& name, const std::function<Finding(Trial&)>& test, int stride = 1) {
  return {.name = name, .group = "made-up", .statement = "It holds.", .stride = stride, .test = test};
}

Finding holds(Trial& trial) {
  trial.count("a load", trial.instance().loads.count());
  return Held{};
}

Finding fails_when_crowded(Trial& trial) {
  return trial.instance().robots.size() >= 7 ? Finding(Failure{"crowded", "Too many."}) : Held{};
}

TEST(Runner, ReportsTheSameOnAnyNumberOfCores) {
  const std::vector<Property> properties{claim("holds", holds, 3), claim("fails", fails_when_crowded)};
  const Report alone = run(properties, {.runs = 300, .threads = 1});
  ASSERT_EQ(alone.conclusion(), RunConclusion::Failed);
  EXPECT_EQ(alone.properties[0].passed, 100);
  EXPECT_EQ(alone.properties[1].passed, alone.properties[1].counterexample->index);
  for (const int threads : {2, 7})
    EXPECT_EQ(to_json(run(properties, {.runs = 300, .threads = threads})), to_json(alone));
  EXPECT_NE(to_json(run(properties, {.runs = 300, .seed = 2})), to_json(alone));
}

TEST(Runner, ShardsAddUpToTheWholeRun) {
  const std::vector<Property> properties{claim("holds", holds)};
  std::int64_t cases = 0;
  std::int64_t loads = 0;
  for (int index = 1; index <= 3; ++index) {
    const Report part = run(properties, {.runs = 100, .shard = {index, 3}});
    cases += part.cases_run;
    loads += part.properties[0].paths.at("a load").times;
  }
  EXPECT_EQ(cases, 100);
  EXPECT_EQ(loads, run(properties, {.runs = 100}).properties[0].paths.at("a load").times);
}

TEST(Runner, ShrinksWithoutChangingTheKindOfFailure) {
  const auto test = [](Trial& trial) { return Failure{trial.instance().cols >= 4 ? "wide" : "narrow"}; };
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Counterexample found =
        *run({claim("fails", test)}, {.runs = 20, .seed = seed}).properties[0].counterexample;
    EXPECT_EQ(found.shrunk.instance.cols, found.drawn_cols >= 4 ? 4 : 1);
    EXPECT_EQ(found.shrunk.instance.rows, 1);
  }
}

TEST(Runner, FindsASmallerFailureThatNoShrinkLeadsTo) {
  const auto test = [](Trial& trial) -> Finding {
    const auto size = std::pair(trial.instance().rows, trial.instance().cols);
    return size == std::pair(8, 2) || size == std::pair(1, 3) ? Finding(Failure{"odd"}) : Held{};
  };
  bool began_large = false;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Counterexample found =
        *run({claim("fails", test)}, {.runs = 500, .seed = seed}).properties[0].counterexample;
    began_large = began_large || found.drawn_rows == 8;
    EXPECT_EQ(found.shrunk.instance.rows, 1);
  }
  EXPECT_TRUE(began_large);
}

TEST(Runner, HoldsOnlyWhatWasTested) {
  const Property vacuous = claim("vacuous", [](Trial&) { return Vacuous{}; });
  const Property untestable = claim("untestable", [](Trial&) { return Untestable{"No plan."}; });
  const Property throwing = claim("throws", [](Trial&) -> Finding { throw std::logic_error("broken"); });
  const Property sound = claim("holds", holds);
  EXPECT_EQ(run({sound}, {.runs = 5}).conclusion(), RunConclusion::Held);
  EXPECT_EQ(run({sound, vacuous}, {.runs = 5}).conclusion(), RunConclusion::Held);
  EXPECT_EQ(run({sound, vacuous}, {.runs = 5, .demanded = {"vacuous"}}).conclusion(),
            RunConclusion::Undecided);
  EXPECT_EQ(run({vacuous}, {.runs = 5}).conclusion(), RunConclusion::Undecided);
  EXPECT_EQ(run({sound, untestable}, {.runs = 5}).conclusion(), RunConclusion::Undecided);
  EXPECT_EQ(run({sound, throwing}, {.runs = 5}).conclusion(), RunConclusion::Failed);
  EXPECT_EQ(run({sound}, {.runs = 1, .shard = {2, 2}}).conclusion(), RunConclusion::Undecided);
}

TEST(Runner, ReportsWhatItFinishedWhenInterrupted) {
  std::atomic<bool> interrupted = false;
  int calls = 0;
  const auto test = [&](Trial&) -> Finding {
    interrupted = ++calls > 10;
    return interrupted ? Finding(Failure{"broken off"}) : Held{};
  };
  const Report report =
      run({claim("holds", test)}, {.runs = 100, .threads = 1, .budget = {.interrupt = &interrupted}});
  EXPECT_EQ(report.conclusion(), RunConclusion::Undecided);
  EXPECT_THAT(to_text(report), HasSubstr("undecided: 10 cases of 100, seed 1; stopped early: interrupted"));
  EXPECT_EQ(to_junit(report).cases.back().outcome, junit::TestOutcome::Error);
}

/// The prioritized planner, with its trace passed through `spoil`.
Subject spoiled(const std::function<void(Trace&)>& spoil) {
  Subject subject = built_in(core::Planner::Prioritized);
  subject.plan = [spoil, plan = subject.plan](const Instance& instance, const PlanRequest& request) {
    Attempt attempt = plan(instance, request);
    spoil(std::get<Trace>(attempt.answer));
    return attempt;
  };
  return subject;
}

void start_late(PhasePlan& plan) {
  for (std::string& actions : plan.actions) actions.insert(0, "W");
  for (ConveyorEvent& event : plan.conveyor) ++event.step;
}

TEST(Properties, EachCatchesAPlannerThatBreaksIt) {
  int calls = 0;
  const std::vector<std::tuple<std::string, std::string, std::function<void(Trace&)>>> faults{
      {"storage-complete", "invalid-plan", [](Trace& trace) { trace.phases[0].conveyor.clear(); }},
      {"storage-complete", "invalid-plan",
       [](Trace& trace) { trace.instance.robots[RobotId{0}].heading = Heading::South; }},
      {"retrieval-complete", "invalid-plan", [](Trace& trace) { trace.phases.pop_back(); }},
      {"storage-complete", "relocation",
       [](Trace& trace) {
         std::string& actions = trace.phases[0].actions[RobotId{0}];
         if (actions.ends_with('D')) actions += "PD";
       }},
      {"deterministic", "plans-differ",
       [&](Trace& trace) { ++calls % 2 == 0 ? start_late(trace.phases[0]) : void(); }},
      {"renaming", "plans-differ",
       [](Trace& trace) {
         if (!trace.instance.loads.empty() && trace.instance.loads.front().text == "1")
           start_late(trace.phases[1]);
       }},
      {"online", "plans-differ",
       [](Trace& trace) {
         if (trace.instance.effective_departure().back() != trace.instance.departure.back())
           start_late(trace.phases[1]);
       }},
  };
  for (const auto& [name, kind, spoil] : faults) {
    const Report report = run(select(planner_properties(spoiled(spoil)), {{name}}),
                              {.runs = 100, .limits = {.max_cells = 12}, .threads = 1});
    ASSERT_EQ(report.conclusion(), RunConclusion::Failed) << name;
    EXPECT_EQ(report.properties[0].counterexample->failure.kind, kind) << name;
  }
}

TEST(Properties, CatchAPlannerThatSeesOneStepTooFar) {
  Subject peeking = built_in(core::Planner::Lookahead);
  peeking.plan = [plan = peeking.plan](const Instance& instance, PlanRequest request) {
    ++request.foresight;
    return plan(instance, request);
  };
  const Report report = run(select(planner_properties(peeking), {{"foresight"}}),
                            {.runs = 100, .limits = {.max_cells = 6}, .threads = 1});
  ASSERT_EQ(report.conclusion(), RunConclusion::Failed);
  EXPECT_EQ(report.properties[0].counterexample->failure.kind, "plans-differ");
  EXPECT_LE(report.properties[0].counterexample->shrunk.instance.loads.count(), 2);
}

TEST(Properties, CatchAPlannerThatFailsAmongWalls) {
  Subject naive = built_in(core::Planner::Lookahead);
  naive.plan = [plan = naive.plan](const Instance& instance, const PlanRequest& request) {
    const Floor floor = floor_of(instance);
    return floor.open_count() < floor.cell_count() ? Attempt{Failure{"no-plan"}} : plan(instance, request);
  };
  const Report report =
      run(select(planner_properties(naive), {{"storage-complete"}}), {.runs = 20, .threads = 1});
  ASSERT_EQ(report.conclusion(), RunConclusion::Failed);
  EXPECT_EQ(floor_of(report.properties[0].counterexample->shrunk.instance).cell_count(), 2);
}

TEST(Properties, CatchACheckerThatPassesEverything) {
  const testing::Sandbox sandbox;
  sandbox.shell("printf '#!/bin/sh\\necho \"$1: valid\"\\n' > checker && chmod +x checker");
  const RunOptions options{.runs = 20, .limits = {.max_cells = 2}, .threads = 1};
  const Report report = run({proved_checker_property(sandbox.path("checker").string())}, options);
  ASSERT_EQ(report.conclusion(), RunConclusion::Failed);
  EXPECT_THAT(report.properties[0].counterexample->failure.message, HasSubstr("is broken at step"));
  EXPECT_EQ(run({proved_checker_property(std::nullopt)}, options).properties[0].status(), Status::NotRun);
}

TEST(Properties, AllHoldOnASeededShare) {
  const Report report = run(all_properties(), {.runs = 240, .limits = {.max_cells = 24}});
  EXPECT_EQ(report.conclusion(), RunConclusion::Held) << to_text(report);
  for (const PropertyReport& property : report.properties) EXPECT_GT(property.passed, 0) << property.title;
}

TEST(Properties, AllHoldOnTheRegressionCases) {
  int files = 0;
  for (const auto& file : std::filesystem::directory_iterator(testing::source_path("traces/regressions"))) {
    if (file.path().extension() != ".json") continue;
    ++files;
    // The seed draws the notice, and whatever else a property varies.
    const Instance instance = read_instance(read_text(file.path()));
    std::vector<std::uint64_t> seeds{0, 1, 2, 3};
    if (!instance.meta.empty())
      seeds.push_back(std::stoull(instance.meta.substr(instance.meta.find_first_of("0123456789"))));
    for (const std::uint64_t seed : seeds) {
      const Report report =
          run(all_properties(), {.seed = seed, .limits = kAnySize, .replay = Case{instance}});
      EXPECT_EQ(report.conclusion(), RunConclusion::Held) << file << "\n" << to_text(report);
    }
  }
  EXPECT_GT(files, 0);
}

TEST(Properties, AreAllInTheManual) {
  const std::string manual = testing::read_whole(testing::source_path("docs/checking.md"));
  for (const Property& property : all_properties()) {
    if (!property.name.starts_with("rejects-") && !property.name.starts_with("needs-")) {
      EXPECT_NE(manual.find("`" + property.name + "`"), std::string::npos) << property.name;
    }
  }
}

}  // namespace
}  // namespace gridproof::properties
