// `validate`, `convert` and `rules`, run as a user runs them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class Commands : public ::testing::Test {
 protected:
  Commands() {
    for (const std::string name :
         {"cycle-3x3", "store-one", "one-cell", "truncated", "named-load", "off-the-back"}) {
      box.write(name + ".json", read_whole(source_path("traces/conformance/" + name + ".json")));
    }
  }

  /// Runs `script`, which must end with `exit_code`.
  testing::Run run(const std::string& script, int exit_code = 0) const {
    const testing::Run result = box.shell(script);
    EXPECT_EQ(result.exit_code, exit_code) << script << "\n" << result.out << result.err;
    return result;
  }

  Sandbox box;
};

TEST_F(Commands, BothProgramsGiveTheVerdictAndItsExitCode) {
  for (const std::string program : {"gridproof validate", "gridproof-validate"}) {
    EXPECT_THAT(run(program + " - < cycle-3x3.json").out, StartsWith("standard input: valid\n"));
    EXPECT_THAT(run(program + " one-cell.json", 1).out,
                HasSubstr("storage step 1: robot-collision: Robots 0 and 1"));
    EXPECT_THAT(run(program + " truncated.json", 2).err, StartsWith("error: truncated.json: "));
    EXPECT_THAT(run(program + " --help").out, HasSubstr("Example:\n  " + program + " trace.json"));
    run(program, 2);
  }
  run("gridproof validate store-one.json --phase both", 1);
  run("gridproof validate store-one.json --time-limit 0", 3);
  run("gridproof validate store-one.json --junit still.xml > /dev/full", 4);
  EXPECT_THAT(box.read("still.xml"), HasSubstr("store-one.json"));
  run("gridproof validate - --instance - < store-one.json", 2);
  run("gridproof validate store-one.json --map ''", 2);
}

TEST_F(Commands, TheSeparateValidatorLinksNoPlannerAndNoSolver) {
  const std::string program = "\"$(command -v gridproof-validate)\"";
  const std::string linked = run("nm -C " + program + "; ldd " + program).out;
  EXPECT_THAT(linked, HasSubstr("gridproof::validator::"));
  for (const char* other : {"gridproof::core::", "libz3", "Z3_"})
    EXPECT_EQ(linked.find(other), std::string::npos) << other;
}

TEST_F(Commands, JsonHasTheDocumentedFields) {
  json verdict = json::parse(run("gridproof validate one-cell.json --json", 1).out);
  EXPECT_EQ(verdict["valid"], false);
  EXPECT_EQ(verdict["format"], "gridproof-verdict/1");
  verdict["violations"][0].erase("picture");
  EXPECT_EQ(verdict["violations"],
            json::parse(R"json([{"rule": "robot-collision", "phase": "storage", "step": 1,
      "robots": [0, 1], "loads": [], "cell": [0, 1], "message": "Robots 0 and 1 are both on (0, 1).",
      "possibly_consequent": false}])json"));
  EXPECT_EQ(verdict["phases"], json::parse(R"([{"phase": "storage", "makespan": 1, "distance": 2, "turns": 0,
      "waits": 0, "relocations": 0, "utilisation": 1.0, "conveyor_inferred": false}])"));
}

TEST_F(Commands, ManyPlansAreJudgedAloneInOrderAndTheHighestCodeWins) {
  const std::string call =
      "gridproof validate store-one.json truncated.json one-cell.json absent.json cycle-3x3.json";
  std::vector<std::string> results;
  for (const json& verdict : json::parse(run(call + " --json --junit out.xml", 2).out))
    results.push_back(verdict["result"]);
  EXPECT_THAT(results, ::testing::ElementsAre("valid", "unusable", "invalid", "unusable", "valid"));
  for (const char* count : {"tests=\"5\"", "failures=\"1\"", "errors=\"2\""})
    EXPECT_THAT(box.read("out.xml"), HasSubstr(count));
  EXPECT_THAT(run(call, 2).out, HasSubstr("5 plans: 2 valid, 1 invalid, 2 unusable."));
  run("gridproof validate one-cell.json store-one.json", 1);

  run("gridproof validate store-one.json --instance absent.json --junit out.xml", 2);
  EXPECT_THAT(box.read("out.xml"), HasSubstr("tests=\"1\"")) << "no stale report";
  EXPECT_THAT(run("gridproof validate one-cell.json --junit ./one-cell.json", 2).err,
              HasSubstr("replace an input"));
}

TEST_F(Commands, JsonIsReadInAnyEncoding) {
  const std::string clean = run("gridproof validate - < named-load.json").out;
  for (const std::string saved :
       {"{ printf '\\xef\\xbb\\xbf'; cat; }", "iconv -f UTF-8 -t UTF-16", "sed 's/$/\\r/'"}) {
    EXPECT_EQ(run(saved + " < named-load.json | gridproof validate -").out, clean);
  }
}

