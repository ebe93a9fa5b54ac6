#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include <cmath>

#include "gridproof/bench/plot.hpp"
#include "gridproof/bench/trial.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/traces/table/reader.hpp"

namespace gridproof::bench {
namespace {

using ::testing::HasSubstr;
using testing::Sandbox;

TEST(Bench, WritesARowForEachOfThePapers) {
  const Sandbox box;
  const auto run = box.shell("gridproof bench --experiments makespan --sides 10 --seeds 1 -o out");
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_EQ(run.out, box.read("out/summary.md"));

  const TextFile file = decode("makespan.csv", box.read("out/makespan.csv"));
  TableReader table(file,
                    {{"makespan"}, {"lower_bound"}, {"paper_makespan"}, {"makespan_over_paper"}, {"trials"}});
  const auto number = [&](std::size_t column) { return std::stod(std::string(table.text(column))); };
  int rows = 0;
  for (; table.next(); ++rows) {
    EXPECT_GE(number(0), number(1));
    EXPECT_NEAR(number(3), number(0) / number(2), 1e-4);
    EXPECT_EQ(number(4), 1);
  }
  EXPECT_EQ(rows, 15 * 2 * 2);
  for (const std::string name : {"headline", "makespan", "speedup", "distance", "time"}) {
    pugi::xml_document svg;
    ASSERT_TRUE(svg.load_string(box.read("out/" + name + ".svg").c_str())) << name;
    EXPECT_FALSE(svg.select_nodes("/svg/g/polyline").empty()) << name;
  }
}

TEST(Bench, TheFiguresAreThoseOfThePlanCommand) {
  const Sandbox box;
  const auto run = box.shell(
      "gridproof generate --rows 10 --cols 10 --robots 4 --robustness 2 --perturb 2 --seed 7 | gridproof "
      "plan - |"
      " gridproof validate - --json && gridproof bench --experiments makespan --sides 10 --seeds 1 --seed 7"
      " --planner lookahead -o out >/dev/null");
  ASSERT_EQ(run.exit_code, 0) << run.err;
  const auto phases = nlohmann::json::parse(run.out)["phases"];
  for (const auto& phase : phases) {
    EXPECT_THAT(box.read("out/makespan.csv"),
                HasSubstr("lookahead,10,2,4," + phase["phase"].get<std::string>() + ",1,0," +
                          phase["makespan"].dump() + ".00,"));
  }
  EXPECT_EQ(phases.size(), 2);
}

TEST(Bench, RunsTheOtherExperiments) {
  const Sandbox box;
  const auto run =
      box.shell("gridproof bench --experiments scale,table1,relocations --sides 3,9,30 --seeds 1 -o out");
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(box.read("out/table1.csv"), HasSubstr("prioritized,storage,3,1,"));
  EXPECT_THAT(box.read("out/relocations.csv"), HasSubstr("lookahead,9,4,6,1,"));
  EXPECT_THAT(box.read("out/scale.csv"), HasSubstr("lookahead,30,"));
}

TEST(Bench, SetsEachWorkloadBesideTheFirst) {
  const Sandbox box;
  const auto run =
      box.shell("gridproof bench --experiments orders,notice,fleets --sides 10 --seeds 1 -o out");
  ASSERT_EQ(run.exit_code, 0) << run.err;
  const auto ratios = [&](const std::string& name, const char* column) {
    const TextFile file = decode(name, box.read("out/" + name));
    std::vector<double> found;
    for (TableReader table(file, {{column}}); table.next();)
      found.push_back(std::stod(std::string(table.text(0))));
    return found;
  };
  using ::testing::ElementsAre, ::testing::Lt;
  EXPECT_THAT(ratios("orders.csv", "over_random"), ElementsAre(1, Lt(1.12), Lt(1.12), Lt(1.12), Lt(1.12)));
  EXPECT_THAT(ratios("notice.csv", "retrieval_over_first"),
              ElementsAre(1, ::testing::Gt(1), ::testing::Gt(1)));
  EXPECT_THAT(ratios("fleets.csv", "storage_over_first"), ElementsAre(1, Lt(1), Lt(1)));
}

TEST(Bench, TakesTheUsersFloorsAndInstance) {
  const Sandbox box;
  box.write("hall.txt", "......\n..#...\n......\nII--OO\n");
  box.write("through.txt", "III\n...\n...\n...\n...\nOOO\n");
  const auto run = box.shell(
      "gridproof generate --floor hall.txt --robots 1 --seed 5 -o day.json && gridproof bench --floors "
      "hall.txt"
      " through.txt --instance day.json --seeds 1 --seed 5 -o out >&2 && gridproof plan day.json |"
      " gridproof validate - --json");
  ASSERT_EQ(run.exit_code, 0) << run.err;
  const auto phases = nlohmann::json::parse(run.out)["phases"];
  const std::string figures =
      ",1,1," + phases[0]["makespan"].dump() + ".0," + phases[1]["makespan"].dump() + ".0,";
  EXPECT_THAT(box.read("out/floors.csv"), HasSubstr("hall.txt" + figures));
  EXPECT_THAT(box.read("out/floors.csv"), HasSubstr("through.txt,1,1,"));
  EXPECT_THAT(box.read("out/instance.csv"), HasSubstr("day.json" + figures));
}

TEST(Bench, SetsImprovedPlansBesideTheOptimum) {
  const Sandbox box;
  const auto run =
      box.shell("gridproof bench --experiments improve --sides 3 --seeds 1 --planner lookahead -o out");
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(box.read("out/improve.csv"),
              ::testing::ContainsRegex("lookahead,3,2,1,storage,.*,optimum,1\\."));
}

TEST(Bench, FailsClosed) {
  const Sandbox box;
  box.write("file", "");
  box.write("closet.txt", ".#..\n##..\nDDDD\n");
  const std::vector<std::tuple<std::string, int, std::string>> cases{
      {"--sides 11", 2, "Choose from 3, 4"},
      {"--experiments makespan,table1 --sides 10", 2, "table1 has none of these sides"},
      {"--experiments everything", 2, "makespan"},
      {"--experiments floors", 2, "it is required by the experiment floors"},
      {"--experiments orders --floors closet.txt", 2, "it is only for the experiment floors"},
      {"--floors closet.txt", 2, "closet.txt: floor, row 0, column 0"},
      {"--seeds 0", 2, "--seeds"},
      {"--quick -o file/out", 4, "cannot make the folder"},
      {"--time-limit 0 -o out", 3, "the time limit was reached"}};
  for (const auto& [arguments, code, words] : cases) {
    const auto run = box.shell("gridproof bench " + arguments);
    EXPECT_EQ(run.exit_code, code) << arguments;
    EXPECT_THAT(run.err, HasSubstr(words));
    EXPECT_EQ(run.out, "");
  }
  EXPECT_TRUE(std::filesystem::is_empty(box.path("out")));
}

TEST(Trial, AnInvalidPlanIsNeverMeasured) {
  Trace trace = solved(core::plan(arranged(core::generate(square(3, 2, 0, 1)), {}))).trace;
  EXPECT_GT(validated_figures(trace).retrieval.makespan, 0);
  trace.phases.back().conveyor.pop_back();
  EXPECT_THAT([&] { run_trials("", {{"seed 1", [&] { validated_figures(trace); }}}, {}); },
              ::testing::ThrowsMessage<std::logic_error>(HasSubstr("seed 1: the validator rejects")));
}

TEST(Trial, OneWithNoResultIsNamedAndTheRestRun) {
  bool ran = false;
  const auto give_up = [] { solved(core::Outcome<int>{core::Undecided{"gave up"}}); };
  EXPECT_THAT(run_trials("", {{"first", give_up}, {"second", [&] { ran = true; }}}, {}),
              ::testing::ElementsAre("first: gave up"));
  EXPECT_TRUE(ran);
}

TEST(Published, HasEveryRow) {
  EXPECT_EQ(paper_rows().size(), 75);
  for (const PaperRow& row : paper_rows()) {
    // The speed-ups of one side and k share a one-robot makespan, which catches a figure copied wrongly.
    const PaperRow& first = paper_rows()[(&row - paper_rows().data()) / 5 * 5];
    for (const Phase phase : kPhases) {
      const auto alone = [&](const PaperRow& r) {
        return r.figures[phase].makespan * r.figures[phase].speedup;
      };
      EXPECT_NEAR(alone(row) / alone(first), 1, 0.006);
    }
  }
}

TEST(Plot, LeavesOutWhatItsAxisCannotShow) {
  Plot plot{.title = "<a & b>", .y_axis = Plot::Axis::Logarithmic};
  plot.panel("only").lines[Series::Lookahead] = {{1, 0.0}, {2, std::nan("")}, {3, 10.0}};
  pugi::xml_document svg;
  ASSERT_TRUE(svg.load_string(plot.svg().c_str()));
  EXPECT_STREQ(svg.child("svg").child_value("title"), "<a & b>");
  EXPECT_EQ(svg.select_nodes("/svg/g/circle").size(), 1);
  EXPECT_THAT(plot.svg(), ::testing::Not(HasSubstr("nan")));
}

}  // namespace
}  // namespace gridproof::bench
