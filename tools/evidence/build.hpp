// Which gridproof this is.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace gridproof::evidence {

struct Build {
  std::string version;
  std::string commit;   ///< empty if it was not built from a repository
  std::string tree;     ///< "clean", "modified" or "no-repository"
  std::string sources;  ///< SHA-256 over the sources of the libraries
  std::string compiler;
  std::vector<std::pair<std::string, std::string>> libraries;  ///< each name, and its version

  friend bool operator==(const Build&, const Build&) = default;
};

Build this_build();

/// Whether the two must make the same bytes of the same request. A commit may change only documents.
bool same_code(const Build& a, const Build& b);

/// Where the source came from, such as "commit 1a2b..., with uncommitted changes".
std::string origin_of(const Build& build);

}  // namespace gridproof::evidence
