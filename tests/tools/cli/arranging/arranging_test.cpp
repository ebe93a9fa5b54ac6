#include <gmock/gmock.h>

#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

struct Call {
  const char* script;
  int exit_code;
  const char* says;
};

void expect_calls(const Sandbox& box, const std::vector<Call>& calls) {
  for (const Call& call : calls) {
    const Run run = box.shell(call.script);
    EXPECT_EQ(run.exit_code, call.exit_code) << call.script << '\n' << run.err;
    EXPECT_THAT(run.out + run.err, HasSubstr(call.says)) << call.script;
  }
}

TEST(Generate, TheSeedDecidesTheBytes) {
  const Sandbox box;
  const std::string call = "gridproof generate --rows 4 --cols 5 --robots 2 --loads 17 --perturb 3 --seed ";
  const auto first = box.shell(call + "7");
  EXPECT_EQ(first.exit_code, 0);
  EXPECT_THAT(first.out, HasSubstr("actual_departure"));
  EXPECT_EQ(first.out, box.shell(call + "7").out);
  EXPECT_NE(first.out, box.shell(call + "8").out);
  EXPECT_THAT(box.shell("gridproof generate --rows 4 --cols 5 --robots 2").out,
              Not(HasSubstr("actual_departure")));
}

TEST(Generate, RefusesWhatDoesNotFit) {
  expect_calls(
      Sandbox(),
      {{"gridproof generate --rows 2 --cols 3 --robots 3 --loads 6", 0, "6 loads"},
       {"gridproof generate --rows 2 --cols 3 --robots 10", 2, "the number of open cells"},
       {"gridproof generate --rows 2 --robots 1", 2, "--rows and --cols, or --floor"},
       {"gridproof generate --rows 2 --cols 3 --robots 1 --fill 50", 2, "--stream"},
       {"gridproof generate --rows 2 --cols 3 --robots 1 --loads 7", 2, "the number of storage cells"},
       {"gridproof generate --rows 2001 --cols 3 --robots 1", 2, "2000"}});
}

TEST(Arrange, TellsFoundImpossibleAndUndecidedApart) {
  const Sandbox box;
  ASSERT_EQ(box.shell("gridproof generate --rows 12 --cols 12 --robots 3 -o day.json").exit_code, 0);
  box.write("kept.json", "as it was");
  expect_calls(
      box,
      {{"gridproof arrange day.json --robustness 6", 0, "\"robustness\": 6"},
       {"gridproof arrange day.json --robustness 12 -o kept.json", 1, "front row"},
       {"gridproof arrange day.json --robustness 9 --arranger rstormr -o kept.json", 3, "best k reached"},
       {"gridproof arrange day.json --robustness 3 --arranger stormr --best-effort", 0, "going on with 0"},
       {"gridproof arrange day.json --time-limit 0 -o kept.json", 3, "time limit"}});
  EXPECT_EQ(box.read("kept.json"), "as it was");
}

TEST(Arrange, AsksZ3WhereASmallGridDefeatsTheArranger) {
  const Sandbox box;
  ASSERT_EQ(box.shell("gridproof generate --rows 4 --cols 4 --robots 1 -o day.json").exit_code, 0);
  expect_calls(box, {{"gridproof arrange day.json --robustness 1 --arranger stormr", 0, "Z3 found"},
                     {"gridproof arrange day.json --robustness 2", 1, "Z3 proved"},
                     {"gridproof arrange day.json --maximize", 0, "no arrangement has a robustness above 1"},
                     {"gridproof arrange day.json --robustness 2 --best-effort", 0, "\"robustness\": 1"}});
}

TEST(Arrange, TakesFloorsAndTrucks) {
  const Sandbox box;
  box.write("hall.txt", "......\n..#...\n......\nII--OO\n");
  box.write("closet.txt", ".#..\n##..\nDDDD\n");
  box.write("shaft.json",
            R"({"rows": 3, "cols": 1, "robots": 1, "arrival": [1, 2, 3], "departure": [[1, 2, 3]]})");
  expect_calls(
      box,
      {{"gridproof generate --floor hall.txt --robots 2 --truck 4 -o day.json", 0, "17 loads in 5 trucks"},
       {"gridproof arrange day.json | gridproof arrange -", 0, "kept the given arrangement"},
       {"gridproof arrange day.json --arranger stormr", 2, "stormr works only on the paper's grid"},
       {"gridproof arrange shaft.json | tr -d ' \\n'", 0, R"("departure":[[3,2,1]])"},
       {"gridproof generate --floor closet.txt --robots 1 | gridproof arrange -", 2,
        "row 0, column 0: no dock reaches this storage cell"},
       {"gridproof generate --floor hall.txt --robots 2 --stream 900 | gridproof arrange -", 2,
        "a stream has no arrangement"}});
}

TEST(Arrange, PlanRefusesACellThatNoDockReachesWhateverTheInstance) {
  const Sandbox box;
  box.write("closet.txt", ".#..\n##..\nDDDD\n");
  box.write("given.json",
            R"({"floor": [".#.", "##.", "DDD"], "robots": [{"row": 2, "col": 0, "heading": "N"}],
      "arrival": [1], "departure": [1], "arrangement": [[1, null, null], [null, null, null], [null, null, null]]})");
  const char* refusal = "row 0, column 0: no dock reaches this storage cell";
  expect_calls(
      box, {{"gridproof generate --floor closet.txt --robots 1 | gridproof plan -", 2, refusal},
            {"gridproof generate --floor closet.txt --robots 1 --stream 99 | gridproof plan -", 2, refusal},
            {"gridproof plan given.json", 2, refusal}});
}

TEST(Arrange, SettlesForRelocationsOnlyWhenAsked) {
  const Sandbox box;
  ASSERT_EQ(box.shell("gridproof generate --rows 3 --cols 1 --robots 1 --family fifo -o day.json").exit_code,
            0);
  expect_calls(box,
               {{"gridproof arrange day.json", 1, "--best-effort"},
                {"gridproof arrange day.json --best-effort -o best.json", 0, "about 2 loads must be moved"},
                {"gridproof arrange best.json", 2, "does not satisfy the departure order"},
                {"gridproof arrange best.json --best-effort", 0, "warning"}});
}

TEST(Arrange, MeasuresAGivenArrangementAndNeverChangesIt) {
  const Sandbox box;
  const auto write = [&](const char* name, const std::string& orders) {
    box.write(name,
              R"({"rows": 2, "cols": 3, "robots": 1, "arrangement": [["d", "e", "f"], ["a", "b", "c"]], )" +
                  orders + "}");
  };
  write("good.json", R"("arrival": ["f","e","d","c","b","a"], "departure": ["a","b","c","d","e","f"])");
  write("in.json", R"("arrival": ["a","e","d","c","b","f"], "departure": ["a","b","c","d","e","f"])");
  write("out.json", R"("departure": ["f","b","c","d","e","a"])");
  expect_calls(box, {{"gridproof arrange good.json", 0, "\"robustness\": 2"},
                     {"gridproof arrange good.json --maximize", 0, R"(["d", "e", "f"])"},
                     {"gridproof arrange good.json --robustness 3", 2, R"(load "d" is blocked by "a")"},
                     {"gridproof arrange good.json --robustness 3 --best-effort", 0, "\"robustness\": 2"},
                     {"gridproof arrange in.json", 2, R"(arrival order: load "d" is blocked by )"},
                     {"gridproof arrange out.json", 2, R"(departure order: load "f" is blocked by "c")"},
                     {"gridproof arrange in.json --replace", 0, "arranged: 6 loads"}});
}

}  // namespace
}  // namespace gridproof::testing
