// YAML schedules, MAPF Tracker's files, and what a path-finding plan says of itself.
#include <gmock/gmock.h>

#include "gridproof/convert/convert.hpp"
#include "gridproof/tests/validator/cases.hpp"
#include "gridproof/traces/plans/write_lorr.hpp"
#include "gridproof/traces/plans/yaml.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using validator::judge;
using Sayings = std::vector<std::pair<std::string, std::string>>;

/// Robot `b` goes from (0, 0) to (0, 2), and robot `a` from (2, 3) to (1, 3).
validator::Terms on_yard() {
  return {
      .context = {
          .map = read_map(
              {"maps/yard.yaml",
               "agents:\n- {name: b, start: [0, 0], goal: [2, 0]}\n- {name: a, start: [3, 2], goal: [3, 1]}\n"
               "map:\n  dimensions: [4, 3]\n  obstacles:\n  - !!python/tuple [1, 1]\n"})}};
}

/// The verdict's text, or the error's.
std::string said_of(const std::string& plan, const validator::Terms& terms = on_yard()) {
  std::string text;
  const std::string error = error_of([&] { text = to_text(judge_text(plan, terms)); });
  return text.empty() ? error : text;
}

void expect_sayings(const Sayings& cases, const validator::Terms& terms = on_yard()) {
  for (const auto& [plan, words] : cases) EXPECT_THAT(said_of(plan, terms), HasSubstr(words)) << plan;
}

TEST(Schedules, AreReadInAnyStyleAndOrder) {
  const std::string up = "[{x: 3, y: 2, t: 0}, {t: 1, y: 1, x: 3}]";
  const auto east = [](const std::string& later) {
    return "[{x: 0, y: 0, t: 0}, {x: 1, y: 0, t: 1}, " + later + "]";
  };
  const std::string plain = east("{x: 2.0, y: 0, t: 2}");
  const auto both = [&](const std::string& b) { return "schedule:\n  a: " + up + "\n  b: " + b + "\n"; };
  expect_sayings({
      {both(plain), ": valid\n  motion: makespan 2, sum of costs 3,"},
      {"# by hand\n---\n" + both(plain) + "...\n", ": valid"},
      {"{schedule: {agent10: " + up + ", agent9: " + plain + "}}", ": valid"},
      {R"({"schedule": {"a": [{"x": 3, "y": 2, "t": 0}], "b": [{"x": 0, "y": 0, "t": 0}]}})", "goal"},
      {both(east("{x: 2, y: 0, t: 99000000}")), "skips times"},
      {both(east("{x: 2, y: 0, t: 2, fuel: 1}")), "given as fuel"},
      {both(plain) + "statistics: {cost: 2, makespan: 2}", "stated sum of costs of 2 is false: it is 3"},
      {both(plain) + "statistics: {cost: 3, makespan: 1}", "stated makespan of 1 is false"},
      {both(east("{x: 2, y: 0, t: 1}")), "line 3, schedule.b[2]: the time does not rise"},
      {both(east("{x: 1.5, y: 0, t: 2}")), "whole number"},
      {both(east("{x: 2, y: 0, z: 0, t: 2}")), "three dimensions"},
      {both(east("{x: 2, y: 0, t: 2, t: 3}")), "line 3"},
      {both("[]"), "no path"},
      {"statistics:\n  success: 0\n", "no solution"},
      {"schedule:\n  b: " + plain, "has 2 tasks"},
      {"schedule:\n\ta: 1", "line 2: this is not YAML"},
      {"map:\n  dimensions: [1, 1]\n", "--map"},
  });
}

