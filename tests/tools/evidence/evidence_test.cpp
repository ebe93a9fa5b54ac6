// Lemmas and properties take seconds and do not depend on the plan, so most folders here leave them out.
// commands_test.cpp makes a whole one.
#include <gmock/gmock.h>

#include <pugixml.hpp>

#include "gridproof/evidence/audit.hpp"
#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/evidence/traceability.hpp"
#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/traces/json/document.hpp"
#include "gridproof/validator/explain/guide.hpp"

namespace gridproof::evidence {
namespace {

using ::testing::Contains;
using ::testing::Field;
using ::testing::HasSubstr;
using ::testing::Not;
using Result = Audit::Result;

std::string conformance(const std::string& name) {
  return testing::read_whole(testing::source_path("traces/conformance/" + name + ".json"));
}

/// A request with only the parts in `parts`.
Request asking(std::string plan, std::initializer_list<Part> parts = {}) {
  Request request{.inputs = {{Role::Plan, "plan.json", std::move(plan)}},
                  .skipped = {kParts.begin(), kParts.end()},
                  .build = this_build()};
  for (const Part part : parts) request.skipped.erase(part);
  return request;
}

Folder folder_for(const Request& request) { return make_folder(examine(request).value()); }

Outcome outcome(const Evidence& evidence, std::string_view id) {
  const Check* check = evidence.find(id);
  if (check == nullptr) throw std::out_of_range(std::string(id));
  return check->outcome;
}

Outcome row_outcome(const Evidence& evidence, std::string_view id) {
  const std::vector<TraceRow> rows = traceability(evidence);
  return std::ranges::find(rows, id, &TraceRow::id)->outcome;
}

/// As if the parts that were left out had passed.
Evidence completed(Evidence evidence) {
  for (Check& check : evidence.checks) {
    if (check.outcome == Outcome::Skipped) check.outcome = Outcome::Passed;
  }
  return evidence;
}

Check& check_in(Evidence& evidence, std::string_view id) {
  return *std::ranges::find(evidence.checks, id, &Check::id);
}

Folder rehashed(Folder folder) {
  folder[kHashesFile] = hash_list(folder);
  return folder;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  if (text.find(from) == std::string::npos) throw std::out_of_range(from);
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

Folder forged(Folder folder, const std::string& path, const std::string& from, const std::string& to) {
  folder.at(path) = replaced(folder.at(path), from, to);
  return rehashed(std::move(folder));
}

auto Names(const std::string& file) { return Contains(Field(&Discrepancy::file, file)); }

TEST(Hashes, AreSha256InTheFormOfSha256sum) {
  EXPECT_EQ(hash_list({{"a/b", "abc"}}),
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a/b\n");
}

TEST(Hashes, CatchEveryValueOfEveryByteOfASmallFolder) {
  Folder folder = rehashed({{"a", "one"}, {"b/c", "two"}});
  ASSERT_TRUE(check_hashes(folder).empty());
  for (auto& [path, bytes] : folder) {
    for (char& byte : bytes) {
      for (int change = 1; change < 256; ++change) {
        byte ^= change;
        ASSERT_FALSE(check_hashes(folder).empty()) << path << " byte " << &byte - bytes.data();
        byte ^= change;
      }
    }
  }
}

TEST(Audit, FailsOnAChangedByteInAnyFile) {
  Folder folder = folder_for(asking(conformance("store-one")));
  ASSERT_EQ(audit_files(folder).result, Result::Confirmed);
  for (auto& [path, bytes] : folder) {
    const std::size_t stride = path == kHashesFile ? 1 : 211;
    for (std::size_t back = 1; back <= bytes.size(); back += stride) {
      bytes[bytes.size() - back] ^= 1;
      ASSERT_EQ(audit_files(folder).result, Result::Failed) << path << ", " << back << " from the end";
      bytes[bytes.size() - back] ^= 1;
    }
  }
}

TEST(Audit, FailsOnAnyFileChangedRemovedOrAddedWithTheHashesRedone) {
  const Folder folder = folder_for(asking(conformance("store-one")));
  for (const auto& [path, bytes] : folder) {
    if (path == kHashesFile) continue;
    Folder other = folder;
    other[path] += '\n';
    EXPECT_EQ(audit_files(rehashed(other)).result, Result::Failed) << path;
    other.erase(path);
    EXPECT_EQ(audit_files(rehashed(other)).result, Result::Failed) << path;
  }
  Folder larger = folder;
  larger["approval.txt"] = "yes";
  EXPECT_THAT(audit_files(rehashed(larger)).discrepancies, Names("approval.txt"));
}

TEST(Audit, FailsOnAForgedResultWithTheHashesRedone) {
  const Folder folder = folder_for(asking(conformance("swap")));
  ASSERT_EQ(audit_files(folder).result, Result::Confirmed);
  const std::vector<std::array<std::string, 3>> forgeries{
      {kVerdictFile, R"("valid": false)", R"("valid": true)"},
      {kRecordFile, R"("conclusion": "invalid")", R"("conclusion": "passed")"},
      {kReportFile, "INVALID", "VALID"},
      {kJunitFile, "failure", "system-out"},
      {kTraceabilityFile, ",failed", ",passed"},
      {kStatementFile, "FAILED", "PASSED"}};
  for (const auto& [path, from, to] : forgeries) {
    const Audit audit = audit_files(forged(folder, path, from, to));
    EXPECT_EQ(audit.result, Result::Failed) << path;
    EXPECT_THAT(audit.discrepancies, Names(path));
    EXPECT_THAT(to_json(audit, "folder"), HasSubstr(R"("conclusion": null)"));
  }
}

/// Every document tells the same lie, and every digest is right.
Folder with_borrowed_verdict(const Build& build) {
  Evidence evidence = completed(examine(asking(conformance("train"))).value());
  evidence.request.inputs.front().bytes = conformance("swap");
  evidence.request.build = build;
  return make_folder(evidence);
}

Build another_build() {
  Build build = this_build();
  build.version = "0.0.1";
  return build;
}

TEST(Audit, FailsOnAVerdictBorrowedFromAnotherPlanWhicheverBuildIsNamed) {
  for (const Build& build : {this_build(), another_build()}) {
    const Audit audit = audit_files(with_borrowed_verdict(build));
    EXPECT_EQ(audit.result, Result::Failed);
    EXPECT_THAT(audit.discrepancies, Names(kVerdictFile));
    EXPECT_THAT(audit.discrepancies, Names(kStatementFile));
  }
}

TEST(Audit, FailsOnAQueryThatIsTrueButNotThePlans) {
  Folder folder = folder_for(asking(conformance("store-one"), {Part::SecondVerdict}));
  folder.at("queries/trace.smt2") = "(set-info :status unsat)\n(assert false)\n(check-sat)\n";
  const Audit audit = audit_files(rehashed(folder));
  EXPECT_EQ(audit.result, Result::Failed);
  EXPECT_THAT(audit.discrepancies, Names("queries/trace.smt2"));
}

TEST(Audit, ConfirmsAnotherBuildsFolderOnlyIfItMakesTheSameBytes) {
  Request request = asking(conformance("store-one"));
  request.build = another_build();
  Folder folder = folder_for(request);
  const Audit same = audit_files(folder);
  EXPECT_EQ(same.result, Result::Confirmed);
  EXPECT_THAT(same.notes, Contains(HasSubstr("gridproof 0.0.1")));
  EXPECT_EQ(audit_files(forged(folder, kReportFile, "Traceability", "Tracing")).result, Result::Undecided);

  folder["lemmas/old.smt2"] = "(set-info :status unsat)\n(assert false)\n(check-sat)\n";
  EXPECT_EQ(audit_files(rehashed(folder)).result, Result::Undecided);
  EXPECT_EQ(audit_files(forged(folder, "lemmas/old.smt2", "false", "true")).result, Result::Failed);
}

TEST(Audit, RefusesALaterFormatAndFailsAnUnusableRequest) {
  const Folder folder = folder_for(asking(conformance("store-one")));
  EXPECT_THROW(audit_files(forged(folder, kRequestFile, "request/1", "request/2")), InputError);
  EXPECT_EQ(audit_files(forged(folder, kRequestFile, R"("runs": 200)", R"("runs": -1)")).result,
            Result::Failed);
  EXPECT_EQ(audit_files(forged(folder, "inputs/plan.json", "{", "[")).result, Result::Failed);
}

TEST(Audit, ConfirmsNothingOnceItsTimeIsUp) {
  EXPECT_EQ(audit_files(folder_for(asking(conformance("store-one"))), Budget{}.within(0)).result,
            Result::Undecided);
}

// Later releases must go on reading this text.
TEST(Request, OfTheFirstFormatIsReadWhole) {
  const Folder folder{{"inputs/plan.csv", "p"}, {"inputs/instance.txt", "i"}, {kRequestFile, R"({
    "format": "gridproof-evidence-request/1",
    "inputs": [{"role": "plan", "name": "Monday.CSV"}, {"role": "instance", "name": "a.html"}],
    "options": {"phase": "storage", "all": true, "infer-conveyor": true, "rules": "strict", "rows": 2, "cols": 3,
                "robots": 1, "dates": "day-first", "first-step": 0, "first-robot": 1, "log": "actions",
                "agents": 4, "planner-paths": true},
    "seed": 18446744073709551615, "runs": 7, "replay_limit": 9, "effort": 8,
    "skipped": ["lemmas"], "timed_out": ["optimum"],
    "time": 86400, "time_is_fixed": true,
    "tool": {"version": "0.1.0", "commit": null, "tree": "no-repository", "sources_sha256": "ab",
             "compiler": "GNU 12", "libraries": {"Z3": "4"}}})"}};
  for (const Request& request : {read_request(folder), read_request(files_of(read_request(folder)))}) {
    EXPECT_EQ(validate_command(request),
              "gridproof validate inputs/plan.csv --instance inputs/instance.txt --phase storage --all "
              "--infer-conveyor --rules strict --rows 2 --cols 3 --robots 1 --dates day-first --first-step 0 "
              "--first-robot 1 --log actions --agents 4 --planner-paths");
    EXPECT_EQ(std::tuple(request.seed, request.runs, request.replay_limit, request.effort),
              std::tuple(UINT64_MAX, 7, 9, 8U));
    EXPECT_EQ(request.skipped, std::set{Part::Lemmas});
    EXPECT_EQ(request.timed_out, std::set{Part::Optimum});
    EXPECT_EQ(timestamp(request), "1970-01-02T00:00:00Z");
    EXPECT_EQ(request.build, (Build{"0.1.0", "", "no-repository", "ab", "GNU 12", {{"Z3", "4"}}}));
  }
}

TEST(Evidence, SaysOfEachRuleHowOftenItWasExercised) {
  const Evidence valid = examine(asking(conformance("train"))).value();
  EXPECT_EQ(outcome(valid, "rule/bounds"), Outcome::Passed);
  EXPECT_EQ(valid.find("rule/bounds")->fact("exercised"), "2");
  EXPECT_EQ(outcome(valid, "rule/pick"), Outcome::NotExercised);
  EXPECT_EQ(outcome(valid, "rule/conveyor-order"), Outcome::NotApplicable);

  const Evidence invalid = examine(asking(conformance("swap"))).value();
  EXPECT_EQ(invalid.conclusion(), Conclusion::Invalid);
  EXPECT_EQ(outcome(invalid, "rule/directional-collision"), Outcome::Failed);
  EXPECT_EQ(outcome(invalid, "rule/bounds"), Outcome::Undecided);
}

TEST(Evidence, PassesOnlyIfEveryCheckOfTheToolDoes) {
  const Evidence whole = completed(examine(asking(conformance("store-one"))).value());
  ASSERT_EQ(whole.conclusion(), Conclusion::Passed);
  ASSERT_EQ(row_outcome(whole, "R7"), Outcome::Passed);
  for (const char* id :
       {"lemma/batch-order", "property/rejects-conveyor-batch", "self-test/conveyor-batch-broken"}) {
    for (const Outcome bad : {Outcome::Failed, Outcome::TimedOut, Outcome::Undecided, Outcome::Skipped}) {
      Evidence evidence = whole;
      check_in(evidence, id).outcome = bad;
      EXPECT_EQ(evidence.conclusion(),
                bad == Outcome::Failed ? Conclusion::ToolFault : Conclusion::Incomplete);
      EXPECT_EQ(row_outcome(evidence, "R7"), bad);
      const Folder folder = make_folder(evidence);
      EXPECT_THAT(folder.at(kStatementFile), HasSubstr(R"("result": "FAILED")"));
      EXPECT_THAT(folder.at(kJunitFile), HasSubstr("<error"));
      EXPECT_THAT(folder.at(kReportFile), Not(HasSubstr("✓ VALID")));
    }
  }
}

TEST(Traceability, LeadsOnlyToChecksThatExistAndLeavesNoneOut) {
  Evidence evidence = completed(examine(asking(conformance("store-one"))).value());
  for (const TraceRow& row : traceability(evidence)) EXPECT_NE(row.outcome, Outcome::Undecided) << row.id;
  check_in(evidence, "lemma/batch-order").name = "renamed";
  EXPECT_EQ(row_outcome(evidence, "R7"), Outcome::Undecided);
  EXPECT_THAT(traceability(evidence).back().lemmas, Contains("renamed"));
}

TEST(Evidence, ShowsWhatTimedOutAndCanStillBeAudited) {
  const Request request = asking(conformance("store-one"), {Part::Optimum});
  Budget budget;
  // The deadline passes as Z3 begins, however fast the machine is.
  budget.on_progress = [&](std::string_view, std::int64_t, std::int64_t) {
    budget.deadline = Budget::Clock::now();
  };
  const std::optional<Evidence> evidence = examine(request, budget);
  ASSERT_TRUE(evidence);
  EXPECT_EQ(evidence->request.timed_out, std::set{Part::Optimum});
  EXPECT_EQ(outcome(*evidence, "measure/optimum"), Outcome::TimedOut);
  EXPECT_EQ(completed(*evidence).conclusion(), Conclusion::Incomplete);
  EXPECT_EQ(audit_files(make_folder(*evidence)).result, Result::Confirmed);
}

TEST(Evidence, IsNothingIfInterrupted) {
  const std::atomic<bool> interrupted = true;
  EXPECT_FALSE(examine(asking(conformance("store-one")), {.interrupt = &interrupted}));
}

TEST(SecondVerdict, AgreesOnlyOnTheSameRulesAtTheSameStep) {
  using enum Outcome;
  const validator::RuleGuide guide = validator::guide_to(validator::Rule::Bounds);
  const validator::Verdict valid = validator::judge(guide.passing).verdict;
  const validator::Verdict invalid = validator::judge(guide.failing).verdict;
  const auto refuted = [](int step, const char* rule) {
    return proofs::TraceProof{proofs::Result::Refuted, proofs::Breach{Phase::Storage, {step}, {rule}}};
  };
  const auto outcomes = [](const validator::Verdict& verdict, const proofs::TraceProof& proof) {
    const std::vector<Check> checks = compare_verdicts(verdict, proof);
    return std::pair(checks.at(0).outcome, checks.at(1).outcome);
  };
  EXPECT_EQ(outcomes(valid, {proofs::Result::Proved}), std::pair(Passed, Passed));
  EXPECT_EQ(outcomes(valid, {proofs::Result::Unknown}), std::pair(Undecided, Undecided));
  EXPECT_EQ(outcomes(valid, refuted(2, "bounds")), std::pair(Failed, Failed));
  EXPECT_EQ(outcomes(invalid, {proofs::Result::Proved}), std::pair(Passed, Failed));
  EXPECT_EQ(outcomes(invalid, refuted(2, "bounds")), std::pair(Failed, Passed));
  EXPECT_EQ(outcomes(invalid, refuted(1, "bounds")), std::pair(Failed, Failed));
  EXPECT_EQ(outcomes(invalid, refuted(2, "pick")), std::pair(Failed, Failed));
}

TEST(SecondVerdict, IsSkippedForAFaultThatActionStringsCannotShow) {
  const validator::Example jump = validator::guide_to(validator::Rule::Jump).failing;
  Request request = asking(jump.plan, {Part::SecondVerdict});
  request.inputs.push_back({Role::Instance, "instance.json", jump.instance});
  request.terms.context.phases = Phases::Storage;
  const Evidence evidence = examine(request).value();
  EXPECT_EQ(outcome(evidence, kSecondVerdictCheck), Outcome::Skipped);
  EXPECT_EQ(evidence.conclusion(), Conclusion::Invalid);
}

TEST(SecondVerdict, IsSkippedPastTheReplayLimitAndTheStatementWarns) {
  Request request = asking(conformance("store-one"), {Part::SecondVerdict});
  request.replay_limit = 6;
  Evidence evidence = examine(request).value();
  EXPECT_THAT(evidence.find(kSecondVerdictCheck)->finding, HasSubstr("7 robot-steps"));
  evidence = completed(evidence);
  check_in(evidence, kSecondVerdictCheck).outcome = Outcome::Skipped;
  const Folder folder = make_folder(evidence);
  EXPECT_THAT(folder.at(kStatementFile), HasSubstr(R"("result": "WARNED")"));
  EXPECT_THAT(folder.at(kReportFile), HasSubstr("Z3 gave no second verdict."));
}

TEST(Optimum, IsMeasuredOrElseUndecided) {
  Request request = asking(replaced(conformance("retrieve-one"), "[[4, 1]]", "[[9, 1]]"), {Part::Optimum});
  const Evidence evidence = examine(request).value();
  EXPECT_EQ(evidence.find("measure/optimum/retrieval")->fact("optimum"), "4");
  EXPECT_EQ(evidence.find("measure/lower-bound/retrieval")->fact("makespan"), "9");
  EXPECT_TRUE(evidence.attachments.contains("queries/retrieval-within-3.smt2"));

  request = asking(conformance("two-batches"), {Part::Optimum});
  request.effort = 1;
  EXPECT_EQ(outcome(examine(request).value(), "measure/optimum/storage"), Outcome::Undecided);
}

TEST(Robustness, IsHeldToTheInstanceThatWasSetNotToThePlansOwn) {
  const auto instance = [](int k) {
    return R"({"rows": 2, "cols": 1, "robots": 1, "arrival": [2, 1], "departure": [1, 2], "robustness": )" +
           std::to_string(k) + "}";
  };
  for (const auto& [k, expected] : {std::pair{0, Outcome::Measured}, {1, Outcome::Warning}}) {
    Request request = asking(conformance("two-batches"));
    request.inputs.push_back({Role::Instance, "instance.json", instance(k)});
    request.terms.context.phases = Phases::Storage;
    const Evidence evidence = completed(examine(request).value());
    EXPECT_EQ(outcome(evidence, "measure/robustness"), expected);
    EXPECT_EQ(evidence.find("measure/robustness")->fact("robustness"), "0");
    EXPECT_THAT(make_folder(evidence).at(kStatementFile), HasSubstr(k == 0 ? "\"PASSED\"" : "\"WARNED\""));
  }
}

TEST(Documents, KeepHostileNamesAsText) {
  const std::string valid = R"({"instance": {"rows": 1, "cols": 3, "robots": 1,
      "departure": ["</script><b>", "=1+1", "Zoë \"d'or\" & co"],
      "arrangement": [["</script><b>", "=1+1", "Zoë \"d'or\" & co"]]},
    "phases": [{"phase": "retrieval", "actions": ["RFCPFDCFCFPRRFDCFCFPRRFD"],
                "conveyor": [[7, "</script><b>"], [16, "=1+1"], [25, "Zoë \"d'or\" & co"]]}]})";
  for (const std::string& plan : {valid, replaced(valid, "[7,", "[2,")}) {
    Request request = asking(plan);
    request.inputs.front().name = "<img src=x>.html";
    const Folder folder = folder_for(request);
    EXPECT_THAT(folder.at(kVerdictFile), HasSubstr(plan == valid ? R"("valid": true)" : R"("valid": false)"));
    EXPECT_TRUE(folder.contains("inputs/plan.txt"));

    const std::string& html = folder.at(kReportFile);
    for (const char* escaped : {"&lt;/script&gt;&lt;b&gt;", ">=1+1<", "Zoë &quot;d&#39;or&quot; &amp; co"})
      EXPECT_THAT(html, HasSubstr(escaped));
    for (const char* raw : {"script>", "<b>", "<img"}) EXPECT_THAT(html, Not(HasSubstr(raw)));

    pugi::xml_document xml;
    ASSERT_TRUE(xml.load_string(folder.at(kJunitFile).c_str()));
    const std::string text = xml.select_node("//testcase[@name='conclusion']/*").node().text().get();
    EXPECT_THAT(text, HasSubstr("  </script><b>\n  =1+1\n  Zoë \"d'or\" & co\n"));

    EXPECT_EQ(folder.at(kLoadsFile),
              "load,arrival,departure,actual_departure,row,col\n</script><b>,,1,,0,0\n'=1+1,,2,,0,1\n"
              "\"Zoë \"\"d'or\"\" & co\",,3,,0,2\n");
  }
}

TEST(Statement, IsAboutTheInputsAndBindsEveryOtherFile) {
  const Folder folder = folder_for(asking(conformance("store-one")));
  const json::Document document(TextFile{kStatementFile, folder.at(kStatementFile)});
  const json::Value root = document.root();
  EXPECT_EQ(root.at("_type").string(), "https://in-toto.io/Statement/v1");
  EXPECT_EQ(root.at("predicateType").string(), "https://in-toto.io/attestation/test-result/v0.1");
  ASSERT_EQ(root.at("subject").items().size(), 1U);
  EXPECT_EQ(root.at("subject").items()[0].at("digest").at("sha256").string(),
            sha256(conformance("store-one")));

  const auto configuration = root.at("predicate").at("configuration").items();
  EXPECT_EQ(configuration.size(), folder.size() - 3);  // the plan, the Statement and the hash list
  for (const json::Value file : configuration) {
    EXPECT_EQ(file.at("digest").at("sha256").string(),
              sha256(folder.at(std::string(file.at("name").string()))));
  }
  for (const json::Value test : root.at("predicate").at("passedTests").items()) {
    EXPECT_FALSE(test.string().starts_with("lemma/") || test.string().starts_with("property/"))
        << test.string();
  }
}

}  // namespace
}  // namespace gridproof::evidence
