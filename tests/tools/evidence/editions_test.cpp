// Folders from other builds. fixtures/edition-N.tar.xz holds those that fixtures/make wrote with a build of
// that edition.
#include <filesystem>

#include "folders.hpp"
#include "gridproof/evidence/audit/review.hpp"
#include "gridproof/evidence/checks/checks.hpp"
#include "gridproof/evidence/folder/disk.hpp"

namespace gridproof::evidence {
namespace {

/// By edition and name, such as "1/swap".
const std::map<std::string, Folder>& stored() {
  static const auto folders = [] {
    const testing::Sandbox box;
    box.shell("for archive in '" + testing::source_path("tests/tools/evidence/fixtures").string() +
              "'/*.xz; do tar xf \"$archive\"; done");
    std::map<std::string, Folder> all;
    for (int edition = 1; edition <= kLatestEdition; ++edition) {
      for (const auto& entry : std::filesystem::directory_iterator(box.path(std::to_string(edition))))
        all[entry.path().lexically_relative(box.path())] = read_folder(entry).files;
    }
    return all;
  }();
  return folders;
}

TEST(Editions, TrueFoldersOfEachAreConfirmed) {
  ASSERT_GT(stored().size(), 20U);
  for (const auto& [name, folder] : stored()) {
    const Audit audit = audit_files(folder);
    EXPECT_EQ(audit.result, Result::Confirmed) << to_text(audit, name);
    const std::string commit = read_request(folder).build.commit;
    EXPECT_TRUE(commit.empty() || to_text(audit, name).find(commit.substr(0, 7)) == std::string::npos)
        << name;
  }
}

struct Forgery {
  std::string folder;
  std::string file;  ///< empty for a lie that every document tells
  std::string from;
  std::string to;
};

TEST(Editions, NoForgeryIsConfirmed) {
  const std::vector<Forgery> forgeries{
      {"swap", "", R"("valid": false)", R"("valid": true)"},
      {"swap", "", "step 1", "step 2"},
      {"swap", "", "swap cells", "safely pass through"},
      {"swap", "", "Robots 0 and 1 swap", "Robots 1 and 0 swap"},
      {"swap", "", "swap cells (0, 0) and (0, 1)", "are both on (0, 1)"},
      {"swap", kVerdictFile, "row 2     .", "row 2     #"},
      {"swap", kVerdictFile, R"("hints": [])",
       R"("hints": ["The plan is valid on a grid of another size, 2 x 2."])"},
      {"swap", kVerdictFile, "\"bounds\": 2,\n    ", ""},
      {"swap", kVerdictFile, R"("complete")", "\"approved\": true,\n  \"complete\""},
      {"swap", kRecordFile, R"("conclusion": "invalid")", R"("conclusion": "passed")"},
      {"swap", kRecordFile, R"("checks")", R"("cheques")"},
      {"swap", kReportFile, "✗ INVALID", "✓ VALID"},
      {"swap", kReportFile, "</style>", ".bad { display: none; }</style>"},
      {"swap", kJunitFile, "failure", "system-out"},
      {"swap", kTraceabilityFile, ",failed", ",passed"},
      {"swap", kStatementFile, "FAILED", "PASSED"},
      {"plain", "", "People, and any object", "Any object"},
      {"plain", "", "that the plan's own instance is the one meant (see --instance)", "nothing"},
      {"plain", "", "Robots stay on the floor.", "Robots are safe."},
      {"plain", "", "The validator rejects this plan", "An authority rejects this plan"},
      {"plain", "", "is stored by a valid plan", "is stored by the best plan"},
      {"plain", "", "lemma/parking", "lemma/safety"},
      {"plain", "", "0-robust", "3-robust"},
      {"plain", kLoadsFile, ",1,0", ",1,1"},
      {"plain", "cases/pick-broken.json", "WPF", "WFP"},
      {"small", "witnesses/retrieval.json", "PFD", "PF"},
      {"small", "queries/trace.smt2", ":status unsat", ":status unknown"},
      {"small", "queries/trace.smt2", "(assert (> verdict 0))", ""},
      {"small", "queries/retrieval-within-3.smt2", "(assert", "; (assert"},
      {"plain", kRequestFile, "\"properties\",\n    ", ""},
      {"properties", "", "Held in 3 cases", "Held in 300 cases"},
      {"properties", kPropertiesFile, R"("passed": 3,)", R"("passed": 300,)"},
      {"properties", kPropertiesFile, R"("seed": "1")", R"("seed": "2")"}};
  for (int edition = 1; edition <= kLatestEdition; ++edition) {
    for (const auto& [name, file, from, to] : forgeries) {
      const Audit audit =
          audit_files(forged(stored().at(std::to_string(edition) + '/' + name), file, from, to));
      EXPECT_NE(audit.result, Result::Confirmed) << edition << ": " << from << " to " << to;
      EXPECT_FALSE(audit.discrepancies.empty());
    }
  }
}

/// The best that a forger can do: gridproof itself writes every document, from findings that were changed.
Audit audit_of_lie(const Request& truth, const std::function<void(Evidence&)>& lie) {
  Evidence evidence = examine(truth).value();
  evidence.request.build = another_build();
  lie(evidence);
  return audit_files(make_folder(evidence));
}

/// Says that no plan is shorter than so many steps.
class Boaster : public Examiner {
 public:
  explicit Boaster(int bound) : bound_(bound) {}
  std::int64_t lower_bound(Phase /*phase*/, std::int64_t /*own*/) override { return bound_; }

