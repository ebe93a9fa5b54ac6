#include "gridproof/evidence/check.hpp"

#include <algorithm>
#include <array>

#include "gridproof/evidence/folder/hashes.hpp"

namespace gridproof::evidence {
namespace {

constexpr std::array kGradeNames{"failed", "timed-out", "undecided",     "skipped",       "warning",
                                 "passed", "measured",  "not-exercised", "not-applicable"};
constexpr std::array kGroupNames{"plan", "rule", "measure", "lemma", "self-test", "property"};

template <class Enum, class Names>
Enum enumerator(const Names& names, const std::string& name) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw std::out_of_range(name);
  return static_cast<Enum>(found - names.begin());
}

}  // namespace

std::string_view name_of(Grade grade) { return kGradeNames.at(static_cast<std::size_t>(grade)); }
std::string_view name_of(Group group) { return kGroupNames.at(static_cast<std::size_t>(group)); }

std::string Check::id() const { return std::string(name_of(group)) + '/' + name; }

Check Check::with(Grade answer, std::string why) const {
  Check answered = *this;
  answered.grade = answer;
  answered.finding = std::move(why);
  return answered;
}

Check Check::excused(Grade answer, std::string why) const {
  Check answered = with(answer, std::move(why));
  answered.required = false;
  return answered;
}

Json json_of(const Check& check) {
  return {{"id", check.id()},     {"outcome", name_of(check.grade)}, {"required", check.required},
          {"claim", check.claim}, {"finding", check.finding},        {"facts", check.facts},
          {"files", check.files}};
}

Check check_from(const Json& json) {
  const std::string id = json.at("id");
  return {.group = enumerator<Group>(kGroupNames, id.substr(0, id.find('/'))),
          .name = id.substr(id.find('/') + 1),
          .claim = json.at("claim"),
          .grade = enumerator<Grade>(kGradeNames, json.at("outcome")),
          .finding = json.at("finding"),
          .required = json.at("required"),
          .facts = json.at("facts"),
          .files = json.at("files")};
}

Grade summary_of(const std::vector<Check>& checks) {
  return checks.empty() ? Grade::Undecided : std::ranges::min(checks, {}, &Check::grade).grade;
}

void Dossier::attach(Check& check, const std::string& path, std::string bytes) {
  check.files.push_back(path);
  files[path] = std::move(bytes);
}

void Dossier::add(Dossier more) {
  std::ranges::move(more.checks, std::back_inserter(checks));
  files.merge(more.files);
}

std::string Dossier::fingerprint() const {
  std::string text = hash_list(files);
  for (const Check& check : checks) text += text_of(json_of(check));
  return sha256(text);
}

}  // namespace gridproof::evidence
