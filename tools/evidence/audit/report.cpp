#include <fmt/core.h>

#include <algorithm>

#include "gridproof/evidence/audit/audit.hpp"
#include "gridproof/evidence/documents/documents.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::evidence {
namespace {

constexpr std::size_t kMostListed = 40;

std::string first_line(const Audit& audit) {
  switch (audit.result) {
    case Audit::Result::Confirmed:
      return fmt::format(
          audit.notes.empty()
              ? fmt::runtime("confirmed. All {} files were made again from the inputs, to the byte.")
              : fmt::runtime("confirmed. The claims hold, and all {} files say just what they give."),
          audit.files);
    case Audit::Result::Failed: return "FAILED. Do not rely on this folder.";
    case Audit::Result::Undecided: break;
  }
  return "undecided. The folder is not confirmed.";
}

}  // namespace

std::string_view name_of(Audit::Result result) {
  constexpr std::array kNames{"confirmed", "failed", "undecided"};
  return kNames.at(static_cast<std::size_t>(result));
}

std::string to_text(const Audit& audit, const std::string& name) {
  std::string text = fmt::format("{}: {}\n", printable(name), first_line(audit));
  const std::span all(audit.discrepancies);
  for (const auto& [file, problem] : all.first(std::min(all.size(), kMostListed))) {
    text += fmt::format("  {} {}\n", printable(file), printable(problem));
  }
  if (all.size() > kMostListed)
    text += fmt::format("  and {} more; --json lists them all\n", all.size() - kMostListed);
  for (const std::string& note : audit.notes) text += fmt::format("  {}\n", printable(note));
  if (audit.result != Audit::Result::Confirmed) return text;

  const Request& request = audit.remade->request;
  text += to_summary(*audit.remade) + '\n';
  for (const std::string& phrase : audit.not_repeated)
    text += fmt::format("  {:<16}{}\n", "not repeated", phrase);
  for (const Input& input : request.inputs)
    text += fmt::format("  {:<16}SHA-256 {}\n", name_of(input.role), sha256(input.bytes));
  return text +
         "The files' names, the date and the build are as the folder gives them; only a signature can vouch "
         "for those.\n";
}

std::string to_json(const Audit& audit, const std::string& name) {
  Json json = {{"format", kAuditFormat},         {"folder", name},          {"result", name_of(audit.result)},
               {"conclusion", nullptr},          {"inputs", Json::array()}, {"files", audit.files},
               {"discrepancies", Json::array()}, {"notes", audit.notes}};
  for (const auto& [file, problem] : audit.discrepancies)
    json["discrepancies"].push_back({{"file", file}, {"problem", problem}});
  // A script that reads only the conclusion must not find "passed" in a folder that was not confirmed.
  if (audit.result == Audit::Result::Confirmed) {
    json["conclusion"] = name_of(audit.remade->conclusion());
    json["inputs"] = json_of(audit.remade->request).at("inputs");
    json["second_verdict"] = audit.remade->has_second_verdict();
    json["not_repeated"] = audit.not_repeated;
  }
  return text_of(json);
}

}  // namespace gridproof::evidence
