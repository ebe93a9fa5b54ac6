// The values of the `format` key that this version reads and writes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gridproof::json {

inline constexpr std::string_view kInstanceFormat = "gridproof-instance";
inline constexpr std::string_view kTraceFormat = "gridproof-trace";

/// Version 2 adds floors, trucks, streams, counts of waits, and counts of more robots than columns.
enum class Version : std::uint8_t { One = 1, Two = 2 };

inline std::string format_name(std::string_view format, Version version) {
  return std::string(format) + '/' + std::to_string(static_cast<int>(version));
}

}  // namespace gridproof::json
