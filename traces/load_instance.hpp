// An instance from a file of either form, told apart by content: JSON, or a manifest table.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gridproof/traces/instance.hpp"
#include "gridproof/traces/table/options.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof {

/// What equal departures are: loads in the order of the file, or a truck.
enum class Ties : std::uint8_t { FileOrder, Any };

/// What a manifest does not say. It needs `robots`, and `floor` or else `rows` and `cols`. Beside a JSON
/// instance they must agree with it.
struct ManifestOptions {
  std::optional<int> rows;
  std::optional<int> cols;
  std::optional<int> robots;
  TableOptions table = {};
  std::optional<Ties> ties = {};             ///< by default Any in a stream, and otherwise FileOrder
  std::optional<Seconds> step_seconds = {};  ///< above 0; it makes the manifest a stream
  std::optional<TextFile> floor = {};
};

struct LoadedInstance {
  Instance instance;
  std::vector<std::string> notices;  ///< sentences on what the reader settled, such as ties
};

/// Throws InputError.
LoadedInstance load_instance(TextFile file, const ManifestOptions& options = {});

}  // namespace gridproof
