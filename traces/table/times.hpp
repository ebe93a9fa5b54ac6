// From columns of text to exact times on one clock.
#pragma once

#include <span>

#include "gridproof/traces/table/text_column.hpp"
#include "gridproof/traces/time.hpp"

namespace gridproof {

struct ClockTimes {
  ClockTime::Kind kind = ClockTime::Kind::Plain;  ///< times of day are plain seconds from midnight
  int offset_minutes = 0;                         ///< of the first zoned time
  std::vector<std::vector<Seconds>> seconds;      ///< for each column, for each row
  bool undated = false;                           ///< they are times of day
};

/// A spreadsheet that loses a column's format leaves days since 1900. These are the years 2000 to 2099.
inline bool may_be_day_number(Seconds number) {
  return number >= Seconds(36'526) && number < Seconds(73'051);
}

/// Every cell must be a number of seconds, or every cell a date and time. Throws InputError, which names the
/// line, for any other cell, and for a file that leaves open which is the day and which the month.
ClockTimes read_times(std::span<const TextColumn> columns, std::optional<DateOrder> dates,
                      std::vector<std::string>& notices);

}  // namespace gridproof
