// gzip, zip and tar, told by content. Nothing is unpacked to disk, and nothing is held before its size is
// known to be within kMaxFileBytes. An archive that is cut short or fails its checksum is an InputError.
#pragma once

#include <string>
#include <vector>

namespace gridproof {

struct RawFile {
  std::string name;  ///< as messages show it
  std::string bytes;
};

/// The files inside `file`, through every layer of packing; `file` itself if it is not packed. There is at
/// least one. Several are named as in "runs.zip/monday.json". A workbook counts as one file.
std::vector<RawFile> unpack(RawFile file);

bool is_workbook(const RawFile& file);

/// The parts of a workbook, each under its own path.
std::vector<RawFile> parts_of(const RawFile& workbook);

}  // namespace gridproof
