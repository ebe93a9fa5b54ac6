#include "gridproof/traces/text/claims.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <mutex>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/links.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

/// What a path is, however it is spelt. A device such as /dev/null has none of these, and may be named often.
struct Identity {
  std::optional<int> stream;                    ///< standard input or output
  std::optional<std::pair<dev_t, ino_t>> file;  ///< a file or a folder that is there
  std::optional<std::filesystem::path> future;  ///< one that is not there yet

  bool is(const Identity& other) const {
    return (stream && stream == other.stream) || (file && file == other.file) ||
           (future && future == other.future);
  }
};

Identity identity_of(const std::string& path, PathClaim::Use use) try {
  const int standard = use == PathClaim::Use::Input ? STDIN_FILENO : STDOUT_FILENO;
  const std::filesystem::path target = path == "-" ? "" : follow_links(path);
  Identity identity;
  if (path == "-" || own_descriptor(target) == standard) identity.stream = standard;
  struct stat status{};
  if ((identity.stream ? fstat(standard, &status) : stat(target.c_str(), &status)) == 0) {
    if (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)) identity.file = {status.st_dev, status.st_ino};
  } else if (!identity.stream) {
    identity.future = std::filesystem::weakly_canonical(std::filesystem::absolute(target)) / "";
  }
  return identity;
} catch (const std::system_error&) {
  // Such a path can be neither read nor written, and the attempt will say why.
  return {};
}

[[noreturn]] void refuse_clash(const PathClaim& output, const PathClaim& other) {
  const bool standard = output.path == "-";
  const bool input = other.use == PathClaim::Use::Input;
  throw InputError(
      {standard ? "standard output" : printable(output.path), output.owner,
       input ? fmt::format("the output would replace an input ({})", other.owner)
             : fmt::format("two outputs would be written to one place; the other is {}", other.owner),
       standard ? "Send it to another file" : "Name another file"});
}

std::mutex claims_mutex;
std::vector<PathClaim> staked;
std::vector<bool> written;

}  // namespace

void stake_claims(std::vector<PathClaim> claims) {
  std::vector<Identity> identities;
  int from_standard_input = 0;
  for (const PathClaim& claim : claims) {
    from_standard_input +=
        identities.emplace_back(identity_of(claim.path, claim.use)).stream == STDIN_FILENO ? 1 : 0;
  }
  if (from_standard_input > 1) {
    throw InputError(
        {.cause = "standard input (-) is named more than once", .remedy = "Give the others as files"});
  }
  for (std::size_t i = 0; i < claims.size(); ++i) {
    for (std::size_t other = 0; claims[i].use == PathClaim::Use::Output && other < claims.size(); ++other) {
      if (other != i && identities[i].is(identities[other])) refuse_clash(claims[i], claims[other]);
    }
  }
  const std::scoped_lock lock(claims_mutex);
  written.assign(claims.size(), false);
  staked = std::move(claims);
}

void admit_write(const std::string& path) {
  const std::scoped_lock lock(claims_mutex);
  if (staked.empty()) return;
  const Identity identity = identity_of(path, PathClaim::Use::Output);
  for (std::size_t i = 0; i < staked.size(); ++i) {
    if (!identity.is(identity_of(staked[i].path, staked[i].use))) continue;
    if (staked[i].use == PathClaim::Use::Input || written[i])
      refuse_clash({PathClaim::Use::Output, path}, staked[i]);
    written[i] = true;
  }
}

}  // namespace gridproof
