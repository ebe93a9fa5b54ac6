#include <gmock/gmock.h>

#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class Certify : public ::testing::Test {
 protected:
  Certify() {
    box_.write("valid.json", read_whole(source_path("traces/conformance/two-batches.json")));
    box_.write("invalid.json", read_whole(source_path("traces/conformance/swap.json")));
  }

  /// `quick` is certify with its slow parts left out, so it exits 3 for a valid plan.
  testing::Run run(const std::string& script) const {
    return box_.shell(
        "quick() { gridproof certify --skip second-verdict,lemmas,properties,optimum \"$@\"; }\n" + script);
  }
  void expect(const std::string& script, int exit_code, const std::string& words = "") const {
    const testing::Run result = run(script);
    EXPECT_EQ(result.exit_code, exit_code) << script << '\n' << result.out << result.err;
    EXPECT_THAT(result.out + result.err, HasSubstr(words)) << script;
  }
  std::string listing() const {
    return run("find . -mindepth 1 | sort; find . -type f | sort | xargs cat | sha256sum").out;
  }

  Sandbox box_;
};

TEST_F(Certify, MakesAWholeFolderThatAnAuditConfirms) {
  // A copy of the program has no proved checker beside it.
  expect("cp \"$(which gridproof)\" alone; ./alone certify valid.json -o ev --replay-limit 0", 0,
         "gridproof-verified is not beside");
  expect("cd ev && sha256sum --check --strict --quiet SHA256SUMS && cmp inputs/plan.json ../valid.json", 0);
  expect("gridproof audit ev --require-second-verdict --json", 3, R"("conclusion": "passed")");
  expect("grep -rilE 'certified|compliant' ev", 1);
  expect("cd ev && grep -o 'href=\"[^\"]*' report.html | cut -c7- | xargs ls lemmas/table.smt2", 0);
  expect("cd ev && gridproof validate cases/pick-broken.json", 1, "pick");
  EXPECT_THAT(box_.read("ev/statement.intoto.json"), HasSubstr(R"("result": "WARNED")"));
  EXPECT_THAT(box_.read("ev/junit.xml"), HasSubstr(R"(failures="0" errors="0")"));
  EXPECT_THAT(box_.read("ev/traceability.csv"),
              HasSubstr("conveyor-batch,,rejects-conveyor-batch,conveyor-batch-kept "
                        "conveyor-batch-broken,passed\n"));
}

TEST_F(Certify, NamesTheCheckThatHasNoAnswerAndTheRemedy) {
  expect("gridproof certify valid.json -o ev --runs 1 --skip lemmas,second-verdict,optimum", 3,
         "raise --runs");
  EXPECT_THAT(box_.read("ev/report.html"),
              ::testing::ContainsRegex("Not passed:</strong> <code>property/[^<]*</code>. Not run: no case"));
  EXPECT_THAT(box_.read("ev/evidence.json"),
              ::testing::ContainsRegex(R"(-edges",[^,]*"skipped",[^,]*"required": false)"));
}

TEST_F(Certify, TakesFloorsTrucksStreamsAndRuns) {
  box_.write("hall.txt", ".#.\n...\nI-O\n");
  box_.write("day.csv", "Pallet,arrival,departure\nA,0,60\nB,30,60\n");
  const std::string site = " day.csv --floor hall.txt --robots 1 --step-seconds 2 --column load=Pallet ";
  expect("gridproof plan" + site + "-o day.json && gridproof simulate day.json --delay 0.3:1:2 -o run.csv",
         0);
  expect("quick day.json -o plan --instance" + site, 3, "steps of stream");
  expect("quick run.csv -o run --instance" + site, 3, "rows of stream");
  expect("gridproof audit plan && gridproof audit run && cmp hall.txt run/inputs/floor.txt", 0);
  EXPECT_THAT(box_.read("run/report.html"), HasSubstr("Lateness, in steps of 2 s"));
  EXPECT_THAT(box_.read("run/report.html"), Not(HasSubstr("does not have that phase")));
  EXPECT_THAT(box_.read("run/loads.csv"), HasSubstr("A,1,1,,,\nB,2,1,,,\n"));
  // The report's own command gives the same verdict.
  expect(R"sh(cd run && eval "$(grep -o 'gridproof validate [^<]*' report.html | sed "s/&#39;/'/g")")sh", 0,
         "plan.csv: valid");
}

TEST_F(Certify, GivesAnInvalidPlanAFolderThatSaysSo) {
  expect("quick invalid.json -o ev", 1, "The plan is invalid.");
  EXPECT_THAT(box_.read("ev/report.html"), HasSubstr("✗ INVALID"));
  expect("gridproof audit ev", 0, "The plan is invalid.");
  expect("gridproof audit ev --json", 0, R"("conclusion": "invalid")");
  expect("gridproof audit ev --require-passed", 1);
}

TEST_F(Certify, GivesTheSameBytesWhereverAndWheneverItRuns) {
  expect(R"(export SOURCE_DATE_EPOCH=1700000000; quick valid.json -o a
            mkdir far; cp valid.json far; TZ=Asia/Tokyo LC_ALL=C.UTF-8 quick "$PWD/far/valid.json" -o far/new/b/
            diff -r a far/new/b && grep created a/evidence.json)",
         0, "2023-11-14T22:13:20Z");
}