 private:
  int bound_;
};

TEST(Editions, NoFigureIsConfirmedThatDoesNotHold) {
  Request slow = asking(replaced(conformance("retrieve-one"), "[[4, 1]]", "[[9, 1]]"));
  slow.build = another_build();
  const auto with_bound = [&](int bound) {
    return audit_files(make_folder(examine(slow, {}, Boaster(bound)).value()));
  };
  EXPECT_EQ(with_bound(4).result, Result::Confirmed);
  EXPECT_EQ(with_bound(5).result, Result::Undecided);
  EXPECT_THAT(with_bound(3).not_repeated, Contains(HasSubstr("it holds, since this build's is 4")));

  EXPECT_EQ(audit_of_lie(slow, [](Evidence& e) { e.verdict["phases"][0]["distance"] = 0; }).result,
            Result::Failed);
  EXPECT_EQ(audit_of_lie(slow, [](Evidence& e) { e.checks.pop_back(); }).result, Result::Undecided);

  // The plan is its own witness, and is called optimal.
  slow.skipped.erase(OptionalPart::Optimum);
  const Audit optimal = audit_of_lie(slow, [&](Evidence& e) {
    Check& check = *std::ranges::find(e.checks, "measure/optimum/retrieval", &Check::id);
    const std::vector<std::string> files = check.files;
    check = weigh_optimum(e.judgement.verdict.phases[0], {proofs::Result::Optimal, 9, 9});
    check.files = files;
    e.files.at("witnesses/retrieval.json") = slow.inputs[0].bytes;
  });
  EXPECT_THAT(to_text(optimal, "lie"), HasSubstr("there is a shorter plan"));
}

TEST(Editions, ASentenceMayHaveBeenRewordedOnlyFromOneThatAnEarlierEditionHad) {
  const auto reviewed = [](const Folder& said) {
    validator::Judgement later = validator::judge(TextFile{"plan.json", said.at("inputs/plan.json")});
    later.verdict.violations.front().message = "Robots 0 and 1 trade (0, 0) for (0, 1).";
    const Request request = read_request(said);
    Audit audit;
    Review(said, request, {}, audit).verdict(later);
    return audit;
  };
  const Folder& folder = stored().at("1/swap");
  EXPECT_THAT(reviewed(folder).not_repeated, Contains("the wording of a violation"));
  EXPECT_THAT(reviewed(folder).notes, Contains(HasSubstr("trade (0, 0)")));
  EXPECT_THROW(reviewed(forged(folder, "", "swap cells", "pass by")), Objection);
  EXPECT_THROW(reviewed(forged(folder, "", "and (0, 1)", "and (0, 7)")), Objection);
  EXPECT_THROW(reviewed(stored().at(std::to_string(kLatestEdition) + "/swap")), Objection);

  const Edition& first = Edition::numbered(1);
  EXPECT_FALSE(first.could_say("The conveyor pushes load 1, which is stock and no arrival."));
  EXPECT_TRUE(first.could_say("The conveyor pushes load \"a (b)\" a second time."));
  EXPECT_FALSE(first.could_say("The conveyor pushes load 1 a second time. That is harmless."));
}

// What fails here would make this build's folders undecided in a later release. Add it to the latest edition.
TEST(Editions, TheLatestKnowsThisBuild) {
  const Edition& latest = Edition::numbered(kLatestEdition);
  for (const validator::Rule rule : validator::kRules)
    EXPECT_TRUE(latest.words("rules").contains(name_of(rule))) << name_of(rule);
  const Evidence evidence = examine(asking(conformance("store-one"))).value();
  const std::map<std::string, Dossier> fixed{{"cases", run_rule_cases()},
                                             {"cases for Z3", {{ask_z3(evidence, {}).checks.back()}}},
                                             {"names of lemmas", {lemmas_outline()}},
                                             {"lemmas", prove_lemmas(evidence, {})},
                                             {"properties", {properties_outline()}},
                                             {"theorems", {.files = ask_proved_checker(evidence, {}).files}}};
  for (const auto& [what, findings] : fixed) {
    EXPECT_TRUE(latest.words("fingerprints").contains(findings.fingerprint()))
        << "the fingerprints of words.json lack:\n    \"" << findings.fingerprint() << "\": \"" << what
        << "\",";
  }
}

}  // namespace
}  // namespace gridproof::evidence
