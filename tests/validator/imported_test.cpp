// Path-finding plans on MovingAI maps.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "gridproof/convert/convert.hpp"
#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/tests/validator/cases.hpp"
#include "gridproof/traces/plans/write_lorr.hpp"
#include "gridproof/traces/table/reader.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::testing {
namespace {

using namespace convert;
using namespace validator;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string lorr(const std::string& model, const std::string& starts, const std::string& paths,
                 const std::string& more = "") {
  return R"({"actionModel": ")" + model + R"(", "AllValid": "Yes", "teamSize": 2, "start": [)" + starts +
         R"(], "actualPaths": [)" + paths + "]" + more + "}";
}
const std::string kFacing = R"([0, 0, "E"], [0, 2, "W"])";

Scenario scenario(const std::string& tasks) { return read_scenario({"small.scen", "version 1\n" + tasks}); }

std::int64_t count(const Verdict& verdict, Rule rule) {
  return std::ranges::count(verdict.violations, rule, &Violation::rule);
}

TEST(Imported, EachFormatGoesThroughTheSameRules) {
  struct Case {
    std::string plan;
    std::string classic;
    std::string strict = classic;
  };
  const std::string corner = "storage 1 directional-collision r0 r1";
  const std::vector<Case> cases = {
      {"Agent 0: (0,0)->(0,1)->\nAgent 1: (0,1)->(0,2)->\n", "valid"},
      {"Agent 0:(0,1)->(0,2)\r\nAgent 1:(0,2)->(1,2)\r\n", "valid", corner},
      {"Agent 0: (0,0)->(0,1)->\nAgent 1: (0,1)->(0,0)->\n", corner},
      {"Agent 0: (0,0)->(0,1)->(0,2)->\nAgent 1: (0,2)->\n", "storage 2 robot-collision r0 r1"},
      {"Agent 0: (0,1)->(1,1)->\n", "storage 1 bounds r0"},
      {"Agent 0: (2,0)->(3,0)->\n", "storage 1 bounds r0"},
      {"Agent 0: (0,1)->(1,2)->\n", "storage 1 jump r0"},
      {"0:(3,0),(3,1),\n1:(3,1),(3,2),\n", "valid"},
      {"0:(1,0),(2,0)\n1:(2,0),(2,1)\n", "valid", corner},
      {"0:(0,0,X_PLUS),\n1:(0,0,Y_PLUS),\n2:(0,1,Y_PLUS),\n", "valid"},
      {"0:(0,0,X_MINUS),\n1:(0,0,Y_MINUS),\n2:(0,1,Y_MINUS),\n", "storage 2 jump r0"},
      {"agents=1\nsolver=x\nsolved=1\nmakespan=1\nstarts=(0,0),\ngoals=(1,0),\nsolution=\n0:(0,0),\n1:(1,0),"
       "\n",
       "valid"},
      {"goals=(2,0),\nsolution=\n0:(0,0),\n1:(1,0),\n", "storage 1 goal r0"},
      {"starts=(2,0),\nsolution=\n0:(0,0),\n1:(1,0),\n", "storage 0 instance r0"},
      {lorr("MAPF_T", kFacing + R"(, [0, 0, "E"])", R"("F,T,W", "C,F,R")"), "valid"},
      {lorr("MAPF_T", kFacing, R"("F", "F")", R"(, "version": "2024 LoRR", "errors": [])"),
       "storage 1 robot-collision r0 r1"},
      {lorr("MAPF_T", kFacing, R"("W,W", "R,F")"), "storage 2 bounds r1"},
      {lorr("MAPF", R"([0, 1, "N/A"], [0, 2, "N/A"])", R"("R,L,W", "D,R,U")"), "valid", corner},
  };
  for (const Case& c : cases) {
    Terms terms = on_small_map();
    terms.infer_conveyor = true;
    const Judgement judgement = judge_text(c.plan, terms);
    EXPECT_EQ(brief(judgement.verdict), c.classic) << c.plan;
    EXPECT_THAT(to_text(judgement), HasSubstr("Rules: classic"));
    terms.rules = RuleSet::Strict;
    EXPECT_EQ(brief(judge_text(c.plan, terms).verdict), c.strict) << c.plan;
  }
}

TEST(Imported, ARingIsClassicButNotStrict) {
  const std::string ring = "0:(2,0),(3,0),(3,1),(2,1),\n1:(3,0),(3,1),(2,1),(2,0),\n";
  Terms terms = on_small_map();
  EXPECT_EQ(brief(judge_text(ring, terms).verdict), "valid");
  terms.rules = RuleSet::Strict;
  EXPECT_EQ(count(judge_text(ring, terms).verdict, Rule::DirectionalCollision), 4);
}

TEST(Imported, AllReportsAnObstacleOnce) {
  Terms terms = on_small_map();
  terms.all = true;
  EXPECT_EQ(brief(judge_text("Agent 0: (0,1)->(1,1)->(1,1)->(0,1)->(1,1)->(2,1)->\n", terms).verdict),
            "storage 1 bounds r0; storage 4 bounds r0");
}

TEST(Imported, TheScenarioGivesStartsAndGoals) {
  Terms terms = on_small_map();
  const std::string plan = "Agent 0: (0,3)->(1,3)->\n";
  const std::string unchecked = to_text(judge_text(plan, terms));
  EXPECT_THAT(unchecked, HasSubstr("1 robot, 1 step"));
  EXPECT_THAT(unchecked, HasSubstr("Not checked: goals"));

  terms.context.scenario = scenario("0\ta small.map\t4\t3\t3\t0\t3\t1\t1.0\n0 small.map 4 3 0 0 1 0 1\n");
  EXPECT_EQ(brief(judge_text(plan, terms).verdict), "valid");
  EXPECT_EQ(brief(judge_text("Agent 0: (0,3)->\n", terms).verdict), "storage 0 goal r0");
  EXPECT_EQ(brief(judge_text("Agent 0: (1,2)->(1,3)->\n", terms).verdict), "storage 0 instance r0");
  EXPECT_EQ(brief(judge_text("goals=(3,0),\n0:(3,0),\n", terms).verdict), "storage 0 instance r0")
      << "not the header's";
  terms.context.agents = 2;
  EXPECT_THAT(error_of([&] { judge_text(plan, terms); }), HasSubstr("--agents asks for 2"));
}

TEST(Imported, PlannerPathsAreJudgedFromTheActualState) {
  const std::string plan =
      lorr("MAPF_T", kFacing, R"("W,F,W", "W,W,W")", R"(, "plannerPaths": ["F,F,F", "F,T,W"])");
  Terms terms = on_small_map();
  EXPECT_EQ(brief(judge_text(plan, terms).verdict), "valid");
  terms.context.planner_paths = true;
  EXPECT_EQ(brief(judge_text(plan, terms).verdict), "storage 1 robot-collision r0 r1");
  terms.all = true;
  EXPECT_EQ(brief(judge_text(plan, terms).verdict),
            "storage 1 robot-collision r0 r1; storage 3 robot-collision r0 r1");
  const std::string cut =
      lorr("MAPF_T", kFacing, R"("W,F,W", "W,W,W")", R"(, "plannerPaths": ["W,F,W", "W,"])");
  EXPECT_THAT(error_of([&] { judge_text(cut, terms); }),
              HasSubstr("1 step, but the robot's actual path has 3"));
  const std::string beyond = lorr("MAPF_T", kFacing, R"("W", "W")", R"(, "plannerPaths": ["W,W", "W,W"])");
  EXPECT_THAT(error_of([&] { judge_text(beyond, terms); }),
              HasSubstr("2 steps, but the robot's actual path has 1"));
}

TEST(Imported, AnUnusablePlanIsRefusedWithItsCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"Agent 0: (0,0)->(0,", "line 1: the line ends where a column should come"},
      {"Agent 0: (0,0)->(0,1)-", "line 1, column 22"},
      {"Agent 0: (0,0)->(0,1)->\nAgent 1: (2,0)->(2,1)", "cut short"},
      {"Agent 0: (0,0)->(0,1)->\nAgent 1:", "cut short"},
      {"Agent 1: (0,0)->(0,1)->\n", "--first-robot 1"},
      {"Agent 0: (0,0)->(0,1)->\nAgent 2: (2,0)->\n", "agent 2 comes where agent 1 should"},
      {"Agent 0: (0,0)->(0,99999999999)->\n", "limit"},
      {"Agent 0: (0,0)->\n", "no steps"},
      {"Agent 0: (1,1)->(1,2)->\n", "starts on (1, 1), which is an obstacle"},
      {"0:(0,0),(0,0),\n1:(0,1),(1,0),\n", "two robots start on (0, 0)"},
      {"0:(0,0),(2,0),\n1:(1,0),", "the step has 1 robot, but the first has 2"},
      {"0:(0,0),\n2:(1,0),\n", "step 2 comes where step 1 should"},
      {"1:(0,0),\n2:(1,0),\n", "--first-step 1"},
      {"0:(0,0),\n1:(1,0,X_PLUS),\n", "some have none"},
      {"0:(0,0,UP),\n", "X_PLUS"},
      {"solved=0\nsolution=\n0:(0,0),\n1:(1,0),\n", "found no solution"},
      {"0:(0,0),\n1:(1,0),\nsolved=0\n", "found no solution"},
      {"solved=1\nsolution=\n", "no steps"},
      {"makespan=2\n0:(0,0),\n1:(1,0),\n", "the makespan as 2, but in the steps it is 1"},
      {"agents=2\n0:(0,0),\n1:(1,0),\n", "number of agents"},
      {"goals=(0,0),\ngoals=(1,0),\n0:(0,0),\n1:(1,0),\n", "given twice"},
      {lorr("MAPF_T", kFacing, R"("W", "W")", R"(, "version": "2026 LoRR")"), "agentMaxCounter"},
      {lorr("MAPF_T", kFacing, R"("W", "W")", R"(, "version": "2031 LoRR")"), "unknown version"},
      {lorr("MAPF_T", kFacing, R"("W,W", "W")", R"(, "makespan": 2)"), "1 step, but the makespan is 2"},
      {lorr("MAPF_X", kFacing, R"("W", "W")"), "unknown action model"},
      {lorr("MAPF_T", kFacing, R"("W")"), "for a teamSize of 2"},
      {lorr("MAPF_T", R"([0, 0, "E"])", R"("W", "W")"), "for a teamSize of 2"},
      {lorr("MAPF_T", R"([0, 0, "E"], [0, 1, "N/A"])", R"("W", "W")"), "unknown heading"},
      {lorr("MAPF_T", kFacing, R"("W,U", "W")"), "unknown action \"U\" at step 2"},
      {lorr("MAPF", kFacing, R"("W,,W", "W")"), "unknown action \"\" at step 2"},
      {lorr("MAPF_T", kFacing, R"("", "")"), "no steps"},
      {"type octile\nheight 1\n", "--map"},
  };
  for (const auto& [plan, message] : cases) {
    EXPECT_THAT(error_of([text = plan] { judge_text(text, on_small_map()); }), HasSubstr(message)) << plan;
  }
}

