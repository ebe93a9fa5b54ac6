#include "gridproof/evidence/audit/audit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/evidence/audit/review.hpp"
#include "gridproof/evidence/folder/disk.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::evidence {
namespace {

using Result = Audit::Result;

const Discrepancy kMalformed{kRecordFile, "or a file that it names lacks what every edition has"};

/// The hash list follows from the rest, so it is left out.
Discrepancies differences(const Folder& found, const Folder& remade) {
  Discrepancies list;
  for (const auto& [path, bytes] : remade) {
    const auto file = found.find(path);
    if (file == found.end()) {
      list.push_back({path, "is missing"});
    } else if (file->second != bytes && path != kHashesFile) {
      const auto offset = std::ranges::mismatch(file->second, bytes).in1 - file->second.begin();
      list.push_back(
          {path, fmt::format("is not what the inputs give, from line {} on", line_at(file->second, offset))});
    }
  }
  for (const auto& [path, bytes] : found) {
    if (!remade.contains(path)) list.push_back({path, "is not a file that the inputs give"});
  }
  return list;
}

Audit ended(Audit audit, Result result, Discrepancies discrepancies = {}) {
  audit.result = result;
  audit.discrepancies = std::move(discrepancies);
  return audit;
}

Audit remake(Audit audit, const Folder& found, const Request& request, const Budget& budget) {
  const bool same = same_code(request.build, this_build());
  if (!same)
    audit.notes.emplace_back("The folder says that another build made it, so it is audited claim by claim.");
  try {
    audit.remade =
        same ? examine(request, budget) : examine(request, budget, Review(found, request, budget, audit));
    if (audit.remade && audit.remade->request.timed_out == request.timed_out) {
      const Folder remade = make_folder(*audit.remade);
      if (remade == found) return ended(std::move(audit), Result::Confirmed);
      return ended(std::move(audit), Result::Failed, differences(found, remade));
    }
  } catch (const InputError& error) {
    return ended(std::move(audit), same ? Result::Failed : Result::Undecided,
                 {{"inputs", fmt::format("cannot be judged: {}", error.what())}});
  } catch (const Objection& objection) {
    if (!budget.spent()) return ended(std::move(audit), objection.result, {objection.discrepancy});
  } catch (const Json::exception&) {
    return ended(std::move(audit), Result::Failed, {kMalformed});
  } catch (const std::out_of_range&) {
    if (same) throw;
    return ended(std::move(audit), Result::Failed, {kMalformed});
  }
  audit.remade.reset();
  audit.notes.push_back(
      fmt::format("The hashes hold, but the results were not made again: {}.", budget.reason()));
  return ended(std::move(audit), Result::Undecided);
}

}  // namespace

Audit audit_files(const Folder& folder, const Budget& budget, const std::optional<std::string>& checker) {
  const Audit audit{.files = static_cast<int>(folder.size())};
  if (Discrepancies damage = check_hashes(folder); !damage.empty())
    return ended(audit, Result::Failed, std::move(damage));
  if (is_later_edition(folder)) {
    throw InputError({kRequestFile, "format", "the folder is of a later format than this gridproof knows",
                      "Audit it with a later release"});
  }
  Request request;
  try {
    request = read_request(folder);
  } catch (const InputError& error) {
    const InputError::Parts& parts = error.parts();
    return ended(audit, Result::Failed,
                 {{kRequestFile, fmt::format("is unusable: {}{}{}", parts.place,
                                             parts.place.empty() ? "" : ": ", parts.cause)}});
  }
  if (request.checker && !checker) {
    return ended(audit, Result::Undecided,
                 {{kRequestFile,
                   "says that gridproof-verified was asked, which is not beside this gridproof. Install the "
                   "package, or run `./dev theorems`"}});
  }
  if (request.checker) request.checker = checker;
  return remake(audit, folder, request, budget);
}

Audit audit(const std::filesystem::path& path, const Budget& budget,
            const std::optional<std::string>& checker) {
  FoundFolder found = read_folder(path);
  if (found.discrepancies.empty()) return audit_files(found.files, budget, checker);
  return ended({.files = static_cast<int>(found.files.size())}, Result::Failed,
               std::move(found.discrepancies));
}

}  // namespace gridproof::evidence
