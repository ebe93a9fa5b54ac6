// `gridproof check --problem mapf`: its cases, its optima, and the faults that it must catch.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <rapidcheck/Seq.h>
#include <rapidcheck/seq/SeqIterator.h>

#include <set>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/proofs/paths.hpp"
#include "gridproof/properties/mapf/path_problem.hpp"
#include "gridproof/properties/mapf/witness.hpp"
#include "gridproof/properties/outside/shell.hpp"
#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::properties {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;
using validator::RuleSet;

TEST(PathCases, AreSolvedByTheirWalksAsDrawnAndAsShrunk) {
  std::map<std::string_view, int> corners;
  int only_classic = 0;
  for (const RuleSet rules : {RuleSet::Classic, RuleSet::Strict}) {
    const PathFinding problem(rules);
    for (int index = 0; index < 200; ++index) {
      const Case drawn = problem.draw({}, 1, index);
      ASSERT_TRUE(is_valid_walk(*drawn.instance.floor, drawn.walk, rules)) << problem.write(drawn);
      only_classic += is_valid_walk(*drawn.instance.floor, drawn.walk, RuleSet::Strict) ? 0 : 1;
      for (const auto& [corner, is] : problem.features(drawn).corners) corners[corner] += is ? 1 : 0;
      if (drawn.walk.front().size() > 3 || drawn.instance.floor->open_count() > 9) continue;
      EXPECT_EQ(problem.read({"saved", problem.write(drawn)}).walk, drawn.walk);
      for (const Case& simpler : problem.simpler(drawn, {}))
        ASSERT_TRUE(is_valid_walk(*simpler.instance.floor, simpler.walk, rules)) << problem.write(simpler);
    }
  }
  EXPECT_GT(only_classic, 20);
  for (const auto& [corner, count] : corners) EXPECT_GE(count, 10) << corner;
}

TEST(PathCases, AreWrittenAsTheBenchmarkWritesThem) {
  const Floor floor = Floor::from_lines({"...#.", "....."});
  const Walk ends{{{0, 0}, {1, 1}}, {{0, 4}, {1, 1}}};
  EXPECT_EQ(to_text(map_of(floor, ends)), "type octile\nheight 2\nwidth 5\nmap\n...@.\n.....\n");
  EXPECT_EQ(
      to_scenario(floor, ends),
      "version 1\n1\tgrid.map\t5\t2\t0\t0\t4\t0\t5.41421356\n0\tgrid.map\t5\t2\t1\t1\t1\t1\t0.00000000\n");
}

/// Dijkstra over the cells of two robots, with the validator as the judge of each step. A robot that has
/// `stopped` on its goal never moves again, and costs nothing more.
int least_cost_of_two(const proofs::PathProblem& problem, proofs::PathCost measure) {
  using State = std::tuple<int, PerRobot<Cell>, std::array<bool, 2>>;
  std::set<State> open{{0, problem.starts, {}}};
  std::set<std::pair<PerRobot<Cell>, std::array<bool, 2>>> seen;
  for (;;) {
    const auto [cost, cells, stopped] = open.extract(open.begin()).value();
    if (cells == problem.goals) return cost;
    if (!seen.emplace(cells, stopped).second) continue;
    std::array<std::vector<Cell>, 2> next;
    for (std::size_t i = 0; i < 2; ++i) {
      next[i] = {cells.at(i)};
      if (stopped[i]) continue;
      core::for_each_neighbour(problem.floor, cells.at(i), [&](Cell cell) { next[i].push_back(cell); });
      if (cells.at(i) == problem.goals.at(i))
        open.insert({cost, cells, {stopped[0] || i == 0, stopped[1] || i == 1}});
    }
    const int price =
        measure == proofs::PathCost::Makespan ? 1 : static_cast<int>(std::ranges::count(stopped, false));
    for (const Cell first : next[0]) {
      for (const Cell second : next[1]) {
        if (is_valid_walk(problem.floor, {cells, {first, second}}, problem.rules))
          open.insert({cost + price, {first, second}, stopped});
      }
    }
  }
}

