// A table of `load,arrival,departure` as an instance.
#pragma once

#include "gridproof/traces/load_instance.hpp"

namespace gridproof {

bool has_manifest_header(std::string_view text, const TableOptions& options = {});

/// The floor is `drawn`, or else the grid of `options`. Throws InputError, which names the line of a repeated
/// load, a missing value or one load too many.
LoadedInstance read_manifest(const TextFile& file, const ManifestOptions& options,
                             const std::optional<Floor>& drawn = {});

}  // namespace gridproof