TEST(Imported, OptionsThatDoNotFitAreRefused) {
  const std::vector<std::pair<std::function<void(PlanContext&)>, std::string>> cases = {
      {[](PlanContext& c) { c.map.reset(); }, "--map FILE"},
      {[](PlanContext& c) { c.phases = Phases::Storage; }, "--phase"},
      {[](PlanContext& c) { c.instance = conformance_trace("train").instance; }, "--instance"},
      {[](PlanContext& c) { c.planner_paths = true; }, "--planner-paths"},
      {[](PlanContext& c) { c.scenario = scenario("0 m 3 4 0 0 1 0 1"); }, "a map of another size"},
      {[](PlanContext& c) { c.scenario = scenario("0 m 4 3 0 0 1 0 1"); }, "only 1 task"},
  };
  for (const auto& [change, message] : cases) {
    Terms terms = on_small_map();
    change(terms.context);
    EXPECT_THAT(error_of([&] { judge_text("0:(0,0),(3,0),\n1:(1,0),(3,0),\n", terms); }), HasSubstr(message));
  }
  EXPECT_THAT(
      error_of([] { judge(read_text(source_path("traces/conformance/train.json")), on_small_map()); }),
      HasSubstr("no map or scenario applies"));
}

TEST(MovingAi, MapsAndScenariosAreReadStrictly) {
  const Map map = read_map({"m", "width 4\r\nheight 2\r\nmap\r\n.GSE\r\n@TOW\r\n\r\n"});
  EXPECT_EQ(to_text(map), "type octile\nheight 2\nwidth 4\nmap\n....\n@@@@\n");
  const std::vector<std::pair<std::string, std::string>> maps = {
      {"", "ends before the map"},
      {"height 2001\nwidth 1\nmap\n", "limit of 2000"},
      {"height 1\nmap\n.\n", "header"},
      {"height 2\nwidth 1\nmap\n.\n", "ends after 1 of its 2 rows"},
      {"height 1\nwidth 1\nmap\n.\n.\n", "more rows"},
      {"height 1\nwidth 2\nmap\n.\n", "the width is 2"},
      {"height 1\nwidth 2\nmap\n.#\n", "line 4, column 2: unknown terrain"},
  };
  for (const auto& [text, message] : maps)
    EXPECT_THAT(error_of([t = text] { read_map({"m", t}); }), HasSubstr(message));
  const std::vector<std::pair<std::string, std::string>> scenarios = {
      {"", "not a scenario"},
      {"version 2\n", "unknown scenario version"},
      {"version 1\n", "no tasks"},
      {"version 1\n0 m 4 3 0 0 1 1", "cut short"},
      {"version 1\n0 m 4 3 0 -3 1 1 1\n", "y is \"-3\""},
      {"version 1\n0 m 4 3 0 0 1 1 1\n0 m 5 3 0 0 1 1 1\n", "size differs"},
  };
  for (const auto& [text, message] : scenarios)
    EXPECT_THAT(error_of([t = text] { read_scenario({"s", t}); }), HasSubstr(message));
}