TEST_F(Certify, TakesOtherToolsPlansWithTheirOptions) {
  box_.write("m.map", "type octile\nheight 1\nwidth 3\nmap\n...\n");
  box_.write("paths.txt", "Agent 0: (0,0)->(0,1)->\nAgent 1: (0,1)->(0,2)->\n");
  expect("quick paths.txt --map m.map --agents 2 -o a", 3, "No goals were given");
  expect("gridproof audit a", 0, "confirmed");

  box_.write("loads.csv", "load,arrival,departure\nA,1,1\n");
  box_.write("log.csv", "step,robot,action\n2,1,F\n3,1,P\n4,1,R\n5,1,R\n6,1,F\n7,1,D\n");
  expect(
      "quick - --instance loads.csv --rows 1 --cols 1 --robots 1 --phase storage --first-robot 1 "
      "--infer-conveyor -o b < log.csv",
      3, "a conveyor timing that gridproof chose");
  expect("gridproof audit b && cmp log.csv b/inputs/plan.txt", 0, "confirmed");
}

TEST_F(Certify, LeavesEverythingAsItWasWhenItCannotFinish) {
  run(R"(printf '{"phases": [' > cut.json; mkdir notes empty; echo mine > notes/report.html
         ln -s nowhere dangling; quick valid.json -o ev; cp -r ev signed; echo signature > signed/dsse.json)");
  const std::string before = listing();
  const std::vector<std::tuple<std::string, int, std::string>> calls{
      {"quick cut.json -o new/ev", 2, "cut.json"},
      {"quick absent.json -o new", 2, "cannot be read"},
      {"quick - --instance - -o new < valid.json", 2, "more than once"},
      {"SOURCE_DATE_EPOCH=today quick valid.json -o new", 2, "SOURCE_DATE_EPOCH"},
      {"quick valid.json -o new --skip rules", 2, "--skip"},
      {"quick valid.json -o notes --replace", 2, "holds something else"},
      {"quick valid.json -o .", 2, "holds something else"},
      {"quick valid.json -o signed --replace", 2, "dsse.json was added"},
      {"quick invalid.json -o ev", 2, "--replace"},
      {"quick valid.json -o valid.json", 2, "would replace an input"},
      {"quick valid.json -o invalid.json", 2, "not a folder"},
      {"quick valid.json -o dangling", 2, "not a folder"},
      {"quick valid.json -o -", 2, "standard output"},
      {"quick valid.json -o ''", 2, ""},
      {"quick valid.json -o new --time-limit 0", 3, "No folder was written"},
      {"quick valid.json -o valid.json/ev", 4, "cannot write"},
      {"ulimit -f 8; quick valid.json -o new/ev", 4, "cannot write"},
      {"ulimit -f 8; quick valid.json -o empty", 4, "cannot write"},
      {"ulimit -f 8; quick valid.json -o ev", 4, "cannot write"}};
  for (const auto& [script, exit_code, words] : calls) {
    expect(script, exit_code, words);
    EXPECT_EQ(listing(), before) << script;
  }
}

