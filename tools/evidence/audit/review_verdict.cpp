// The verdict of a folder from another build. Its facts are always this build's; only wording is taken over.
#include <fmt/format.h>
#include <range/v3/view/zip.hpp>

#include <algorithm>
#include <set>

#include "gridproof/evidence/audit/review.hpp"

namespace gridproof::evidence {
namespace {

using Wording = std::vector<std::string>;

/// `own` without the keys that were added since: those that neither `said` nor `required` has.
Json as_of_then(const Json& own, const Json& said, const std::set<std::string>& required) {
  Json then = own;
  if (own.is_array() && said.is_array() && own.size() == said.size()) {
    for (std::size_t i = 0; i < own.size(); ++i) then[i] = as_of_then(own[i], said[i], required);
  } else if (own.is_object() && said.is_object()) {
    then.clear();
    for (const auto& [key, value] : said.items()) {
      if (own.contains(key)) then[key] = as_of_then(own[key], value, required);
    }
    for (const auto& [key, value] : own.items()) {
      if (required.contains(key)) then.emplace(key, Json(value));
    }
  }
  return then;
}

Wording without(Wording some, const Wording& others) {
  for (const std::string& other : others) {
    if (const auto found = std::ranges::find(some, other); found != some.end()) some.erase(found);
  }
  return some;
}

std::set<std::string> numbers_in(const std::string& text) {
  constexpr const char* kDigits = "0123456789";
  std::set<std::string> numbers;
  for (std::size_t end = 0, start = 0; (start = text.find_first_of(kDigits, end)) != std::string::npos;) {
    end = text.find_first_not_of(kDigits, start);
    numbers.insert(text.substr(start, end - start));
  }
  return numbers;
}

/// Leaves out the occasions that a League file's tasks gave to rule `goal`, which come after one for each
/// robot.
void forget_tasks(validator::Judgement& judgement) {
  if (judgement.plan.tasks() == nullptr) return;
  auto& [applies, exercised] = judgement.verdict.uses[validator::Rule::Goal];
  applies = judgement.plan.goals() != nullptr;
  exercised = applies ? std::min<std::int64_t>(exercised, judgement.plan.trace.instance.robots.count()) : 0;
}

}  // namespace

void Review::reword(Wording& own, const Wording& said, std::string_view what) {
  const Wording now = without(own, said);
  const Wording then = without(said, own);
  if (now.empty() && then.empty()) return;
  const std::string text_now = fmt::to_string(fmt::join(now, " "));
  const std::string text_then = fmt::to_string(fmt::join(then, " "));
  const auto could_say = [&](const std::string& sentence) { return edition_.could_say(sentence); };
  // A sentence that the folder's release had the words for has not been reworded, so the folder must have it.
  if (request_.edition == kLatestEdition || then.size() > now.size() ||
      !std::ranges::all_of(then, could_say) || std::ranges::any_of(now, could_say) ||
      !std::ranges::includes(numbers_in(text_now), numbers_in(text_then))) {
    throw Objection{Audit::Result::Undecided,
                    {kVerdictFile, fmt::format("gives {} as \"{}\", which is no known rewording of \"{}\"",
                                               what, text_then, text_now)}};
  }
  const std::string phrase = fmt::format("the wording of {}", what);
  if (!then.empty() && std::ranges::count(not_repeated_, phrase) == 0) not_repeated_.push_back(phrase);
  for (const std::string& sentence : now)
    notes_.push_back(fmt::format("This build gives {} as: {}", what, sentence));
  own = said;
}

void Review::reword(std::string& own, const std::string& said, std::string_view what) {
  Wording sentences{own};
  reword(sentences, {said}, what);
  own = said;
}

Json Review::verdict(validator::Judgement& judgement) {
  const Json said = json_in(kVerdictFile);
  const Json own = Examiner::verdict(judgement);
  const Instance& instance = judgement.plan.trace.instance;
  const bool is_site = instance.floor || instance.stream || !instance.trucks.empty();
  const Json& reads = edition_.words("reads");
  if ((is_site && !reads.contains("sites")) || !reads.contains(own.at("plan_format").get<std::string>()))
    throw Objection{
        .discrepancy = {kRequestFile, "names an edition that no such plan was ever certified in"}};
  if (said.at("valid") != own.at("valid") || said.at("violations").size() != own.at("violations").size()) {
    throw Objection{
        .discrepancy = {kVerdictFile,
                        fmt::format("does not have this build's verdict: {}, with {} violations",
                                    own.at("result").get<std::string>(), own.at("violations").size())}};
  }
  if (!reads.contains("tasks")) forget_tasks(judgement);

  for (auto&& [violation, then] : ranges::views::zip(judgement.verdict.violations, said.at("violations"))) {
    reword(violation.message, then.at("message"), "a violation");
    reword(violation.picture, then.value("picture", ""), "a picture");
  }
  reword(judgement.hints, said.at("hints").get<Wording>(), "a hint");
  reword(judgement.plan.notices, said.at("notices").get<Wording>(), "a notice");
  // What has come to be checked since, the folder rightly says was not.
  const Wording unchecked = said.at("not_checked");
  Wording& own_unchecked = judgement.plan.unchecked;
  for (const std::string& phrase : without(unchecked, own_unchecked)) {
    if (request_.edition < kLatestEdition && edition_.could_say(phrase)) own_unchecked.push_back(phrase);
  }
  reword(own_unchecked, unchecked, "what was not checked");
  own_unchecked = unchecked;

  std::set<std::string> required;
  for (const Json& keys : edition_.words("verdict_keys")) required.merge(keys.get<std::set<std::string>>());
  for (const auto& [rule, words] : edition_.words("rules").items()) required.insert(rule);
  return as_of_then(Examiner::verdict(judgement), said, required);
}

}  // namespace gridproof::evidence
