#include "gridproof/traces/text/links.hpp"

#include <cerrno>
#include <charconv>

namespace gridproof {

namespace fs = std::filesystem;

std::optional<int> own_descriptor(const fs::path& path) {
  std::error_code ignored;
  if (!fs::equivalent(path.parent_path(), "/dev/fd", ignored)) return std::nullopt;
  const std::string name = path.filename().string();
  int number = 0;
  const auto [stop, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc{} || *stop != '\0') return std::nullopt;
  return number;
}

fs::path follow_links(fs::path path) {
  constexpr int kMostLinks = 40;
  for (int links = 0; !own_descriptor(path) && fs::is_symlink(path); ++links) {
    if (links == kMostLinks) throw std::system_error(ELOOP, std::generic_category());
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

}  // namespace gridproof
