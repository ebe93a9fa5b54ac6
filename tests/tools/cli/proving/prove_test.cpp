#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

class Prove : public ::testing::Test {
 protected:
  Prove() {
    for (const std::string name :
         {"optima/1x3-m3", "optima/3x3-m1", "conformance/store-one", "conformance/swap"}) {
      sandbox.write(name.substr(name.find('/') + 1) + ".json",
                    read_whole(source_path("traces/" + name + ".json")));
    }
    sandbox.write(
        "narrow.json",
        R"({"rows": 2, "cols": 1, "robots": 1, "arrival": ["A\u001b", 7], "departure": ["A\u001b", 7]})");
  }

  Sandbox sandbox;
};

TEST_F(Prove, AnOptimumComesWithItsWitnessAndItsQuery) {
  const auto run =
      sandbox.shell("gridproof prove makespan 1x3-m3.json --phase storage --json -o best.json --smt2 a/b");
  ASSERT_EQ(run.exit_code, 0) << run.err;
  const json report = json::parse(run.out);
  EXPECT_EQ(report["result"], "optimal");
  EXPECT_EQ(report["makespan"], 7);
  EXPECT_EQ(report["lower_bound"], 7);
  EXPECT_EQ(report["planners"][1]["planner"], "prioritized");
  EXPECT_THAT(sandbox.read("a/b/storage-within-6.smt2"), HasSubstr("(set-info :status unsat)"));
  EXPECT_EQ(sandbox.shell("gridproof validate best.json --instance 1x3-m3.json --phase storage").exit_code,
            0);
}

TEST_F(Prove, SaysWhenTheAnswerIsForAnArrangementThatItChose) {
  sandbox.write("open.json",
                R"({"rows": 1, "cols": 2, "robots": 1, "arrival": [1, 2], "departure": [1, 2]})");
  const auto chosen = [&](const std::string& file) {
    return json::parse(
        sandbox.shell("gridproof prove makespan --phase storage --json " + file).out)["arrangement_chosen"];
  };
  EXPECT_EQ(chosen("open.json"), true);
  EXPECT_EQ(chosen("1x3-m3.json"), false);
  EXPECT_THAT(sandbox.shell("gridproof prove feasible open.json --phase storage --horizon 3").out,
              HasSubstr("no direct storage plan for the arrangement chosen"));
}

TEST_F(Prove, EachAnswerHasItsExitCodeAndItsWords) {
  struct Case {
    std::string command;
    int exit_code;
    std::string words;
  };
  const std::vector<Case> cases{
      {"feasible 1x3-m3.json --phase retrieval --horizon 6", 0, "feasible: there is a direct retrieval plan"},
      {"feasible 1x3-m3.json --phase retrieval --horizon 5 --relocations", 1, "says nothing of longer plans"},
      {"makespan 1x3-m3.json --phase retrieval --no-planners --no-pruning", 0, "takes 6 steps"},
      {"makespan 1x3-m3.json --phase retrieval -o - | gridproof prove trace -", 0, "proved"},
      {"makespan 3x3-m1.json --phase retrieval --time-limit 0.3", 3, "lower bound"},
      {"makespan 3x3-m1.json --phase retrieval --effort 1000", 3, "witness: 96 steps"},
      {"makespan 3x3-m1.json --phase retrieval --memory-limit 1", 3, "memory limit"},
      {"makespan narrow.json --phase storage", 3, "no arrangement"},
      {"makespan 1x3-m3.json", 2, "--phase"},
      {"makespan 1x3-m3.json --phase both", 2, "storage, retrieval"},
      {"makespan 1x3-m3.json --phase storage -o 1x3-m3.json", 2, "replace an input"},
      {"makespan 1x3-m3.json --phase storage -o absent/best.json", 4, "cannot write"},
      {"makespan 1x3-m3.json --phase storage --smt2 swap.json", 4, "cannot make the folder"},
      {"feasible 1x3-m3.json --phase storage", 2, "--horizon"},
      {"arrangement 1x3-m3.json -o - | gridproof prove makespan - --phase storage", 0, "optimal"},
      {"arrangement narrow.json", 1, R"(one of "A\u001B" and "7")"},
      {"trace store-one.json", 0, "not checked: retrieval"},
      {"trace swap.json", 1, "storage step 1 breaks directional-collision"},
      {"trace store-one.json --phase both", 1, "retrieval step 0 breaks goal"},
      {"trace store-one.json --instance 1x3-m3.json", 1, "breaks instance"},
      {"trace store-one.json --effort 1", 3, "unknown"},
      {"lemmas table -o twins.json && grep counterexample twins.json", 0, "1 of 1 lemma proved"},
      {"lemmas --time-limit 0", 3, "0 of 10"},
      {"lemmas tabel", 2, "Choose from table"},
      {"", 2, "gridproof prove --help"}};
  for (const auto& [command, exit_code, words] : cases) {
    const auto run = sandbox.shell("gridproof prove " + command);
    EXPECT_EQ(run.exit_code, exit_code) << command;
    EXPECT_THAT(run.out + run.err, HasSubstr(words)) << command;
  }
}

TEST_F(Prove, AConflictKeepsTheLoadsNames) {
  const auto run = sandbox.shell("gridproof prove arrangement narrow.json --json -o none.json");
  EXPECT_EQ(json::parse(run.out)["conflict"], json::array({"A\u001b", 7}));
  EXPECT_FALSE(std::filesystem::exists(sandbox.path("none.json")));
}

TEST_F(Prove, ALargeInstanceIsRefusedWithItsSize) {
  sandbox.shell("gridproof generate --rows 60 --cols 60 --robots 9 -o large.json");
  for (const std::string command : {"makespan --phase storage", "arrangement"}) {
    const auto run = sandbox.shell("gridproof prove " + command + " large.json");
    EXPECT_EQ(run.exit_code, 2);
    EXPECT_THAT(run.err, ::testing::ContainsRegex("large.json: too large to encode: about .* clauses"));
  }
}

TEST_F(Prove, CtrlCGivesTheBoundsSoFar) {
  // The folder is made once the signal handler is in place.
  const auto run = sandbox.shell(
      "gridproof prove makespan 3x3-m1.json --phase retrieval --json --smt2 started & "
      "while [ ! -d started ] && kill -0 $!; do sleep 0.05; done; sleep 0.5; kill -INT $!; wait $!");
  EXPECT_EQ(run.exit_code, 3);
  const json report = json::parse(run.out);
  EXPECT_EQ(report["result"], "unknown");
  EXPECT_EQ(report["reason"], "interrupted");
  EXPECT_LE(report["lower_bound"], 96);
}

}  // namespace
}  // namespace gridproof::testing
