// Where gridproof-verified is.
#pragma once

#include <unistd.h>

#include <filesystem>
#include <optional>
#include <string>

namespace gridproof::cli {

/// Only the one that was built or installed with this program: none is looked for on the PATH.
inline std::optional<std::string> find_proved_checker() {
  std::error_code unknown;
  const auto path =
      std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path() / "gridproof-verified";
  if (unknown || access(path.c_str(), X_OK) != 0) return std::nullopt;
  return path.string();
}

}  // namespace gridproof::cli
