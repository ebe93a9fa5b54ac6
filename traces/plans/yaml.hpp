// YAML, turned into JSON so that one strict reader serves both.
#pragma once

#include <string_view>

#include "gridproof/traces/text/file.hpp"

namespace gridproof::yaml {

/// Whether `text` looks like YAML, and not JSON, that has `key` at or near its top level.
bool has_key(std::string_view text, std::string_view key);

/// The same data, with each value on the line that it had. Several documents become a list; tags are dropped.
/// Throws InputError for bad YAML, for nesting past the limit, and for aliases that multiply the file's size.
TextFile to_json(const TextFile& file);

}  // namespace gridproof::yaml
