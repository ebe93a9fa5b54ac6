// evidence.json and the Statement.
#include <algorithm>

#include "gridproof/evidence/documents/documents.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/evidence/traceability.hpp"

namespace gridproof::evidence {
namespace {

Json row_json(const TraceRow& row) {
  Json json = {
      {"id", row.id}, {"requirement", row.requirement}, {"rule", row.rule.empty() ? Json() : Json(row.rule)}};
  for (const auto& [group, key] : kLinks) json[key] = row.links.at(group);
  json["outcome"] = name_of(row.grade);
  return json;
}

Json descriptor(const std::string& path, const std::string& bytes) {
  return {{"name", path}, {"digest", {{"sha256", sha256(bytes)}}}};
}

Json ids_with(const Evidence& evidence, std::initializer_list<Grade> grades) {
  Json ids = Json::array();
  for (const Check& check : evidence.checks) {
    if (std::ranges::count(grades, check.grade) > 0) ids.push_back(check.id());
  }
  return ids;
}

/// To in-toto WARNED is a kind of pass, so incomplete evidence is FAILED.
std::string_view result_of(const Evidence& evidence) {
  if (evidence.conclusion() != Conclusion::Passed) return "FAILED";
  const bool warned = std::ranges::count(evidence.checks, Grade::Warning, &Check::grade) > 0;
  return warned || !evidence.has_second_verdict() ? "WARNED" : "PASSED";
}

}  // namespace

Json record_of(const Evidence& evidence) {
  Json json = {{"format", kRecordFormat},
               {"conclusion", name_of(evidence.conclusion())},
               {"valid", evidence.judgement.verdict.valid()},
               {"summary", headline(evidence)},
               {"not_checked", evidence.not_covered()},
               {"created", timestamp(evidence.request)},
               {"request", json_of(evidence.request)},
               {"checks", Json::array()},
               {"traceability", Json::array()}};
  for (const Check& check : evidence.checks) json["checks"].push_back(json_of(check));
  for (const TraceRow& row : traceability(evidence)) json["traceability"].push_back(row_json(row));
  for (const auto& [key, list] : evidence.edition().words("caveats").items()) json[key] = list.at("items");
  return json;
}

std::string to_statement(const Evidence& evidence, const Folder& folder) {
  // Only inputs are subjects: the folder also holds plans that break a rule on purpose.
  Json subjects = Json::array();
  for (const Input& input : evidence.request.inputs)
    subjects.push_back(descriptor(evidence.request.path_of(input), input.bytes));

  Json configuration = Json::array({descriptor(kRequestFile, folder.at(kRequestFile))});
  configuration[0]["annotations"] = {
      {"conclusion", name_of(evidence.conclusion())},
      {"unansweredTests", ids_with(evidence, {Grade::Skipped, Grade::TimedOut, Grade::Undecided})}};
  for (const auto& [path, bytes] : folder) {
    if (path != kRequestFile && !path.starts_with("inputs/"))
      configuration.push_back(descriptor(path, bytes));
  }
  return text_of({{"_type", "https://in-toto.io/Statement/v1"},
                  {"subject", subjects},
                  {"predicateType", "https://in-toto.io/attestation/test-result/v0.1"},
                  {"predicate",
                   {{"result", result_of(evidence)},
                    {"configuration", configuration},
                    {"passedTests", ids_with(evidence, {Grade::Passed})},
                    {"warnedTests", ids_with(evidence, {Grade::Warning})},
                    {"failedTests", ids_with(evidence, {Grade::Failed})}}}});
}

}  // namespace gridproof::evidence