TEST(PathOptima, AreThoseOfAJointSearch) {
  for (const RuleSet rules : {RuleSet::Classic, RuleSet::Strict}) {
    for (const auto measure : {proofs::PathCost::Makespan, proofs::PathCost::SumOfCosts}) {
      std::vector<proofs::PathProblem> problems{
          {Floor::from_lines({"...", "#.#"}), {{0, 0}, {0, 2}}, {{0, 2}, {0, 0}}, rules},
          {Floor::from_lines({"....", "##.#"}), {{0, 0}, {0, 1}}, {{0, 3}, {0, 1}}, rules},
          {Floor::from_lines({"..", ".."}), {{0, 0}, {0, 1}}, {{0, 1}, {0, 0}}, rules}};
      for (const proofs::PathProblem& problem : problems) {
        const int least = least_cost_of_two(problem, measure);
        const proofs::CheapestPaths found = proofs::cheapest_paths(problem, measure, 30);
        EXPECT_EQ(found.cost, least);
        EXPECT_TRUE(is_valid_walk(problem.floor, found.states, rules));
      }
    }
  }
}

class CheckSolver : public ::testing::Test {
 protected:
  static std::string toy(const std::string& fault = "") {
    return "toy_solver {map} {scen} {robots} {plan} " + fault;
  }

  testing::Run check(const std::string& command, const std::string& options = "") const {
    return sandbox.shell("gridproof check --problem mapf --json --planner-cmd " + shell_word(command) + " " +
                         options);
  }

  static json property(const testing::Run& run, const std::string& name) {
    const json report = json::parse(run.out);
    for (const json& found : report.at("properties")) {
      if (found.at("name") == name) return found;
    }
    return {};
  }

  testing::Sandbox sandbox;
};

TEST_F(CheckSolver, PassesASoundSolverAndCountsItsGivingUp) {
  const testing::Run run = check(toy(), "--runs 200");
  ASSERT_EQ(run.exit_code, 0) << run.out << run.err;
  const int gave_up = property(run, "answers").at("paths").at("gave up").at("cases");
  EXPECT_GT(gave_up, 0);
  EXPECT_EQ(property(run, "true-costs").at("passed"), 200 - gave_up);
}

TEST_F(CheckSolver, CatchesAndShrinksEachPlantedFault) {
  const std::vector<std::array<std::string, 3>> faults{{"ignores-swaps", "valid", "directional-collision"},
                                                       {"forgets-arrived", "valid", "robot-collision"},
                                                       {"skips-parked", "valid", "robot-collision"},
                                                       {"swaps-axes", "valid", "axes swapped"},
                                                       {"crashes-in-corridor", "survives", "signal"},
                                                       {"understates-cost", "true-costs", "sum of costs"}};
  for (const auto& [fault, name, words] : faults) {
    const testing::Run run = check(toy(fault), "--runs 60");
    ASSERT_EQ(run.exit_code, 1) << fault << run.err;
    const json failure = property(run, name).at("failure");
    EXPECT_THAT(failure.at("message").get<std::string>(), HasSubstr(words));
    const std::string map = sandbox.read(failure.at("folder").get<std::string>() + "/grid.map");
    EXPECT_LE(std::ranges::count(map, '.'), 6) << fault;
    EXPECT_LE(failure.at("instance").at("agents").size(), 3) << fault;
  }
}

TEST_F(CheckSolver, SavesAFailureFitForABugReport) {
  const json failure =
      property(check(toy("ignores-swaps"), "--runs 30 --out \"it's here\""), "valid").at("failure");
  const std::string folder = failure.at("folder").get<std::string>() + "/";
  EXPECT_THAT(sandbox.read(folder + "plan.html"), HasSubstr("directional-collision"));
  EXPECT_EQ(sandbox.shell(failure.at("repeat")).exit_code, 0);
  EXPECT_EQ(sandbox.read(folder + "output.txt"), sandbox.read(folder + "plan.txt"));
  EXPECT_EQ(sandbox
                .gridproof({"validate", folder + "plan.txt", "--map", folder + "grid.map", "--scen",
                            folder + "grid.scen"})
                .exit_code,
            1);
  std::string replay = failure.at("replay");
  EXPECT_EQ(sandbox.shell(replay).exit_code, 1);
  EXPECT_EQ(sandbox.shell(replay.erase(replay.find("ignores-swaps"), 1)).exit_code, 0);
}

