// Writing a document that is too large to hold.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace gridproof {

using Sink = std::function<void(std::string_view)>;
/// Hands a document to a sink, a piece at a time.
using Pieces = std::function<void(const Sink&)>;

/// As `write_document`. If `pieces` throws, a regular file is left as it was.
void write_pieces(const std::string& path, const Pieces& pieces);

}  // namespace gridproof
