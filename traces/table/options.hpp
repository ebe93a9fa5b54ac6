// What a user may have to say about the tables that a command reads.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace gridproof {

/// How to read a date such as 03/04/2027.
enum class DateOrder : std::uint8_t { DayFirst, MonthFirst };

/// One set serves a manifest and a log together; each takes what applies to it.
struct TableOptions {
  std::optional<DateOrder> dates = {};  ///< needed only where the dates leave it open
  std::vector<std::string> columns =
      {};  ///< each "FIELD=NAME", or "FIELD=NAME+NAME" to join a date and a time
  std::vector<std::string> sheets = {};  ///< every workbook must have one of these
  friend bool operator==(const TableOptions&, const TableOptions&) = default;
};

}  // namespace gridproof
