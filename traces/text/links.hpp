// Where a path leads.
#pragma once

#include <filesystem>
#include <optional>

namespace gridproof {

/// The descriptor behind a path such as /dev/fd/1. Opening the path anew would undo the shell's `>>`.
std::optional<int> own_descriptor(const std::filesystem::path& path);

/// Follows links to an own descriptor, or to a name that need not exist yet. Throws std::system_error.
std::filesystem::path follow_links(std::filesystem::path path);

}  // namespace gridproof