TEST(Imported, DiagnosisGivesHintsOnly) {
  const auto hints = [](const std::string& plan) {
    const Judgement judgement = judge_text(plan, on_small_map());
    EXPECT_FALSE(judgement.verdict.valid());
    return judgement.hints;
  };
  EXPECT_THAT(hints("Agent 0: (0,0)->(1,0)->(2,0)->(3,0)->\n"), Contains(HasSubstr("axes swapped")));
  EXPECT_THAT(hints("Agent 0: (1,2)->(1,1)->(2,1)->(3,1)->\n"), Contains(HasSubstr("counted from 1")));
  EXPECT_THAT(hints("Agent 0: (0,0)->(0,1)->(0,2)->(0,3)->(0,4)->\n"),
              ElementsAre(HasSubstr("another size")));
  EXPECT_THAT(hints(lorr("MAPF_T", kFacing, R"("C,F", "W,W")")), Contains(HasSubstr("turns reversed")));
  EXPECT_THAT(hints("Agent 0: (0,0)->(0,1)->\nAgent 1: (0,1)->(0,0)->\n"), ElementsAre());
  EXPECT_THAT(error_of([&] { hints("Agent 0: (3,0)->(3,1)->\n"); }),
              HasSubstr("Hint: The plan is valid with its axes swapped"));
}