TEST_F(Certify, FillsAnEmptyFolderAndReplacesItsOwnEvidence) {
  expect("mkdir ev && cd ev && quick ../valid.json -o .; gridproof audit .", 0);
  expect("quick ev/inputs/plan.json -o ev --seed 5; gridproof audit ev && grep seed ev/request.json", 0,
         "\"seed\": 5");
  expect("quick invalid.json -o ev --replace; gridproof audit ev", 0, "The plan is invalid.");
}

TEST_F(Certify, AnAuditFindsWhateverWasAddedRemovedOrSwapped) {
  run("quick valid.json -o true");
  const std::vector<std::pair<std::string, std::string>> changes{
      {"rm junit.xml", "junit.xml is missing"},
      {"rm request.json", "request.json is missing"},
      {"rm SHA256SUMS", "SHA256SUMS is missing"},
      {"rm -r cases", "cases/goal-kept.json is missing"},
      {"touch .hidden", ".hidden was added"},
      {"touch inputs/more", "inputs/more was added"},
      {"touch $'a\\e[2Jb'", "a\\u001B[2Jb was added"},
      {"mkdir empty", "empty is a folder that was added"},
      {"rm report.html; mkfifo report.html", "report.html is not a regular file"},
      {"ln -sf ../true/report.html report.html", "report.html is a symbolic link"},
      {"rm -r inputs; ln -s ../true/inputs inputs", "inputs is a symbolic link"},
      {"ln -sf ../true/SHA256SUMS SHA256SUMS", "SHA256SUMS is missing, or is not a regular file"},
      {"printf x | dd of=report.html bs=1 seek=99 conv=notrunc", "report.html does not have the hash"},
      {"sed -i '1s/  / */' SHA256SUMS", "SHA256SUMS is not as gridproof writes it"},
      {"sed -i 1p SHA256SUMS", "SHA256SUMS is not as gridproof writes it"},
      {"sed -i /junit/d SHA256SUMS; rm junit.xml", "junit.xml is missing"},
      {"sha256sum ../valid.json | cat - SHA256SUMS > ../list; mv ../list SHA256SUMS",
       "../valid.json is missing"}};
  for (const auto& [change, words] : changes) {
    expect("rm -rf ev; cp -r true ev; cd ev; " + change + "; gridproof audit .", 1, words);
  }
  expect("ln -s true link; gridproof audit link/", 0, "confirmed");
}

TEST_F(Certify, AnAuditRefusesWhatIsNoEvidenceFolder) {
  expect("gridproof audit absent", 2, "no such folder");
  expect("gridproof audit valid.json", 2, "not a folder");
  expect("mkdir empty; gridproof audit empty", 2, "no evidence folder");
}

TEST_F(Certify, TheStampTellsACleanTreeFromAChangedOneAndFromAnArchive) {
  const std::string stamp = "cmake -DROOT=\"$PWD\" -DHEADER=\"$top/stamp.hpp\" -P '" +
                            source_path("tools/evidence/source_stamp.cmake").string() +
                            "' && cat \"$top/stamp.hpp\"";
  const auto stamped = [&](const std::string& script) {
    return run("top=$PWD; " + script + " && " + stamp).out;
  };
  const std::string clean =
      stamped(R"(mkdir -p r/core && cd r && echo a > core/a.cpp && git init -q && git add . &&
      git -c user.name=t -c user.email=t@example.org -c commit.gpgsign=false commit -qm a)");
  const std::string commit = run("git -C r rev-parse HEAD").out.substr(0, 40);
  const std::string sources = clean.substr(clean.find("GRIDPROOF_SOURCES"));
  EXPECT_THAT(clean, ::testing::AllOf(HasSubstr(commit), HasSubstr("\"clean\"")));
  EXPECT_THAT(stamped("cd r && mkdir archive && git archive HEAD | tar -xC archive && cd archive"),
              ::testing::AllOf(Not(HasSubstr(commit)), HasSubstr("\"no-repository\""), HasSubstr(sources)));
  EXPECT_THAT(stamped("cd r && rm -r archive && echo b > core/b.cpp"),
              ::testing::AllOf(HasSubstr(commit), HasSubstr("\"modified\""), Not(HasSubstr(sources))));
}

}  // namespace
}  // namespace gridproof::testing
