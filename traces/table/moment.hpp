// A moment as a table says it: a number, a date and time, or a time of day.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/time.hpp"

namespace gridproof {

struct Moment {
  /// Only moments of one form can be compared.
  enum class Form : std::uint8_t { Number, Time, ZonedTime, Date, ZonedDate };

  Form form = Form::Number;
  /// Its value under each of two conventions, where the text makes sense under it: for a number, a decimal
  /// point and a decimal comma; for a date, day-first and month-first. Dates count seconds from 1970, and
  /// times of day from midnight.
  std::array<std::optional<Decimal>, 2> readings;
  int offset_minutes = 0;      ///< of a zoned form, east of UTC
  std::string zone_name = {};  ///< in small letters, of a zone whose offset the name does not tell
  int lasts = 0;               ///< the seconds of a day or a week that is given with no time
  bool short_year = false;     ///< the year has two digits, and was taken to come last
};

/// Reads "7", "7.0", "7,5" or "1,234".
std::optional<Moment> parse_number(std::string_view text);

/// Reads the spellings that docs/formats.md lists. A date that no calendar has comes back with no reading.
std::optional<Moment> parse_date_time(std::string_view text);

/// Reads only ISO 8601 with its year first, such as "2027-03-15T06:00:00.5+01:00".
std::optional<ClockTime> parse_iso_time(std::string_view text);

ClockTime::Kind kind_of(Moment::Form form);
/// Nothing for a reading that has too many digits.
std::optional<Seconds> seconds_of(const Decimal& reading);

}  // namespace gridproof