TEST(Yaml, AliasesAndNestingAreBounded) {
  EXPECT_EQ(yaml::to_json({"y", "a: &p [1, ~, 010]\nb: *p\n"}).text,
            "{\"a\":[1,null,\"010\"],\n\"b\":[1,null,\"010\"]}");
  std::string bomb = "schedule: &n0 [1, 1]\n";
  for (int level = 1; level < 60; ++level) {
    const std::string below = "*n" + std::to_string(level - 1);
    bomb +=
        "k" + std::to_string(level) + ": &n" + std::to_string(level) + " [" + below + ", " + below + "]\n";
  }
  expect_sayings({{bomb, "aliases expand"},
                  {"schedule: &a [*a]", "alias"},
                  {"schedule: " + std::string(100'000, '['), "64 deep"}});
}

TEST(Problems, AreReadStrictly) {
  const Sayings cases{{"map: {dimensions: [2, 1], obstacle: [[0, 0]]}", "If you meant \"obstacles\""},
                      {"map: {dimensions: [4, 1], obstacles: [[0, 3]]}", "swapped"},
                      {"map: {dimensions: [2001, 1]}", "limit of 2000"},
                      {"map: {dimensions: [2, 1]}\nagent: []", "If you meant \"agents\""}};
  for (const auto& [text, message] : cases)
    EXPECT_THAT(error_of([t = text] { read_map({"m", t}); }), HasSubstr(message));
}

TEST(Tracker, TablesAndSubmissionsAreRead) {
  const std::string header = "map_name,agents,solution_cost,flip_up_down,solution_plan\n";
  expect_sayings({
      {header + "yard,2,3,,\"2r\nu\"\n", ": valid"},
      {header + "yard,2,,TRUE,\"r99000000wr\r\nd\r\n\"\r\n", "makespan 99000002"},
      {"agents;path\n2;\"rr\nd\"\n", "flip_up_down"},
      {header + "yard,2,2,,\"2r\nu\"\n", "sum of costs of 2 is false"},
      {header + "maze,2,3,,\"2r\nu\"\n", "names the map \"maze\""},
      {header + "yard,2,,,\"99000000r\nu\"\n", "step 4: bounds"},
      {header + "yard,2,,,\"2r\n\"\n", "goal"},
      {header + "yard,2,,,2r\n", "agents is 2, but the plan has 1 line"},
      {header + "yard,2,,,\"2r2\nu\"\n", "no action after step 2"},
      {header + "yard,2,,,\"100000001w\nu\"\n", "limit"},
      {header + "yard,2,,,\n", "no plan"},
      {header + "yard,1,,,2r\nyard,1,,,2r\n", "holds 2 plans"},
      {R"({"agents": 2, "solution_plan": ["2r", "u"]})", ": valid"},
      {"flip_up_down: true\nsolution_plan: |\n  2r\n  d\n", ": valid"},
  });
  const std::vector<TextFile> rows =
      plans_in({"t.csv", header + "yard,2,3,,\"2r\nu\"\nyard,2,3,,\"2r\nl\"\n"});
  ASSERT_EQ(rows.size(), 2);
  EXPECT_THAT(to_text(judge(rows[0], on_yard())), HasSubstr("t.csv, line 2: valid"));
  EXPECT_THAT(to_text(judge(rows[1], on_yard())), HasSubstr("t.csv, line 4: invalid"));
}

TEST(Statements, AreCheckedOrNamed) {
  const std::string steps = "solution=\n0:(0,0),(3,2),\n1:(1,0),(3,1),\n2:(2,0),(3,1),\n";
  expect_sayings({{"goals=(2,0),(3,0),\n" + steps, "step 0: instance"},
                  {"starts=(0,1),(3,2),\n" + steps, "its header has the start of robot 0"},
                  {"soc=4\n" + steps, "sum of costs of 4 is false"},
                  {"soc_lb=3\nseed=1\n" + steps, "given as soc_lb, seed"}});
  EXPECT_THAT(said_of("soc=3\nmap_file=C:\\maps\\Yard.map\n" + steps),
              Not(::testing::ContainsRegex("false|names the")));
}

TEST(Vanishing, FreesACellOnlyAfterTheLastPosition) {
  validator::Terms terms = on_small_map();
  terms.context.vanish = true;
  const auto after = [&](const std::string& first) {
    return brief(judge_text("Agent 0: " + first + "\nAgent 1: (0,3)->(0,2)->(0,1)->(0,0)\n", terms).verdict);
  };
  EXPECT_EQ(after("(0,0)->(0,1)"), "valid");
  EXPECT_EQ(after("(0,2)"), "valid");
  EXPECT_EQ(after("(0,0)->(0,1)->(0,1)"), "storage 2 robot-collision r0 r1");
  EXPECT_EQ(after("(0,0)->(0,1)->(0,2)"), "storage 2 directional-collision r0 r1");
}

TEST(LorrExports, ComeInPiecesAndReadBackEitherWayUp) {
  const Plan plan = judge_text("agents,path\n2,\"r90000wr\nu\"\n", on_yard()).plan;
  for (const bool flipped : {false, true}) {
    std::string text;
    write_lorr({convert::as_letters(plan), false, flipped}, [&](std::string_view piece) {
      EXPECT_LT(piece.size(), 100'000);
      text += piece;
    });
    EXPECT_THAT(text, HasSubstr(flipped ? "\"D,W," : "\"U,W,"));
    EXPECT_THAT(said_of(text), HasSubstr(": valid\n  motion: makespan 90002, sum of costs 90003"));
  }
}

}  // namespace
}  // namespace gridproof::testing