std::string lorr_text(const LorrExport& plan) {
  std::string text;
  write_lorr(plan, [&](std::string_view piece) { text += piece; });
  return text;
}

TEST(Lorr, AnExportIsAValidPlanOnItsMap) {
  const Trace trace = conformance_trace("cycle-5x5");
  const Terms terms{.context = {.map = read_map({"floor.map", to_text(map_of(floor_of(trace.instance)))})},
                    .rules = RuleSet::Strict};
  const Verdict exported = judge_text(lorr_text({trace}), terms).verdict;
  const Verdict original = validate(trace);
  EXPECT_EQ(brief(exported), "valid");
  EXPECT_EQ(exported.phases[0].makespan, original.phases[0].makespan + original.phases[1].makespan);
  EXPECT_EQ(exported.phases[0].distance, original.phases[0].distance + original.phases[1].distance);
  EXPECT_EQ(exported.phases[0].final_poses, original.phases[1].final_poses);

  const Plan paths = judge_text("Agent 0: (0,2)->(0,3)->(1,3)->(1,3)->(1,2)->(0,2)->\n", on_small_map()).plan;
  EXPECT_THAT(lorr_text({as_letters(paths), false}), HasSubstr("\"R,D,W,L,U\""));
  EXPECT_THROW(as_trace(paths), InputError);
}

