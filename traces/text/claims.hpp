// Keeps a program from writing over a file that it reads, or two documents to one place.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace gridproof {

/// A path that a program was given, and what for.
struct PathClaim {
  enum class Use : std::uint8_t { Input, Output };

  Use use = Use::Input;
  std::string path;   ///< "-" is standard input or output
  std::string owner;  ///< for messages, such as "--junit"
};

/// Throws InputError if an output is an input or another output, under any spelling or link, or if standard
/// input is to be read twice. The claims then hold for the rest of the process.
void stake_claims(std::vector<PathClaim> claims);

/// Throws InputError if `path` is a claimed input, or a claimed output that has had its one write.
/// `write_document` calls it, which also guards names that a program makes up, such as those inside an output
/// folder.
void admit_write(const std::string& path);

}  // namespace gridproof
