// Lemmas and properties take seconds and do not depend on the plan, so most folders here leave them out.
// commands_test.cpp makes a whole one.
#include <gmock/gmock.h>

#include <pugixml.hpp>

#include "folders.hpp"
#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/evidence/traceability.hpp"
#include "gridproof/traces/json/document.hpp"
#include "gridproof/validator/explain/guide.hpp"

namespace gridproof::evidence {
namespace {

Grade grade(const Evidence& evidence, std::string_view id) {
  const Check* check = evidence.find(id);
  if (check == nullptr) throw std::out_of_range(std::string(id));
  return check->grade;
}

Grade row_grade(const Evidence& evidence, std::string_view id) {
  const std::vector<TraceRow> rows = traceability(evidence);
  return std::ranges::find(rows, id, &TraceRow::id)->grade;
}

/// As if the parts that were left out had passed.
Evidence completed(Evidence evidence) {
  for (Check& check : evidence.checks) {
    if (check.grade == Grade::Skipped) check.grade = Grade::Passed;
  }
  return evidence;
}

Check& check_in(Evidence& evidence, std::string_view id) {
  return *std::ranges::find(evidence.checks, id, &Check::id);
}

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
    if (path == kHashesFile || (path.starts_with("cases/") && !path.starts_with("cases/instance-kept")))
      continue;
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

TEST(Audit, FailsOnAVerdictBorrowedFromAnotherPlanWhicheverBuildIsNamed) {
  for (const Build& build : {this_build(), another_build()}) {
    const Audit audit = audit_files(with_borrowed_verdict(build));
    EXPECT_EQ(audit.result, Result::Failed);
    EXPECT_THAT(audit.discrepancies, Names(kVerdictFile));
  }
}

TEST(Audit, FailsOnAQueryThatIsTrueButNotThePlans) {
  Folder folder = folder_for(asking(conformance("store-one"), {OptionalPart::SecondVerdict}));
  folder.at("queries/trace.smt2") = "(set-info :status unsat)\n(assert false)\n(check-sat)\n";
  const Audit audit = audit_files(rehashed(folder));
  EXPECT_EQ(audit.result, Result::Failed);
  EXPECT_THAT(audit.discrepancies, Names("queries/trace.smt2"));
}

TEST(Audit, RefusesALaterFormatAndFailsAnUnusableRequest) {
  const Folder folder = folder_for(asking(conformance("store-one")));
  EXPECT_THROW(audit_files(forged(folder, kRequestFile, "request/2", "request/3")), InputError);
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
    EXPECT_EQ(request.skipped, std::set{OptionalPart::Lemmas});
    EXPECT_EQ(request.timed_out, std::set{OptionalPart::Optimum});
    EXPECT_EQ(timestamp(request), "1970-01-02T00:00:00Z");
    EXPECT_EQ(request.build, (Build{"0.1.0", "", "no-repository", "ab", "GNU 12", {{"Z3", "4"}}}));
  }
}

TEST(Evidence, SaysOfEachRuleHowOftenItWasExercised) {
  const Evidence valid = examine(asking(conformance("train"))).value();
  EXPECT_EQ(grade(valid, "rule/bounds"), Grade::Passed);
  EXPECT_EQ(valid.find("rule/bounds")->facts.at("exercised"), 2);
  EXPECT_EQ(grade(valid, "rule/pick"), Grade::NotExercised);
  EXPECT_EQ(grade(valid, "rule/conveyor-order"), Grade::NotApplicable);

  const Evidence invalid = examine(asking(conformance("swap"))).value();
  EXPECT_EQ(invalid.conclusion(), Conclusion::Invalid);
  EXPECT_EQ(grade(invalid, "rule/directional-collision"), Grade::Failed);
  EXPECT_EQ(grade(invalid, "rule/bounds"), Grade::Undecided);
}

TEST(Evidence, PassesOnlyIfEveryCheckOfTheToolDoes) {
  const Evidence whole = completed(examine(asking(conformance("store-one"))).value());
  ASSERT_EQ(whole.conclusion(), Conclusion::Passed);
  ASSERT_EQ(row_grade(whole, "R7"), Grade::Passed);
  for (const char* id : {"property/rejects-conveyor-batch", "self-test/conveyor-batch-broken"}) {
    for (const Grade bad : {Grade::Failed, Grade::TimedOut, Grade::Undecided, Grade::Skipped}) {
      Evidence evidence = whole;
      check_in(evidence, id).grade = bad;
      EXPECT_EQ(evidence.conclusion(), bad == Grade::Failed ? Conclusion::ToolFault : Conclusion::Incomplete);
      EXPECT_EQ(row_grade(evidence, "R7"), bad);
      const Folder folder = make_folder(evidence);
      EXPECT_THAT(folder.at(kStatementFile), HasSubstr(R"("result": "FAILED")"));
      EXPECT_THAT(folder.at(kJunitFile), HasSubstr("<error"));
      EXPECT_THAT(folder.at(kReportFile), Not(HasSubstr("✓ VALID")));
    }
  }
}

TEST(Traceability, LeadsOnlyToChecksThatExistAndLeavesNoneOut) {
  Evidence evidence = completed(examine(asking(conformance("store-one"))).value());
  for (const TraceRow& row : traceability(evidence)) EXPECT_NE(row.grade, Grade::Undecided) << row.id;
  for (const TraceRow& row : traceability(evidence)) {
    EXPECT_NE(row.id, "T0") << "no requirement of words.json names " << ::testing::PrintToString(row.links);
    // Each lemma is on gridproof's planners or arrangers, and the plan may be anyone's.
    if (!row.rule.empty() || !evidence.edition().words("requirements").at(row.id).contains("aside")) {
      EXPECT_THAT(row.links.at(Group::Lemma), ::testing::IsEmpty()) << row.id;
    }
  }
  check_in(evidence, "lemma/table").name = "renamed";
  EXPECT_EQ(row_grade(evidence, "T7"), Grade::Undecided);
  EXPECT_THAT(traceability(evidence).back().links.at(Group::Lemma), Contains("renamed"));
}

TEST(Evidence, ShowsWhatTimedOutAndCanStillBeAudited) {
  const Request request = asking(conformance("store-one"), {OptionalPart::Optimum});
  Budget budget;
  // The deadline passes as Z3 begins, however fast the machine is.
  budget.on_progress = [&](std::string_view, std::int64_t, std::int64_t) {
    budget.deadline = Budget::Clock::now();
  };
  const std::optional<Evidence> evidence = examine(request, budget);
  ASSERT_TRUE(evidence);
  EXPECT_EQ(evidence->request.timed_out, std::set{OptionalPart::Optimum});
  EXPECT_EQ(grade(*evidence, "measure/optimum"), Grade::TimedOut);
  EXPECT_EQ(completed(*evidence).conclusion(), Conclusion::Incomplete);
  EXPECT_EQ(audit_files(make_folder(*evidence)).result, Result::Confirmed);
}

TEST(Evidence, IsNothingIfInterrupted) {
  const std::atomic<bool> interrupted = true;
  EXPECT_FALSE(examine(asking(conformance("store-one")), {.interrupt = &interrupted}));
}

TEST(SecondVerdict, AgreesOnlyOnTheSameRulesAtTheSameStep) {
  using enum Grade;
  const validator::RuleGuide guide = validator::guide_to(validator::Rule::Bounds);
  const validator::Verdict valid = validator::judge(guide.passing).verdict;
  const validator::Verdict invalid = validator::judge(guide.failing).verdict;
  const auto refuted = [](int step, const char* rule) {
    return proofs::TraceProof{proofs::Result::Refuted, proofs::Breach{Phase::Storage, {step}, {rule}}};
  };
  const auto outcomes = [](const validator::Verdict& verdict, const proofs::TraceProof& proof) {
    const std::vector<Check> checks = compare_verdicts(verdict, proof);
    return std::pair(checks.at(0).grade, checks.at(1).grade);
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
  Request request = asking(jump.plan, {OptionalPart::SecondVerdict});
  request.inputs.push_back({Role::Instance, "instance.json", jump.instance});
  request.terms.context.phases = Phases::Storage;
  const Evidence evidence = examine(request).value();
  EXPECT_EQ(grade(evidence, kSecondVerdictCheck), Grade::Skipped);
  EXPECT_EQ(evidence.conclusion(), Conclusion::Invalid);
}

TEST(SecondVerdict, IsSkippedPastTheReplayLimitAndTheStatementWarns) {
  Request request = asking(conformance("store-one"), {OptionalPart::SecondVerdict});
  request.replay_limit = 6;
  Evidence evidence = examine(request).value();
  EXPECT_THAT(evidence.find(kSecondVerdictCheck)->finding, HasSubstr("7 robot-steps"));
  evidence = completed(evidence);
  const auto excuse = [&](std::string_view id) {
    check_in(evidence, id) = evidence.find(id)->excused(Grade::Skipped, "");
  };
  excuse(kSecondVerdictCheck);
  EXPECT_THAT(make_folder(evidence).at(kStatementFile), HasSubstr(R"("result": "PASSED")"));
  excuse(kProvedVerdictCheck);
  const Folder folder = make_folder(evidence);
  EXPECT_THAT(folder.at(kStatementFile), HasSubstr(R"("result": "WARNED")"));
  EXPECT_THAT(folder.at(kReportFile), HasSubstr("No second verdict."));
}

TEST(SecondVerdict, CountsTheStepsOfAStreamInWhichAnyRobotActs) {
  Request request = asking(R"({"instance": {"rows": 1, "cols": 2, "robots": 2, "departure": [], "due": []},
      "phases": [{"phase": "stream", "actions": ["RRW900R", "WRRR"]}]})",
                           {OptionalPart::SecondVerdict});
  request.replay_limit = 0;
  EXPECT_THAT(examine(request).value().find(kSecondVerdictCheck)->finding, HasSubstr(" 10 robot-steps"));
}

