// `gridproof check` as a user runs it.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "gridproof/properties/outside/shell.hpp"
#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::properties {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

class Check : public ::testing::Test {
 protected:
  testing::Run outside(const std::string& command, const std::string& options) const {
    return sandbox.shell("gridproof check --json --planner-cmd " + shell_word(command) + " " + options);
  }

  static json first_failure(const testing::Run& run) {
    const json report = json::parse(run.out);
    for (const json& property : report.at("properties")) {
      if (property.contains("failure")) return property.at("failure");
    }
    return json::object();
  }

  testing::Sandbox sandbox;
};

TEST_F(Check, FindsTheTutorialsFaultAndThenPasses) {
  std::string planner = testing::read_whole(testing::source_path("properties/examples/one_robot_planner.py"));
  sandbox.write("planner.py", planner);
  const std::string command = "command -p python3 -S planner.py {instance} {trace}";
  const std::string options = "--max-robots 1 --max-cells 12 --runs 9";
  const testing::Run run = outside(command, options + " --out \"it's here\" --junit check.xml");
  ASSERT_EQ(run.exit_code, 1) << run.out << run.err;
  const json failure = first_failure(run);
  EXPECT_THAT(failure.at("message").get<std::string>(), HasSubstr("conveyor-order"));
  EXPECT_EQ(failure.at("instance").at("arrival").size(), 2);
  const std::string folder = failure.at("folder");
  EXPECT_EQ(json::parse(sandbox.read(folder + "/verdict.json")).at("valid"), false);
  EXPECT_EQ(sandbox.gridproof({"validate", folder + "/trace.json", "--instance", folder + "/instance.json"})
                .exit_code,
            1);
  EXPECT_THAT(sandbox.read("check.xml"), HasSubstr("<failure"));
  EXPECT_EQ(sandbox.shell(failure.at("replay")).exit_code, 1);

  const std::string fault = R"(instance["departure"])";
  sandbox.write("planner.py", planner.replace(planner.find(fault), fault.size(),
                                              R"(instance.get("actual_departure", instance["departure"]))"));
  EXPECT_EQ(sandbox.shell(failure.at("replay")).exit_code, 0);
  EXPECT_EQ(outside(command, options).exit_code, 0);
}

TEST_F(Check, TellsFailuresApart) {
  const std::string empty_plan = R"({"phases": [{"phase": "storage", "actions": [""], "conveyor": []}]})";
  const std::vector<std::pair<std::string, std::string>> planners{
      {"crash", "kill -TERM $$"},
      {"crash", "echo sorry >&2; exit 3"},
      {"time-out", "sleep 60"},
      {"flood", "yes"},
      {"flood", "yes > {trace}"},
      {"no-output", "true"},
      {"no-output", "mkfifo {trace}"},
      {"unreadable-plan", "echo '{' > {trace}"},
      {"invalid-plan", "echo '" + empty_plan + "' > {trace}"},
  };
  for (const auto& [kind, command] : planners) {
    const testing::Run run = outside(": {instance} {trace}; " + command,
                                     std::string("--runs 1 --max-cells 1 --full-only --planner-timeout ") +
                                         (kind == "time-out" ? "0.2" : "30"));
    ASSERT_EQ(run.exit_code, 1) << command << run.err;
    EXPECT_EQ(first_failure(run).at("kind"), kind) << command;
  }
}

TEST_F(Check, HoldsAPlanToTheInstanceThatWasGiven) {
  ASSERT_EQ(sandbox.shell("gridproof generate --rows 2 --cols 3 --robots 1 | gridproof plan - -o canned.json")
                .exit_code,
            0);
  const testing::Run run = outside("cp canned.json {trace}; : {instance}", "--runs 3");
  ASSERT_EQ(run.exit_code, 1);
  EXPECT_THAT(first_failure(run).at("message").get<std::string>(), HasSubstr("Rule instance"));
}

TEST_F(Check, StopsAHangingPlannerWithItsChildren) {
  // One child stays in the planner's process group, and one leaves its session.
  const std::string command =
      ": {instance} {trace}; sleep 60 & echo $! >> pids; setsid sleep 60 & echo $! >> pids; wait";
  EXPECT_EQ(
      outside(command, "--runs 1 --max-cells 1 --full-only --default-starts --planner-timeout 0.3").exit_code,
      1);
  const testing::Run alive = sandbox.shell(
      "test -s pids || echo none started; for pid in $(<pids); do for try in {1..50}; do "
      "grep -qs '^State:.[^Z]' /proc/$pid/status || continue 2; sleep 0.1; done; echo $pid; done");
  EXPECT_EQ(alive.out, "");
}

