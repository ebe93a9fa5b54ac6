#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/support/memory.hpp"
#include "gridproof/traces/text/descriptor.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

// The JSON parser reads a little past the end; with this to spare it need not copy the text.
constexpr std::size_t kSpareBytes = 128;

[[noreturn]] void refuse_unreadable(const std::string& path, int error) {
  const char* remedy = "Check the path and its permissions";
  if (error == EISDIR) remedy = "Name a file inside it";
  if (error == EINTR) remedy = "Run the command again";
  throw InputError({.file = display_name(path),
                    .cause = "cannot be read: " + std::generic_category().message(error),
                    .remedy = remedy});
}

void check_size(const std::string& path, std::uint64_t size) {
  if (size <= kMaxFileBytes) return;
  throw InputError({.file = display_name(path),
                    .cause = fmt::format("the file is past the limit of {} GiB", kMaxFileBytes >> 30),
                    .remedy = "Check that it is the right file, or split the work"});
}

std::string read_to_end(int descriptor, const std::string& path) {
  std::string bytes;
  struct stat status{};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(path, status.st_size);
    reserve_to_fill(bytes, status.st_size + kSpareBytes);
  }
  std::array<char, std::size_t{1} << 16> block;
  while (const ssize_t count = read(descriptor, block.data(), block.size())) {
    // EINTR too is final: only Ctrl-C interrupts this read.
    if (count < 0) refuse_unreadable(path, errno);
    check_size(path, bytes.size() + count);
    bytes.append(block.data(), count);
  }
  return bytes;
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : printable(path); }

std::string read_bytes(const std::string& path) {
  if (path == "-") return read_to_end(STDIN_FILENO, path);
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) refuse_unreadable(path, errno);
  return read_to_end(file.number(), path);
}

TextFile read_text(const std::string& path) { return decode(display_name(path), read_bytes(path)); }

}  // namespace gridproof
