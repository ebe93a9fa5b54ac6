// Makes evidence folders, true and forged.
#pragma once

#include <gmock/gmock.h>

#include "gridproof/evidence/audit/audit.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/tests/support/sandbox.hpp"

namespace gridproof::evidence {

using ::testing::Contains;
using ::testing::Field;
using ::testing::HasSubstr;
using ::testing::Not;
using Result = Audit::Result;

inline std::string conformance(const std::string& name) {
  return testing::read_whole(testing::source_path("traces/conformance/" + name + ".json"));
}

/// A request with only the parts in `parts`.
inline Request asking(std::string plan, std::initializer_list<OptionalPart> parts = {}) {
  Request request{.inputs = {{Role::Plan, "plan.json", std::move(plan)}},
                  .skipped = {kParts.begin(), kParts.end()},
                  .build = this_build()};
  for (const OptionalPart part : parts) request.skipped.erase(part);
  return request;
}

inline Folder folder_for(const Request& request) { return make_folder(examine(request).value()); }

inline Build another_build() {
  Build build = this_build();
  build.version = "0.0.1";
  return build;
}

inline Folder rehashed(Folder folder) {
  folder[kHashesFile] = hash_list(folder);
  return folder;
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  if (text.find(from) == std::string::npos) throw std::out_of_range(from);
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

/// With `from` replaced in the file `path`, or in all but the inputs if that is empty, and every digest
/// redone.
inline Folder forged(const Folder& folder, const std::string& path, const std::string& from,
                     const std::string& to) {
  Folder other = folder;
  for (auto& [name, bytes] : other) {
    const bool is_wanted =
        path.empty() ? !name.starts_with("inputs/") && bytes.find(from) != std::string::npos : name == path;
    if (is_wanted) bytes = replaced(bytes, from, to);
  }
  if (other == folder) throw std::out_of_range(from);
  for (const auto& [name, bytes] : folder) {
    std::string& statement = other.at(kStatementFile);
    if (other.at(name) != bytes && statement.find(sha256(bytes)) != std::string::npos)
      statement = replaced(statement, sha256(bytes), sha256(other.at(name)));
  }
  return rehashed(std::move(other));
}

inline auto Names(const std::string& file) { return Contains(Field(&Discrepancy::file, file)); }

}  // namespace gridproof::evidence