TEST_F(Check, PassesAwkwardPathsIntactAndLeavesNothingBehind) {
  const std::string folder = R"(a "b" it's $(touch hit) `c` *)";
  std::filesystem::create_directory(sandbox.path(folder));
  for (const std::string command :
       {"gridproof plan {instance} -o {trace}", "gridproof plan '{instance}' --output=\"{trace}\"",
        "echo \"$(gridproof plan - < {instance})\" > {trace}",
        "gridproof plan {instance} | gridproof convert - --to positions > {trace}"}) {
    const testing::Run run = sandbox.shell(
        "TMPDIR=" + shell_word(folder) +
        " gridproof check --runs 2 --max-cells 6 --full-only --property complete --planner-cmd " +
        shell_word(command));
    EXPECT_EQ(run.exit_code, 0) << command << run.out << run.err;
  }
  EXPECT_TRUE(std::filesystem::is_empty(sandbox.path(folder)));
  EXPECT_FALSE(std::filesystem::exists(sandbox.path("hit")));
}

TEST_F(Check, GoesWithoutAShellOnlyWhereItMakesNoDifference) {
  EXPECT_THAT(plain_words(" lns  -k 3 --out=a/b.txt"),
              ::testing::ElementsAre("lns", "-k", "3", "--out=a/b.txt"));
  for (const char* line :
       {"A=1 lns", "lns > out", "lns 'a b'", "lns *", "lns ~", "lns $A", "a;b", "a\nb", "a #b"})
    EXPECT_THAT(plain_words(line), ::testing::IsEmpty()) << line;
  sandbox.shell("echo 'gridproof plan $1 -o $2' > no-shebang; chmod +x no-shebang");
  for (const std::string command :
       {"./no-shebang {instance} {trace}", "exec ./no-shebang {instance} {trace}"})
    EXPECT_EQ(outside(command, "--runs 1 --max-cells 2 --property complete").exit_code, 0) << command;
}

TEST_F(Check, KeepsInstancesWithinWhatThePlannerSupports) {
  const testing::Run run =
      outside("! grep -q arrangement {instance} && gridproof plan {instance} --phase storage -o {trace}",
              "--runs 6 --phase storage --no-arrangement --min-rows 9 --min-cols 3 --max-cols 4 "
              "--max-robots 2 --max-robustness 0 --full-only --default-starts");
  ASSERT_EQ(run.exit_code, 0) << run.out << run.err;
  const json spread = json::parse(run.out).at("spread");
  EXPECT_EQ(spread.at("sizes").at("rows"), json({{"9", 6}}));
  for (const char* corner : {"part-full", "odd starts", "perturbed"})
    EXPECT_EQ(spread.at("corners").at(corner), 0);
}

TEST_F(Check, RefusesUnusableCalls) {
  sandbox.write("not-executable", "exit 0\n");
  sandbox.write("bare.json", R"({"rows": 1, "cols": 1, "robots": 1, "arrival": [1], "departure": [1]})");
  const std::vector<std::pair<std::string, std::string>> calls{
      {"--planner-cmd './absent {instance} {trace}'", "cannot start"},
      {"--planner-cmd './not-executable {instance} {trace}'", "cannot start"},
      {"--planner-cmd 'true \"{instance} {trace}'", "cannot parse"},
      {"--planner-cmd 'true {instance}'", "no {trace}"},
      {"--planner-cmd true", "no {instance}"},
      {"--property onlin", "online"},
      {"--property online --skip planner", "no property is left"},
      {"--shard 3/2", "--shard"},
      {"--runs 0", "--runs"},
      {"--exhaustive 3x3", "1 to 6 cells"},
      {"--exhaustive 6", "rows x columns"},
      {"--min-rows 5 --max-rows 4", "no grid"},
      {"--replay bare.json", "bare.json"},
      {"--replay ''", "--replay"},
  };
  for (const auto& [options, message] : calls) {
    const testing::Run run = sandbox.shell("gridproof check " + options);
    EXPECT_EQ(run.exit_code, 2) << options;
    EXPECT_THAT(run.err, HasSubstr(message)) << options;
  }
}

TEST_F(Check, IsUndecidedWhenInterrupted) {
  // The third plan interrupts the run; the first only showed that the command can start.
  const testing::Run run = outside(
      "echo >> calls; if [ $(wc -l < calls) = 3 ]; then kill -INT $PPID; sleep 60; fi; gridproof plan "
      "{instance} -o {trace}",
      "--jobs 1 --max-cells 4 --property complete --planner-timeout 60");
  EXPECT_EQ(run.exit_code, 3) << run.err;
  const json report = json::parse(run.out);
  EXPECT_EQ(report.at("stopped"), "interrupted");
  EXPECT_EQ(report.at("cases_run"), 1);
}

TEST_F(Check, RunsEveryInstanceOfATinyGrid) {
  const testing::Run run = sandbox.shell("gridproof check --exhaustive 2x2 --full-only");
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_THAT(run.out, HasSubstr("held: 128 cases, exhaustive. Properties: 4 held."));
}

TEST_F(Check, HoldsZ3AgainstTheRest) {
  for (const std::string name : {"z3-optimum", "z3-validator", "z3-encoding", "z3-arrangement"}) {
    const testing::Run run = sandbox.shell("gridproof check --runs 5 --max-cells 3 --property " + name);
    EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
  }
}

}  // namespace
}  // namespace gridproof::properties
