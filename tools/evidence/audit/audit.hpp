// Checks an evidence folder by making it again from its inputs and request.json.
#pragma once

#include <filesystem>
#include <optional>

#include "gridproof/evidence/evidence.hpp"

namespace gridproof::evidence {

inline constexpr std::string_view kAuditFormat = "gridproof-audit/1";

struct Audit {
  enum class Result : std::uint8_t {
    Confirmed,  ///< every claim holds, every document says just that, and there is nothing else
    Failed,
    Undecided,  ///< nothing is shown to be false, but not all is borne out
  };

  Result result = Result::Undecided;
  Discrepancies discrepancies;
  std::vector<std::string> notes;  ///< sentences
  /// What only the build that made the folder could do again, as noun phrases. None bears on the verdict.
  std::vector<std::string> not_repeated;
  /// What the folder should say; absent if the audit ended before that.
  std::optional<Evidence> remade;
  int files = 0;
};

std::string_view name_of(Audit::Result result);

/// Confirmed says that the folder is true, which it also is if it says that an invalid plan is invalid.
///
/// A folder that names this build must have the bytes that this build makes. For any other, see review.hpp.
/// `checker` is the path of gridproof-verified, without which a folder that has its verdict is Undecided.
///
/// Throws InputError if `path` is no evidence folder, or is of a later format.
Audit audit(const std::filesystem::path& path, const Budget& budget = {},
            const std::optional<std::string>& checker = {});

/// The same for a folder in memory.
Audit audit_files(const Folder& folder, const Budget& budget = {},
                  const std::optional<std::string>& checker = {});

/// `name` is the folder's. Both end with a line feed.
std::string to_text(const Audit& audit, const std::string& name);
std::string to_json(const Audit& audit, const std::string& name);

}  // namespace gridproof::evidence
