#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::testing {
namespace {

using Json = nlohmann::json;
using ::testing::HasSubstr;

class Simulate : public ::testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(box_.shell("gridproof generate --rows 5 --cols 5 --robots 4 | gridproof plan - -o plan.json")
                  .exit_code,
              0);
    box_.write("stream.json", read_whole(source_path("traces/sites/one-cell-used-twice.json")));
    box_.write("invalid.json", read_whole(source_path("traces/conformance/swap.json")));
    box_.write("open.map", "type octile\nheight 2\nwidth 3\nmap\n...\n...\n");
  }

  Sandbox box_;
};

TEST_F(Simulate, WritesALogThatValidateAccepts) {
  for (const std::string options : {"plan.json --delay 0.2:0.5:3 --slow 1:1.5 --stall 0:4:9 --stall 2:0:1",
                                    "plan.json --lock-step --durations move=0.1,turn=0.2,lift=3,conveyor=7",
                                    "stream.json --delay 1:0:30"}) {
    const auto run = box_.shell("gridproof simulate " + options + " -o run.csv --instance-out site.json && " +
                                "gridproof validate run.csv --instance site.json");
    EXPECT_EQ(run.exit_code, 0) << options << run.out << run.err;
  }
}

TEST_F(Simulate, RunsEveryValidCase) {
  const auto run = box_.shell("cd '" + source_path("traces").string() + R"('
    for plan in $(grep -H '^[^,]*json,,*0,' {sites,conformance}/expected.csv | sed 's/expected.csv://; s/,.*//'); do
      gridproof simulate "$plan" --delay 0.3:1:9 >/dev/null || exit 1
      echo "$plan"
    done)");
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_GT(std::ranges::count(run.out, '\n'), 15);
}

TEST_F(Simulate, KeepsAStreamsClock) {
  const auto run = box_.gridproof({"simulate", "stream.json"});
  EXPECT_THAT(run.out, HasSubstr("stream,conveyor,receive,49,50,A"));
  EXPECT_THAT(run.out, HasSubstr("stream,conveyor,push,99,100,B"));
  EXPECT_THAT(run.err, HasSubstr("lateness: mean 0.0 s"));
}

TEST_F(Simulate, NamesAStalledRobot) {
  const auto run = box_.gridproof({"simulate", "plan.json", "--stall", "2:10:1000"});
  EXPECT_THAT(run.err, HasSubstr("held the others up most: robot 2 ("));
}

TEST_F(Simulate, GivesTheSpreadOfTheSeedsThatItWouldRunAlone) {
  const auto several =
      box_.shell("gridproof simulate plan.json --delay 0.1:1:5 --seed 7 --seeds 3 --report a.json");
  const auto first = box_.shell("gridproof simulate plan.json --delay 0.1:1:5 --seed 7");
  const auto last = box_.shell("gridproof simulate plan.json --delay 0.1:1:5 --seed 9 --report b.json");
  EXPECT_TRUE(several.out == first.out);
  EXPECT_FALSE(several.out == last.out);
  EXPECT_EQ(Json::parse(box_.read("a.json"))["runs"][2], Json::parse(box_.read("b.json"))["runs"][0]);
  EXPECT_THAT(several.err, ::testing::ContainsRegex(R"(along the graph: [0-9.]+ s \([0-9.]+ to [0-9.]+\))"));
}

TEST_F(Simulate, RefusesAnInvalidPlanWithItsVerdict) {
  for (const std::string command : {"simulate", "convert --to graph"}) {
    const auto run = box_.shell("gridproof " + command + " invalid.json -o out");
    EXPECT_EQ(run.exit_code, 1);
    EXPECT_THAT(run.err, HasSubstr("directional-collision"));
    EXPECT_FALSE(std::filesystem::exists(box_.path("out")));
  }
}

TEST_F(Simulate, NamesTheOptionThatItCannotUse) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"--durations", "move=0"},  {"--durations", "drop=1"}, {"--durations", "move=1,move=2"},
      {"--durations", "move=1,"}, {"--delay", "5:1:5"},      {"--delay", "0.1:5:1"},
      {"--delay", "0.1:1"},       {"--delay", "nan:1:2"},    {"--slow", "4:2"},
      {"--slow", "0.5:2"},        {"--slow", "0:0"},         {"--stall", "0:-1:5"}};
  for (const auto& [option, value] : cases) {
    const auto run = box_.gridproof({"simulate", "plan.json", option, value});
    EXPECT_EQ(run.exit_code, 2) << value;
    EXPECT_THAT(run.err, HasSubstr("Write it as in " + option)) << value;
  }
}

TEST_F(Simulate, ExportsTheGraph) {
  const Json graph = Json::parse(box_.gridproof({"convert", "stream.json", "--to", "graph"}).out);
  EXPECT_EQ(graph["nodes"][1], Json::parse(R"({"id": 1, "action": "forward", "phase": "stream", "step": 2,
                                               "robot": 0, "cell": [0, 0], "to": [1, 0]})"));
  EXPECT_EQ(graph["edges"][0], Json::parse(R"([0, 1, "cell"])"));
}

TEST_F(Simulate, ExportsAPathFindingPlanUnlessItHasARing) {
  box_.write("train.txt", "0:(0,0),(1,0),\n1:(1,0),(2,0),\n");
  const auto train = box_.shell("gridproof convert train.txt --map open.map --to graph");
  EXPECT_EQ(Json::parse(train.out)["nodes"][0]["robot"], 1);
  box_.write("ring.txt", "0:(0,0),(1,0),(1,1),(0,1),\n1:(1,0),(1,1),(0,1),(0,0),\n");
  const auto ring = box_.shell("gridproof convert ring.txt --map open.map --to graph");
  EXPECT_EQ(ring.exit_code, 2);
  EXPECT_THAT(ring.err, HasSubstr("ring.txt: step 1: robots 0, 1, 2, 3 move in a ring"));
}

TEST_F(Simulate, TheExampleDrivesAValidRunFromThreads) {
  for (const std::string plan : {"plan.json", "stream.json"}) {
    const auto run = box_.shell("example_executor " + plan);
    EXPECT_EQ(run.exit_code, 0) << run.err;
    EXPECT_THAT(run.out, ::testing::EndsWith("activities\nvalid\n"));
  }
}

}  // namespace
}  // namespace gridproof::testing