TEST(Request, RecordsEveryOptionOfReading) {
  Request request = asking("");
  request.inputs.push_back({Role::Floor, "hall.xlsx"});
  request.manifest = {.table = {.columns = {"load=Pallet's id", "arrival=Day"}, .sheets = {"In"}},
                      .ties = Ties::Any,
                      .step_seconds = Seconds(15, 1)};
  request.terms.context.vanish = true;
  request.terms.context.robot_size = 0.7;
  EXPECT_EQ(
      validate_command(read_request(files_of(request))),
      "gridproof validate inputs/plan.json --floor inputs/floor.xlsx --vanish --robot-size 0.7 --ties any "
      "--step-seconds 1.5 --column 'load=Pallet'\\''s id' --column 'arrival=Day' --sheet In");
}

TEST(ProvedVerdict, CountsOnlyIfTheCheckerAgreesAndCanSayNo) {
  const testing::Sandbox box;
  const auto grades_with = [&](const std::string& script) {
    box.write("checker", "#!/bin/sh\n" + script);
    box.shell("chmod +x checker");
    Request request = asking(conformance("store-one"), {OptionalPart::ProvedVerdict});
    request.checker = box.path("checker");
    const Evidence evidence = examine(request).value();
    EXPECT_EQ(audit_files(make_folder(evidence)).result, Result::Undecided) << "with no checker at hand";
    return std::pair(grade(evidence, kProvedVerdictCheck), grade(evidence, "self-test/proved-agrees"));
  };
  using enum Grade;
  EXPECT_EQ(grades_with("exit 0"), std::pair(Passed, Failed));
  EXPECT_EQ(grades_with("exit 1"), std::pair(Failed, Failed));
  EXPECT_EQ(grades_with("exit 2"), std::pair(Failed, Failed));
  EXPECT_EQ(grades_with("exit 125"), std::pair(Undecided, Undecided));

  const Evidence without = examine(asking(conformance("store-one"), {OptionalPart::ProvedVerdict})).value();
  EXPECT_FALSE(without.has_second_verdict());
  EXPECT_THAT(make_folder(without).at(kReportFile), HasSubstr("gridproof-verified is not beside gridproof"));
  EXPECT_THAT(without.files.at("theorems/Statements.v"), HasSubstr("checker_is_sound_and_complete"));
}

