#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/claims.hpp"
#include "gridproof/traces/text/descriptor.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/text/links.hpp"
#include "gridproof/traces/text/stream.hpp"

namespace gridproof {
namespace {

namespace fs = std::filesystem;

constexpr int kMostDrafts = 1000;

void require(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category());
}

void write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno == EAGAIN) {
      pollfd room{.fd = descriptor, .events = POLLOUT};
      require(poll(&room, 1, -1) >= 0);
      continue;
    }
    require(count >= 0);
    bytes.remove_prefix(count);
  }
}

void write_all(int descriptor, const Pieces& pieces) {
  pieces([&](std::string_view bytes) { write_all(descriptor, bytes); });
}

/// Creates a file beside `target`, since a rename cannot cross file systems.
int create_draft(const fs::path& target, mode_t mode, fs::path& draft) {
  for (int attempt = 0;; ++attempt) {
    draft = target.parent_path() / fmt::format(".gridproof-{}-{}.tmp", getpid(), attempt);
    const int number = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (number >= 0) return number;
    require(errno == EEXIST && attempt < kMostDrafts);
  }
}

void replace(const fs::path& target, const struct stat* old, const Pieces& pieces) {
  // A rename would go past a file's write protection.
  if (old != nullptr) require(access(target.c_str(), W_OK) == 0);
  fs::path draft;
  Descriptor file(create_draft(target, old != nullptr ? 0600 : 0666, draft));
  try {
    if (old != nullptr) {
      // Not every user may give a file away, nor does every file system have modes.
      [[maybe_unused]] const int owned = fchown(file.number(), old->st_uid, old->st_gid);
      fchmod(file.number(), old->st_mode & 0777);
    }
    write_all(file.number(), pieces);
    require(fsync(file.number()) == 0 || errno == EINVAL);
    require(file.close());
    require(std::rename(draft.c_str(), target.c_str()) == 0);
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
}

void write_to_path(const fs::path& path, const Pieces& pieces) {
  const fs::path target = follow_links(path);
  if (const auto descriptor = own_descriptor(target)) return write_all(*descriptor, pieces);
  struct stat old{};
  if (stat(target.c_str(), &old) != 0) return replace(target, nullptr, pieces);
  if (S_ISREG(old.st_mode)) return replace(target, &old, pieces);

  Descriptor device(open(target.c_str(), O_WRONLY | O_CLOEXEC));
  require(device.is_open());
  write_all(device.number(), pieces);
  require(device.close());
}

}  // namespace

void write_document(const std::string& path, std::string_view bytes) {
  write_pieces(path, [&](const Sink& sink) { sink(bytes); });
}

void write_pieces(const std::string& path, const Pieces& pieces) {
  const bool to_standard_output = path.empty() || path == "-";
  if (!to_standard_output) admit_write(path);
  try {
    // Whatever stdio still holds for the same descriptor comes first.
    require(std::fflush(stdout) == 0);
    if (to_standard_output) return write_all(STDOUT_FILENO, pieces);
    write_to_path(path, pieces);
  } catch (const std::system_error& error) {
    if (to_standard_output) {
      throw OutputError(fmt::format("cannot write to standard output: {}.", error.code().message()));
    }
    throw OutputError(fmt::format("cannot write {}: {}. Check the path, its permissions and the free space.",
                                  display_name(path), error.code().message()));
  }
}

}  // namespace gridproof
