#include <gmock/gmock.h>

#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::testing {
namespace {

using ::testing::HasSubstr;

class Arguments : public ::testing::Test {
 protected:
  Arguments() {
    box.write("plan.json", plan);
    box.write("m.csv", manifest);
  }

  void expect_refused(const std::string& script, const std::string& cause) const {
    const testing::Run run = box.shell(script);
    EXPECT_EQ(run.exit_code, 2) << script;
    EXPECT_THAT(run.err, HasSubstr(cause)) << script;
    EXPECT_EQ(box.read("plan.json"), plan) << script;
    EXPECT_EQ(box.read("m.csv"), manifest) << script;
  }

  const Sandbox box;
  const std::string plan = read_whole(source_path("traces/examples/one-load.trace.json"));
  const std::string manifest = "load,arrival,departure\nA,1,1\n";
  const std::string arrange = "gridproof arrange --rows 1 --cols 1 --robots 1 ";
};

TEST_F(Arguments, NoValueIsEmptyOrAnOption) {
  for (const char* script :
       {"gridproof validate --junit= plan.json plan.json", "gridproof validate plan.json ''",
        "gridproof view plan.json -o=", "gridproof view plan.json -o ''",
        "gridproof validate plan.json --json=", "gridproof check --planner-cmd ''",
        "gridproof check --property ,"}) {
    expect_refused(script, "the value is empty");
  }
  expect_refused("gridproof validate plan.json --junit --json", "--junit: the value is missing");
}

TEST_F(Arguments, ANameIsTakenLiterally) {
  for (const std::string name : {"[a,b]", "++", "{}", "%%", "help", "validate", "\x01", "--json", "-"}) {
    if (name != "-") box.write(name, plan);
    const testing::Run run = box.shell("gridproof validate plan.json -- '" + name + "' < plan.json");
    EXPECT_THAT(run.out, HasSubstr("2 plans: 2 valid")) << name << run.err;
  }
  EXPECT_EQ(
      box.shell(arrange + "m.csv -o'[x]' && " + arrange + "m.csv --output=a=b && cmp '[x]' a=b").exit_code,
      0);
  EXPECT_THAT(box.shell("gridproof help prove makespan").out, HasSubstr("--relocations"));
}

TEST_F(Arguments, NoOutputIsAnInputUnderAnySpelling) {
  ASSERT_EQ(box.shell("mkdir d && ln -s m.csv soft && ln m.csv hard && ln -s .. d/up").exit_code, 0);
  for (const char* rest : {"m.csv -o m.csv", "m.csv -o d/../m.csv", "m.csv -o soft", "soft -o hard",
                           "m.csv -o d/up/m.csv", "- -o m.csv < m.csv", "/dev/stdin -o m.csv < m.csv",
                           "m.csv >> m.csv", "m.csv -o /dev/fd/3 3>> m.csv"}) {
    expect_refused(arrange + rest, "would replace an input");
  }
  expect_refused("gridproof validate plan.json --instance m.csv --floor soft --robots 1 --junit hard",
                 "would replace an input");
  expect_refused("gridproof validate - --instance /dev/stdin < plan.json", "named more than once");
}

TEST_F(Arguments, NoOutputIsAnotherOutput) {
  ASSERT_EQ(box.shell("ln -s new dangling").exit_code, 0);
  for (const char* rest : {"-o new --instance-out ./new", "-o dangling --instance-out new",
                           "--instance-out -", "-o - --instance-out /dev/stdout"}) {
    expect_refused(std::string("gridproof convert plan.json --to actions ") + rest, "two outputs");
  }
  expect_refused("gridproof prove trace plan.json -o q --smt2 q/", "two outputs");
  EXPECT_EQ(
      box.shell("gridproof convert plan.json --to actions -o /dev/null --instance-out /dev/null").exit_code,
      0);
}

TEST_F(Arguments, NorIsAFileInsideAnOutputFolder) {
  ASSERT_EQ(
      box.shell("gridproof prove trace plan.json --smt2 . && mkdir q && ln -s ../plan.json q/trace.smt2")
          .exit_code,
      0);
  expect_refused("gridproof prove trace plan.json --smt2 q", "would replace an input");
  expect_refused("gridproof prove trace plan.json --smt2 . -o trace.smt2", "two outputs");
}

TEST_F(Arguments, AnArchiveOfSeveralPlansIsSeveralPlans) {
  box.write("bad.json", read_whole(source_path("traces/conformance/swap.json")));
  const testing::Run run = box.shell("tar czf runs.tgz plan.json bad.json && gridproof validate runs.tgz");
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_THAT(run.out, HasSubstr("runs.tgz/bad.json"));
  EXPECT_THAT(run.out, HasSubstr("2 plans: 1 valid, 1 invalid"));
  expect_refused("head -c -9 runs.tgz | gridproof validate -", "cut short");
  expect_refused("gridproof view runs.tgz", "holds 2 files");
}

}  // namespace
}  // namespace gridproof::testing
