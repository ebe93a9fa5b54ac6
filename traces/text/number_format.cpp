#include "gridproof/traces/text/number_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "gridproof/traces/text/words.hpp"
#include "gridproof/traces/time.hpp"

namespace gridproof {
namespace {

constexpr std::size_t kMostPadding = 40;
constexpr double kLastSerialDay = 2'950'000;
constexpr std::int64_t kMillisecondsInDay = 86'400'000;

/// Without quoted text, escaped characters, and what brackets say of colour and language.
std::string placeholders_of(std::string_view code) {
  std::string letters;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    if (code[i] == '"' || code[i] == '[') {
      const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
      const std::string_view inside = code.substr(i + 1, end - i - 1);
      if (code[i] == '[' && inside.find_first_not_of("hHmMsS") == std::string_view::npos) letters += 'h';
      i = end;
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      letters += code[i];
    }
  }
  return lower_case(letters);
}

std::string calendar_text(double serial, const NumberFormat& format, bool counts_from_1904) {
  // The serial day of 1970-01-01. From 1900 the count has a 29 February 1900, its day 60, that never was.
  const std::int64_t unix_day = counts_from_1904 ? 24'107 : serial < 60 ? 25'568 : 25'569;
  const std::int64_t milliseconds = std::llround(serial * kMillisecondsInDay);
  const std::string iso =
      to_text({Seconds(milliseconds - unix_day * kMillisecondsInDay, 3), ClockTime::Kind::Local});
  const std::size_t mark = iso.find('T');
  if (milliseconds < kMillisecondsInDay) return iso.substr(mark + 1);
  return !format.time && milliseconds % kMillisecondsInDay == 0 ? iso.substr(0, mark) : iso;
}

}  // namespace

NumberFormat NumberFormat::built_in(int id) {
  const auto within = [id](int least, int most) { return id >= least && id <= most; };
  return {.date = within(14, 17) || id == 22 || within(27, 36) || within(50, 58),
          .time = within(18, 22) || within(45, 47)};
}

NumberFormat NumberFormat::of_code(std::string_view code) {
  const std::string letters = placeholders_of(code);
  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != std::string::npos; };
  if (letters.find_first_not_of('0') == std::string::npos)
    return {.digits = std::min(letters.size(), kMostPadding)};
  return {.date = has("yd") || (has("m") && !has("hs")), .time = has("hs")};
}

std::string NumberFormat::text_of(std::string_view stored, bool counts_from_1904) const {
  double value = 0;
  const auto [end, error] = std::from_chars(stored.begin(), stored.end(), value);
  if (error != std::errc{} || end != stored.end()) return std::string(stored);
  if ((date || time) && value >= 0 && value < kLastSerialDay)
    return calendar_text(value, *this, counts_from_1904);
  // A spreadsheet keeps 15 digits. A longer code has lost the rest, and the exponent shows it.
  std::string text = fmt::format("{:.15G}", value);
  if (text.size() < digits && text.find_first_not_of("0123456789") == std::string::npos)
    text.insert(0, digits - text.size(), '0');
  return text;
}

}  // namespace gridproof