/// Other people's files, which are not part of the project.
class PublicPlans : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(folder_)) GTEST_SKIP() << "no folder " << folder_;
  }
  TextFile file(std::string_view name) const { return read_text(folder_ / name); }
  Terms on(std::string_view map) const { return {.context = {.map = read_map(file(map))}, .all = true}; }

 private:
  std::filesystem::path folder_ = source_path("").parent_path().parent_path() / "shared/public-plans";
};

TEST_F(PublicPlans, EveryRowGetsItsVerdictAndItsCounts) {
  const TextFile expected = file("expected.csv");
  TableReader table(expected, {{"plan"},
                               {"map"},
                               {"scen"},
                               {"rules"},
                               {"exit"},
                               {"first_step"},
                               {"robot_collisions"},
                               {"directional_collisions"}});
  int rows = 0;
  for (; table.next(); ++rows) {
    SCOPED_TRACE(table.line());
    Terms terms = on(table.text(1));
    if (!table.text(2).empty()) terms.context.scenario = read_scenario(file(table.text(2)));
    terms.rules = table.text(3) == "strict" ? RuleSet::Strict : RuleSet::Classic;
    const Verdict verdict = judge(file(table.text(0)), terms).verdict;
    EXPECT_EQ(verdict.valid(), table.text(4) == "0");
    EXPECT_EQ(verdict.valid() ? "" : std::to_string(verdict.violations.at(0).step.value), table.text(5));
    EXPECT_EQ(std::to_string(count(verdict, Rule::RobotCollision)), table.text(6));
    EXPECT_THAT(table.text(7),
                ::testing::AnyOf("", std::to_string(count(verdict, Rule::DirectionalCollision))));
  }
  EXPECT_GE(rows, 14);
}

TEST_F(PublicPlans, TheConflictsThatThePublisherMissedAreFound) {
  const std::string found = brief(
      judge(file("planviz-history/invalid_result.path"), on("planviz-history/maze-32-32-2.map")).verdict);
  EXPECT_THAT(found, HasSubstr("storage 34 directional-collision r42 r47"));
  EXPECT_THAT(found, HasSubstr("storage 37 robot-collision r42 r48"));
}

TEST_F(PublicPlans, ThePlannerOf2023AskedForElevenStepsWithAVertexConflict) {
  Terms terms = on("planviz/warehouse_small.map");
  const Verdict in_ticks = judge(file("planviz/warehouse_small_2026.json"), terms).verdict;
  EXPECT_EQ(brief(in_ticks), "valid");
  EXPECT_EQ(in_ticks.uses[Rule::Goal].exercised, 387);
  terms.context.planner_paths = true;
  const Verdict verdict = judge(file("planviz/warehouse_small_2023.json"), terms).verdict;
  std::map<int, int> pairs;
  for (const Violation& violation : verdict.violations) {
    if (violation.rule == Rule::RobotCollision) ++pairs[violation.step.value];
  }
  EXPECT_EQ(pairs.size(), 11U);
  for (const auto& [step, number] : pairs) EXPECT_TRUE(number >= 2 && number <= 4) << step;
}

}  // namespace
}  // namespace gridproof::testing