TEST_F(CheckSolver, KeepsASignalAndEachExitCodeApart) {
  const testing::Run run = check(
      ": {map} {scen} {plan}; echo last; case {robots} in 1) exit 7;; 2) kill -USR1 $$;; *) exit {robots};; "
      "esac",
      "--runs 20");
  EXPECT_EQ(property(run, "survives").at("failure").at("instance").at("agents").size(), 2);
  const json failure = property(run, "answers").at("failure");
  const std::size_t robots = failure.at("instance").at("agents").size();
  EXPECT_EQ(failure.at("detail"), "exit " + std::to_string(robots == 1 ? 7 : robots));
  EXPECT_EQ(sandbox.read(failure.at("folder").get<std::string>() + "/planner-output.txt"), "last\n");
}

TEST_F(CheckSolver, NeverPassesASolverThatSolvedNothing) {
  EXPECT_EQ(check(": {yaml} {plan}", "--runs 3").exit_code, 3);
  EXPECT_EQ(check(": {yaml}; echo solved=0 > {plan}", "--runs 3 --skip valid").exit_code, 3);
  EXPECT_EQ(check(": {yaml} {plan}; exit 1", "--runs 3 --give-up-code 1").exit_code, 3);
}

TEST_F(CheckSolver, TestsCompletenessAndOptimalityOnRequest) {
  EXPECT_EQ(property(check(toy(), "--runs 100 --complete"), "complete").at("failure").at("kind"), "gave-up");
  EXPECT_EQ(check(toy(), "--runs 10 --max-robots 1 --complete --optimal sum-of-costs").exit_code, 0);
  // Two idle steps come first, so a way of n steps costs n + 2.
  const std::string late =
      toy() +
      R"(; awk -F: '/^0:/ { print "0:" $2; print "1:" $2 } /^[0-9]/ { print $1 + 2 ":" $2 }' {plan} > late$$; mv late$$ {plan})";
  const std::string options = "--runs 10 --max-robots 1 --max-cells 4 --optimal makespan";
  EXPECT_EQ(check(late, options + " --within 3").exit_code, 0);
  EXPECT_THAT(property(check(late, options + " --within 2.9"), "optimal-makespan")
                  .at("failure")
                  .at("message")
                  .get<std::string>(),
              HasSubstr("costs 3, and the one in optimum.txt costs 1"));
}

TEST_F(CheckSolver, RefusesUnusableCalls) {
  const std::vector<std::pair<std::string, std::string>> calls{
      {"--problem mapf", "--planner-cmd"},
      {"--problem mapf --planner-cmd 'true {map} {plan}'", "no {scen}"},
      {"--problem mapf --planner-cmd './absent {yaml} {plan}'", "cannot start"},
      {"--problem mapf --planner-cmd 'true {yaml} {plan}' --full-only", "for --problem storage"},
      {"--problem mapf --planner-cmd 'true {yaml} {plan}' --within 2", "--optimal"},
      {"--complete", "for --problem mapf"}};
  for (const auto& [options, message] : calls) {
    const testing::Run run = sandbox.shell("gridproof check " + options);
    EXPECT_EQ(run.exit_code, 2) << options;
    EXPECT_THAT(run.err, HasSubstr(message)) << options;
  }
}

TEST_F(CheckSolver, LeavesNothingBehindAfterAHangUpOrAQuit) {
  std::filesystem::create_directory(sandbox.path("tmp"));
  for (const std::string signal : {"HUP", "QUIT"}) {
    const std::string command = ": {yaml} {plan}; echo $$ > pid; kill -" + signal + " $PPID; kill -" +
                                signal + " $PPID; exec sleep 60";
    const testing::Run run = sandbox.shell(
        "TMPDIR=tmp env --default-signal gridproof check --problem mapf --jobs 1 --planner-cmd " +
        shell_word(command));
    EXPECT_EQ(run.exit_code, 3) << run.err;
    EXPECT_NE(sandbox.shell("test -e /proc/$(<pid)").exit_code, 0);
    EXPECT_TRUE(std::filesystem::is_empty(sandbox.path("tmp")));
  }
}

TEST_F(CheckSolver, DoesNotBlameTheSolverForItsSurroundings) {
  std::filesystem::create_directory(sandbox.path("it's here"));
  const testing::Run run = sandbox.shell(
      "TMPDIR=\"it's here\" env --ignore-signal=CHLD gridproof check --problem mapf --runs 5 --planner-cmd " +
      shell_word("sh -c \"" + toy() + "\""));
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
}

}  // namespace
}  // namespace gridproof::properties
