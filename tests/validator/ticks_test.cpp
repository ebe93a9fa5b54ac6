// League of Robot Runners: motion in ticks, and the tasks that a file claims.
#include <gmock/gmock.h>

#include <fmt/format.h>

#include <random>

#include "gridproof/tests/validator/cases.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::testing {
namespace {

using ::testing::HasSubstr;

std::string in_ticks(int per_action, const std::string& starts, const std::vector<std::string>& paths,
                     const std::string& more = "") {
  return fmt::format(
      R"({{"actionModel": "MAPF_T", "version": "2026 LoRR", "teamSize": {}, "agentMaxCounter": {},
                         "start": [{}], "actualPaths": ["{}"]{}}})",
      paths.size(), per_action, starts, fmt::join(paths, "\", \""), more);
}

std::string verdict_on(const std::string& plan, std::optional<double> size = {}) {
  validator::Terms terms = on_small_map();
  terms.context.robot_size = size;
  return brief(judge_text(plan, terms).verdict);
}

/// The rules as they are written: every pair and every cell, at 32 instants of each tick. With sizes in
/// quarters of a cell, any overlap lasts long enough to hold one of those.
class SampledTicks {
 public:
  struct Robot {
    int row, col, heading;  // from east, clockwise
    std::string letters;
    int counter = 0;
    char action = 'W';
  };

  SampledTicks(std::vector<Robot> robots, int per_action, int quarters)
      : robots_(std::move(robots)),
        per_action_(per_action),
        cell_(kInstants * per_action),
        side_(cell_ * quarters / 4) {}

