#include <gmock/gmock.h>

#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::testing {
namespace {

using ::testing::HasSubstr;

class PlanCommand : public ::testing::Test {
 protected:
  PlanCommand() {
    box_.write("pallets.json", read_whole(source_path("traces/examples/pallets.json")));
    box_.write("tiny.json", read_whole(source_path("traces/optima/2x3-m2.json")));
    box_.write("old.json", "what was there");
  }

  Sandbox box_;
};

TEST_F(PlanCommand, WritesTheSameValidTraceEachTime) {
  const auto run = box_.shell(
      "gridproof plan pallets.json -o a.json && gridproof plan - <pallets.json >b.json && "
      "gridproof validate a.json --instance pallets.json");
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_EQ(box_.read("a.json"), box_.read("b.json"));
  EXPECT_THAT(run.err, ::testing::ContainsRegex("storage: makespan [0-9]+, distance [0-9]+, relocations 0, "
                                                "lower bound [0-9]+ \\(gap [0-9.]+%\\)\n"));
}

TEST_F(PlanCommand, PlansAManifest) {
  box_.write("manifest.csv", read_whole(source_path("traces/examples/manifest.csv")));
  const auto run = box_.shell(
      "gridproof plan manifest.csv --rows 10 --cols 12 --robots 6 -o t.json && "
      "gridproof validate t.json --instance manifest.csv --rows 10 --cols 12 --robots 6");
  EXPECT_EQ(run.exit_code, 0) << run.err;
}

TEST_F(PlanCommand, CallsOnlyTheWholeInstanceSearchOptimal) {
  const auto whole = box_.shell("gridproof plan tiny.json --planner optimal --phase storage");
  EXPECT_THAT(whole.err, HasSubstr("planner: optimal among direct plans for this arrangement, offline"));
  EXPECT_THAT(whole.err, HasSubstr("storage: makespan 29,"));
  const auto batches = box_.shell("gridproof plan tiny.json --planner optimal --batches");
  EXPECT_EQ(batches.exit_code, 0);
  EXPECT_THAT(batches.err, ::testing::Not(HasSubstr("optimal")));
}

TEST_F(PlanCommand, ReportsRelocations) {
  const auto run =
      box_.shell("gridproof generate --rows 10 --cols 4 --robots 3 --perturb 400 | gridproof plan -");
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_THAT(run.err, ::testing::ContainsRegex("retrieval: [^\n]*relocations [1-9]"));
}

TEST_F(PlanCommand, ImproveWritesTheBestPlanSoFarWhenTimeRunsOut) {
  const auto run = box_.shell(
      "gridproof plan tiny.json --improve 3600 --time-limit 3 -o t.json && "
      "gridproof validate t.json --instance tiny.json");
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("improved offline"));
}

TEST_F(PlanCommand, AFailedRunSaysWhyAndLeavesTheOutputAsItWas) {
  box_.write("blocked.json", read_whole(source_path("traces/optima/2x1-blocked.json")));
  box_.write("crowd.json", R"({"rows": 1, "cols": 1, "robots": [{"row": 0, "col": 0, "heading": "S"},
      {"row": 1, "col": 0, "heading": "S"}], "arrival": [1], "departure": [1]})");
  box_.write("outbound.json", R"({"rows": 1, "cols": 1, "robots": 1, "departure": [1]})");
  box_.write("narrow.json",
             R"({"rows": 3, "cols": 2, "robots": 1, "robustness": 2, "arrival": [1, 2, 3, 4, 5, 6],
      "departure": [1, 2, 3, 4, 5, 6]})");
  box_.write("cut.json", R"({"rows": 1,)");
  const std::vector<std::tuple<std::string, int, std::string>> failures{
      {"blocked.json", 2,
       R"(blocked.json: arrangement: it does not satisfy the arrival order: the way to load "1" )"
       R"(at (0, 0) is blocked by load "2" at (1, 0))"},
      {"blocked.json --phase retrieval", 1, "no load can pass another"},
      {"blocked.json --planner optimal", 1, "impossible"},
      {"narrow.json", 1, "no claim that no plan exists"},
      {"crowd.json", 3, "up to 1 robot is sure to work"},
      {"crowd.json --planner prioritized", 2, "crowd.json: robots: there are 2 robots and 1 column"},
      {"crowd.json --planner optimal", 2, "there are 2 robots and 1 column"},
      {"outbound.json", 2, "--phase retrieval"},
      {"cut.json", 2, "cut.json"},
      {"absent.json", 2, "absent.json"},
      {"tiny.json --time-limit 0", 3, "the time limit was reached"},
      {"tiny.json --notice 0", 2, "--notice"},
      {"tiny.json --notice 2 --improve 1", 2, "offline"},
      {"tiny.json --batches", 2, "--planner optimal only"},
      {"pallets.json --planner optimal", 2, "pallets.json"},
  };
  for (const auto& [arguments, exit_code, message] : failures) {
    const auto run = box_.shell("gridproof plan -o old.json " + arguments);
    EXPECT_EQ(run.exit_code, exit_code) << arguments;
    EXPECT_THAT(run.err, HasSubstr(message));
    EXPECT_EQ(box_.read("old.json"), "what was there");
  }
}

TEST_F(PlanCommand, TellsAnOperatorWhichLoadGoesWhereAndWhen) {
  box_.write("day.csv", "load,arrival,departure\n=A,0,600\nB,60,\n");
  const auto run = box_.shell(
      "gridproof plan day.csv --rows 1 --cols 2 --robots 1 --step-seconds 2 -o t.json --loads loads.csv "
      "--report report.json");
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("lateness: mean 0 s, at most 0 s\npeak fill: 2 loads, 100%"));
  EXPECT_THAT(box_.read("loads.csv"), ::testing::ContainsRegex("\n'=A,[^\n]*,600,[0-9]+,600,0\r?\n"));
  EXPECT_THAT(box_.read("report.json"), HasSubstr(R"("relocations_per_load": 0.0)"));
}

TEST_F(PlanCommand, SaysWhenAStreamOutgrowsTheFloor) {
  box_.write("day.csv", "load,arrival,departure\nA,0,600\nB,0,700\nC,60,800\n");
  const auto run = box_.shell("gridproof plan day.csv --rows 1 --cols 2 --robots 1 --step-seconds 1");
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("first at step 61 (60 s), and by 1 at most"));
}

TEST_F(PlanCommand, PlansTwoWeeksOfARealCrossDock) {
  const auto orders = source_path("../shared/real-orders/crossstacks.csv");
  if (!std::filesystem::exists(orders)) GTEST_SKIP() << "the real orders are not beside the checkout";
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "it takes a minute under the sanitizers";
#endif
  const auto run = box_.gridproof({"plan", orders, "--floor", source_path("traces/floors/cross-dock.txt"),
                                   "--robots", "12", "--step-seconds", "1", "-o", box_.path("plan.json")});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.err, ::testing::ContainsRegex("relocations [0-9]+ \\(0\\.0[0-9]+ a load"));
}

TEST_F(PlanCommand, OutputThatCannotBeWrittenIsAFault) {
  EXPECT_EQ(box_.shell("gridproof plan tiny.json -o no/such/folder.json").exit_code, 4);
  EXPECT_EQ(box_.shell("gridproof plan tiny.json >/dev/full").exit_code, 4);
}

TEST_F(PlanCommand, TheExampleControllerRunsASite) {
  const auto run = box_.shell("example_controller pallets.json");
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.out, ::testing::EndsWith("\nvalid\n"));
}

}  // namespace
}  // namespace gridproof::testing