TEST(Report, TellsAViolationOnceAndKeepsWarningsOutOfTheBanner) {
  const std::string invalid = folder_for(asking(conformance("swap"))).at(kReportFile);
  EXPECT_EQ(invalid.find("swap cells"), invalid.rfind("swap cells"));
  EXPECT_THAT(invalid, HasSubstr(R"( place"><b>0→</b>)"));

  Evidence evidence = completed(examine(asking(conformance("store-one"))).value());
  Check& verdict = check_in(evidence, kVerdictCheck);
  verdict = verdict.with(Grade::Warning, "Beware.");
  EXPECT_THAT(
      make_folder(evidence).at(kReportFile),
      HasSubstr("own checks.</p>\n</div><div class=\"warning open\"><p><strong>Warning.</strong> Beware."));
}

TEST(Optimum, IsMeasuredOrElseUndecided) {
  Request request =
      asking(replaced(conformance("retrieve-one"), "[[4, 1]]", "[[9, 1]]"), {OptionalPart::Optimum});
  const Evidence evidence = examine(request).value();
  EXPECT_EQ(evidence.find("measure/optimum/retrieval")->facts.at("optimum"), 4);
  EXPECT_EQ(evidence.find("measure/lower-bound/retrieval")->facts.at("makespan"), 9);
  EXPECT_TRUE(evidence.files.contains("queries/retrieval-within-3.smt2"));

  request = asking(conformance("two-batches"), {OptionalPart::Optimum});
  request.effort = 1;
  EXPECT_EQ(grade(examine(request).value(), "measure/optimum/storage"), Grade::Undecided);
}

TEST(Robustness, IsHeldToTheInstanceThatWasSetNotToThePlansOwn) {
  const auto instance = [](int k) {
    return R"({"rows": 2, "cols": 1, "robots": 1, "arrival": [2, 1], "departure": [1, 2], "robustness": )" +
           std::to_string(k) + "}";
  };
  for (const auto& [k, expected] : {std::pair{0, Grade::Measured}, {1, Grade::Warning}}) {
    Request request = asking(conformance("two-batches"));
    request.inputs.push_back({Role::Instance, "instance.json", instance(k)});
    request.terms.context.phases = Phases::Storage;
    const Evidence evidence = completed(examine(request).value());
    EXPECT_EQ(grade(evidence, "measure/robustness"), expected);
    EXPECT_EQ(evidence.find("measure/robustness")->facts.at("robustness"), 0);
    EXPECT_THAT(make_folder(evidence).at(kStatementFile), HasSubstr(k == 0 ? "\"PASSED\"" : "\"WARNED\""));
  }
}

TEST(Documents, KeepHostileNamesAsText) {
  const std::string valid = R"({"instance": {"rows": 1, "cols": 3, "robots": 1,
      "departure": ["</script><u>", "=1+1", "Zoë \"d'or\" & co"],
      "arrangement": [["</script><u>", "=1+1", "Zoë \"d'or\" & co"]]},
    "phases": [{"phase": "retrieval", "actions": ["RFCPFDCFCFPRRFDCFCFPRRFD"],
                "conveyor": [[7, "</script><u>"], [16, "=1+1"], [25, "Zoë \"d'or\" & co"]]}]})";
  for (const std::string& plan : {valid, replaced(valid, "[7,", "[2,")}) {
    Request request = asking(plan);
    request.inputs.front().name = "<img src=x>.html";
    const Folder folder = folder_for(request);
    EXPECT_THAT(folder.at(kVerdictFile), HasSubstr(plan == valid ? R"("valid": true)" : R"("valid": false)"));
    EXPECT_TRUE(folder.contains("inputs/plan.txt"));

    const std::string& html = folder.at(kReportFile);
    for (const char* escaped : {"&lt;/script&gt;&lt;u&gt;", ">=1+1<", "Zoë &quot;d&#39;or&quot; &amp; co"})
      EXPECT_THAT(html, HasSubstr(escaped));
    for (const char* raw : {"script>", "<u>", "<img"}) EXPECT_THAT(html, Not(HasSubstr(raw)));

    pugi::xml_document xml;
    ASSERT_TRUE(xml.load_string(folder.at(kJunitFile).c_str()));
    const std::string text = xml.select_node("//testcase[@name='conclusion']/*").node().text().get();
    EXPECT_THAT(text, HasSubstr("  </script><u>\n  =1+1\n  Zoë \"d'or\" & co\n"));

    EXPECT_EQ(folder.at(kLoadsFile),
              "load,arrival,departure,actual_departure,row,col\n</script><u>,,1,,0,0\n'=1+1,,2,,0,1\n"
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