  std::optional<int> first_bad_tick() {
    if (is_bad(0, 0)) return 0;
    for (std::size_t tick = 0; tick < robots_[0].letters.size(); ++tick) {
      for (Robot& robot : robots_) robot.action = robot.counter == 0 ? robot.letters[tick] : robot.action;
      for (int instant = 1; instant <= kInstants; ++instant) {
        if (is_bad(tick, instant)) return tick + 1;
      }
      for (Robot& robot : robots_) {
        if (robot.letters[tick] == 'W' || ++robot.counter < per_action_) continue;
        robot.counter = 0;
        robot.row += robot.action == 'F' ? kDown[robot.heading] : 0;
        robot.col += robot.action == 'F' ? kRight[robot.heading] : 0;
        robot.heading = (robot.heading + (robot.action == 'R' ? 1 : robot.action == 'C' ? 3 : 0)) % 4;
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr int kInstants = 32;
  static constexpr std::array kDown{0, 1, 0, -1};
  static constexpr std::array kRight{1, 0, -1, 0};

  bool is_bad(std::size_t tick, int instant) const {
    std::vector<std::pair<int, int>> corners;
    for (const Robot& robot : robots_) {
      const int gone =
          robot.action != 'F' ? 0 : robot.counter * kInstants + (robot.letters[tick] == 'W' ? 0 : instant);
      const int y = robot.row * cell_ + kDown[robot.heading] * gone;
      const int x = robot.col * cell_ + kRight[robot.heading] * gone;
      if (y < 0 || x < 0 || y + side_ > 3 * cell_ || x + side_ > 4 * cell_) return true;
      if (y + side_ > cell_ && y < 2 * cell_ && x + side_ > cell_ && x < 2 * cell_) return true;
      for (const auto& [other_y, other_x] : corners) {
        if (std::abs(y - other_y) < side_ && std::abs(x - other_x) < side_) return true;
      }
      corners.emplace_back(y, x);
    }
    return false;
  }

  std::vector<Robot> robots_;
  int per_action_;
  int cell_;
  int side_;
};

TEST(Ticks, AgreeWithASampledReplay) {
  std::mt19937 random(1);
  const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
  std::map<std::string, int> seen;
  for (int trial = 0; trial < 3000; ++trial) {
    const int per_action = 1 + below(4);
    const int quarters = std::array{1, 2, 3, 4, 4, 4, 5}[below(7)];
    std::vector<SampledTicks::Robot> robots{
        {0, 2, below(4)}, {below(2) + 1, 2, below(4)}, {below(3), 3, 1 + below(2)}};
    std::vector<std::string> starts;
    std::vector<std::string> paths;
    for (SampledTicks::Robot& robot : robots) {
      std::vector<std::string> repeats;
      while (robot.letters.size() < 10) {
        const int times = std::min<int>(1 + below(4), static_cast<int>(10 - robot.letters.size()));
        robot.letters.append(times, "FFRCWWW"[below(7)]);
        repeats.push_back(fmt::format("{} {}", robot.letters.back(), times));
      }
      starts.push_back(fmt::format(R"([{}, {}, "{}"])", robot.row, robot.col, "ESWN"[robot.heading]));
      paths.push_back(
          fmt::format("[(0,{},{},{},0):({})]", robot.row, robot.col, robot.heading, fmt::join(repeats, ",")));
    }
    const std::string plan = in_ticks(per_action, fmt::format("{}", fmt::join(starts, ",")), paths);
    validator::Terms terms = on_small_map();
    terms.context.robot_size = quarters / 4.0;
    const validator::Verdict verdict =
        validator::validate(read_plan({"plan", plan}, terms.context), {.all = trial % 2 == 0});
    ASSERT_EQ(verdict.valid() ? std::nullopt : std::optional(verdict.violations.at(0).step.value),
              SampledTicks(robots, per_action, quarters).first_bad_tick())
        << plan << " size " << quarters;
    ++seen[verdict.valid() ? "valid" : std::string(name_of(verdict.violations[0].rule))];
  }
  for (const char* result : {"valid", "bounds", "robot-collision"}) EXPECT_GT(seen[result], 100) << result;
}

TEST(Ticks, ASegmentStartsAsTheFirstDoesOrAsTheTicksLead) {
  const auto with = [](const std::string& second) {
    return verdict_on(in_ticks(2, R"([0, 0, "E"])", {"[(0,0,0,0,0):(F 3)]" + second}));
  };
  EXPECT_EQ(with("[(3,0,0,0,0):(F 3)]"), "valid");
  EXPECT_EQ(with("[(3,0,1,0,1):(F 3)][(9,2,2,2,1):()]"), "valid");
  EXPECT_EQ(with("[(3,0,1,0,0):(F 3)]"), "storage 3 jump r0");
  EXPECT_EQ(with("[(4,0,0,0,0):(F 3)]"), "storage 4 jump r0");
  EXPECT_EQ(verdict_on(in_ticks(2, R"([0, 0, "E"])", {"[(0,0,1,0,0):(F 2)]"})), "storage 0 jump r0");
}

TEST(Ticks, CostNothingByTheirNumber) {
  const std::vector<std::string> paths{"[(0,0,0,0,0):(W 1,F 99999999)]", "[(0,0,3,2,0):(F 100000000)]"};
  EXPECT_EQ(verdict_on(in_ticks(60'000'000, R"([0, 0, "E"], [0, 3, "W"])", paths)),
            "storage 60000001 robot-collision r0 r1");
  EXPECT_EQ(verdict_on(in_ticks(1, R"([0, 0, "E"])", {"[(0,0,0,0,0):(R 50000000,F 50000000)]"})),
            "storage 50000004 bounds r0");
}

TEST(Ticks, UnusableFilesAreRefused) {
  const std::string two = R"([0, 0, "E"], [2, 0, "E"])";
  const std::string first = "[(0,0,0,0,0):(W 2)]";
  for (const auto& [second, message] : std::vector<std::pair<std::string, std::string>>{
           {"[(0,2,0,0,0):(W 1)]", "1 ticks, but those before have 2"},
           {"[(0,2,0,0,0):(W 2", "actualPaths[1]"},
           {"[(0,2,0,0,0):(U 2)]", "F, R, C, W or T"},
           {"[(0,2,0,0,0):(W 0,W 2)]", "a number of ticks"}}) {
    EXPECT_THAT(error_of([&, path = second] { verdict_on(in_ticks(2, two, {first, path})); }),
                HasSubstr(message));
  }
  EXPECT_THAT(error_of([&] { verdict_on(in_ticks(2, two, {first, first}), 0.0); }),
              HasSubstr("--robot-size"));
  EXPECT_THAT(error_of([&] { verdict_on("0:(0,0)\n1:(1,0)\n", 1.0); }), HasSubstr("--robot-size"));
}

TEST(TaskClaims, AreHeldAgainstWhereTheRobotWas) {
  // Robot 0 is on (0, 1) after ticks 2 and 3, and on (0, 2) from tick 4. Robot 1 stays on (2, 0).
  const auto said = [](const std::string& events, const std::string& more = "") {
    const std::string tasks =
        R"(, "tasks": [[5, 0, [0, 1, 0, 2]], [6, 3, [0, 1]], [7, 0, [0, 1, 2, 0]], [9, 0, [0, 2, 0, 1]]], "events": [)";
    return to_text(
        judge_text(in_ticks(2, R"([0, 0, "E"], [2, 0, "E"])",
                            {"[(0,0,0,0,0):(F 4,W 1)]", "[(0,2,0,0,0):(W 5)]"}, tasks + events + "]" + more),
                   on_small_map()));
  };
  const std::string both = "[2, 0, 5, 1], [4, 0, 5, 2]";
  const std::vector<std::array<std::string, 3>> cases{
      {both, R"(, "numTaskFinished": 1, "actualSchedule": ["2040003920:5,4:6", ""])", ": valid"},
      {"[3, 0, 6, 1]", "", ": valid"},
      {"[1, 0, 5, 1]", "", "not on (0, 1)"},
      {"[4, 0, 5, 1]", "", "not on (0, 1)"},
      {"[4, 0, 5, 1]", R"(, "makespan": 6)", ": valid"},
      {"[5, 0, 5, 1]", R"(, "makespan": 6)", "not on (0, 1)"},
      {"[5, 0, 5, 1], [6, 0, 5, 2]", R"(, "makespan": 15)", ": valid"},
      {"[5, 0, 9, 1], [6, 0, 9, 2]", R"(, "makespan": 15)", "not on (0, 1)"},
      {"[2, 0, 5, 1], [6, 0, 5, 2]", "", "have ended"},
      {"[2, 0, 6, 1]", "", "released at step 3"},
      {"[4, 0, 5, 2]", "", "errand before"},
      {"[2, 0, 7, 1], [3, 1, 7, 2]", "", "errand before"},
      {"[3, 0, 5, 1], [3, 0, 6, 1]", "", "one errand a step"},
      {"[2, 0, 8, 1]", "", "no such task"},
      {"[2, 0, 5, 3]", "", "no such task"},
      {both, R"(, "actualSchedule": ["1:5,3:6", ""])", "does not hold"},
      {both, R"(, "numTaskFinished": 2)", "numTaskFinished as 2"}};
  for (const auto& [events, more, words] : cases)
    EXPECT_THAT(said(events, more), HasSubstr(words)) << events << more;
  EXPECT_THAT(error_of([&] { said(R"([[5, 0, "assigned"]], [])"); }), HasSubstr("events of 2023"));
}

TEST(TaskClaims, Of2023AreFinishedInTheOrderOfTheirAssignment) {
  const auto with = [](const std::string& events) {
    return verdict_on(R"({"actionModel": "MAPF", "teamSize": 1, "start": [[0, 0]], "actualPaths": ["W,R,R"],
        "tasks": [[0, 0, 1], [1, 0, 2]], "events": [[)" +
                      events + "]]}");
  };
  EXPECT_EQ(with(R"([0, 0, "assigned"], [1, 0, "assigned"], [0, 2, "finished"], [1, 3, "finished"])"),
            "valid");
  EXPECT_EQ(with(R"([0, 0, "assigned"], [1, 0, "assigned"], [1, 3, "finished"])"), "storage 3 goal r0");
  EXPECT_EQ(with(R"([1, 1, "assigned"], [0, 0, "assigned"], [1, 3, "finished"])"), "storage 3 goal r0");
  EXPECT_EQ(with(R"([0, 0, "assigned"], [0, 1, "finished"])"), "storage 1 goal r0");
}

}  // namespace
}  // namespace gridproof::testing