TEST_F(Commands, EachLimitGivesExitTwoUnderACapOnMemoryAndTime) {
#ifdef __SANITIZE_ADDRESS__
  const std::string capped = "ulimit -t 60; ";  // the sanitizer reserves terabytes of addresses
#else
  const std::string capped = "ulimit -t 10 -v 1000000; ";
#endif
  box.write("wide.json",
            R"({"instance": {"rows": 1, "cols": 2001, "robots": 1, "departure": []}, "phases": []})");
  box.write("deep.json", R"({"meta": )" + std::string(65, '[') + std::string(65, ']') + "}");
  box.write("tall.map", "height 2000000000\nwidth 2000000000\nmap\n");
  box.write("late.csv", "phase,step,robot,action\nstorage,100000001,0,F\n");
  run("truncate -s 3G huge.json; gridproof convert store-one.json --to actions -o a.csv --instance-out "
      "i.json");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"wide.json", "2000"},
      {"deep.json", "64"},
      {"huge.json", "2 GiB"},
      {"a.csv --map tall.map", "2000"},
      {"late.csv --instance i.json", "100000000"}};
  for (const auto& [call, limit] : cases)
    EXPECT_THAT(run(capped + "gridproof-validate " + call, 2).err, HasSubstr(limit));

  run("echo storage,99000000,0,R, >> a.csv");
  EXPECT_THAT(run(capped + "gridproof-validate a.csv --instance i.json --phase storage").out,
              HasSubstr("makespan 99000000"));
}

TEST_F(Commands, ConvertGoesThroughBothLogsAndBackToTheSameBytes) {
  run("set -eo pipefail; gridproof convert cycle-3x3.json --to trace -o first.json --instance-out i.json\n"
      "gridproof convert first.json --to actions | gridproof convert - --instance i.json --to positions -o "
      "p.csv\n"
      "gridproof validate p.csv --instance i.json\n"
      "gridproof convert p.csv --instance i.json --to trace | cmp - first.json");
  EXPECT_THAT(
      run("grep -v conveyor p.csv > robots.csv; gridproof validate robots.csv --instance i.json", 1).out,
      HasSubstr("--infer-conveyor"));
  run("set -o pipefail; gridproof convert robots.csv --instance i.json --infer-conveyor --to trace | "
      "gridproof validate -");
}

TEST_F(Commands, ConvertWarnsOfAnInvalidPlanAndLosesNoFile) {
  EXPECT_THAT(run("gridproof convert one-cell.json --to positions").err,
              HasSubstr("warning: the plan is invalid"));
  box.write("kept.csv", "mine");
  run("gridproof convert one-cell.json --infer-conveyor --to trace -o kept.csv", 1);
  run("gridproof convert off-the-back.json --to positions -o kept.csv", 2);
  run("gridproof convert store-one.json --to actions -o kept.csv --instance-out ./kept.csv", 2);
  run("gridproof convert store-one.json --to actions -o store-one.json", 2);
  run("gridproof convert named-load.json --to actions --instance-out other.json");
  EXPECT_THAT(run("gridproof convert store-one.json --instance other.json --to actions -o kept.csv", 2).err,
              HasSubstr("another problem"));
  EXPECT_EQ(box.read("kept.csv"), "mine");
}

TEST_F(Commands, ConvertToLorrWritesAMapBesideThePlan) {
  run("gridproof convert cycle-3x3.json --to lorr -o out.json");
  EXPECT_EQ(box.read("out.map"), "type octile\nheight 4\nwidth 3\nmap\n...\n...\n...\n...\n");
  EXPECT_THAT(run("gridproof validate out.json --map out.map --rules strict").out, HasSubstr("Read as lorr"));
  const json plan = json::parse(box.read("out.json"));
  EXPECT_EQ(plan["events"].size(), plan["teamSize"]) << "PlanViz reads one list for each robot";
  EXPECT_THAT(run("gridproof convert store-one.json --to lorr -o out.json", 2).err, HasSubstr("--map-out"));
  run("gridproof convert store-one.json --to lorr -o out.json --map-out out.map");
}

TEST_F(Commands, RulesGivesExamplesThatValidateAsItSays) {
  const json rules = json::parse(run("gridproof rules --json").out)["rules"];
  ASSERT_EQ(rules.size(), 16U);
  const std::string list = run("gridproof rules").out;
  for (const json& rule : rules) EXPECT_THAT(list, HasSubstr(rule["rule"].get<std::string>() + "\n"));
  box.write("example", rules[2]["failing"]["plan"]);
  EXPECT_THAT(run("gridproof validate example", 1).out, HasSubstr("directional-collision"));
  EXPECT_THAT(run("gridproof rules jump").out, Not(HasSubstr("bounds")));
  EXPECT_THAT(run("gridproof rules jmup", 2).err, HasSubstr("jump"));
}

}  // namespace
}  // namespace gridproof::testing
