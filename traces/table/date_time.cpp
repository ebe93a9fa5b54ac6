// The text is cut into numbers, words and marks. The time of day is taken out, and what is left is the date.
#include <date/date.h>
#include <date/iso_week.h>
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "gridproof/traces/table/moment.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

using Form = Moment::Form;

using Tokens = std::vector<std::string_view>;

constexpr std::array<std::string_view, 12> kMonths{"january",   "february", "march",    "april",
                                                   "may",       "june",     "july",     "august",
                                                   "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> kWeekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                    "friday", "saturday", "sunday"};
constexpr std::array<std::string_view, 15> kFillers{"-",  "/",  ".",  ",",  "t",  "at", "of", "st",
                                                    "nd", "rd", "th", "年", "月", "日", "uhr"};

/// Hours east of UTC. Names that stand for several zones, such as CST and IST, are left out.
constexpr auto kZones = std::to_array<std::pair<std::string_view, int>>(
    {{"z", 0},    {"utc", 0},  {"gmt", 0},   {"wet", 0},   {"west", 1},  {"bst", 1},
     {"cet", 1},  {"cest", 2}, {"mez", 1},   {"mesz", 2},  {"eet", 2},   {"eest", 3},
     {"msk", 3},  {"jst", 9},  {"aest", 10}, {"aedt", 11}, {"nzst", 12}, {"nzdt", 13},
     {"est", -5}, {"edt", -4}, {"mst", -7},  {"mdt", -6},  {"pst", -8},  {"pdt", -7}});

constexpr int kSecondsInDay = 86'400;
constexpr int kFirstShortYearOfLastCentury = 69;  // as POSIX has it

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c & 0x80) != 0; }

Tokens tokens_of(std::string_view text) {
  Tokens tokens;
  tokens.reserve(text.size());
  while (!text.empty()) {
    const auto same_kind = is_digit(text[0]) ? is_digit : is_letter;
    const auto length = std::max<std::size_t>(std::ranges::find_if_not(text, same_kind) - text.begin(), 1);
    if (text[0] != ' ') tokens.push_back(text.substr(0, length));
    text.remove_prefix(length);
  }
  return tokens;
}

bool has_digits(std::string_view token, std::size_t fewest, std::size_t most) {
  return token.size() >= fewest && token.size() <= most && is_digit(token[0]);
}

int value_of(std::string_view digits) {
  return digits.empty() ? 0 : static_cast<int>(whole_number(digits).value_or(0));
}

/// The place, from 1, of the name that `word` is the start of; 0 if there is none.
int place_among(std::span<const std::string_view> names, std::string_view word) {
  if (word.size() < 3) return 0;
  const auto found = std::ranges::find_if(names, [&](auto name) { return name.starts_with(word); });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

bool looks_like_zone_name(std::string_view word) {
  return word.size() >= 3 && word.size() <= 4 && word.ends_with('t') && place_among(kMonths, word) == 0 &&
         place_among(kWeekdays, word) == 0;
}

struct TimeOfDay {
  int seconds = 0;  ///< since midnight, on the wall clock
  std::string_view fraction;
  std::optional<int> offset_minutes;
  std::string_view zone_name;
};

/// Reads the time of day that starts at one token, and removes what it reads.
class ClockReader {
 public:
  ClockReader(Tokens& tokens, std::size_t start) : tokens_(tokens), at_(start) {}

  std::optional<TimeOfDay> read() {
    TimeOfDay time;
    const std::string_view first = take_digits(1, 6);
    std::array parts{first, std::string_view{}, std::string_view{}};
    if (first.size() > 2) {
      // A spreadsheet drops the first zero of 0805.
      const std::size_t hour = 2 - first.size() % 2;
      parts = {first.substr(0, hour), first.substr(hour, 2), first.substr(hour + 2)};
    } else if (!first.empty()) {
      parts[1] = take_after(":.", 2, 2);
      parts[2] = take_after(":.", 2, 2);
    } else {
      return std::nullopt;
    }
    if (!parts[2].empty()) time.fraction = take_after(".,", 1, Seconds::kPlaces);

    const auto hour = on_full_dial(value_of(parts[0]));
    if (!hour || value_of(parts[1]) > 59 || value_of(parts[2]) > 60) return std::nullopt;
    time.seconds = (*hour * 60 + value_of(parts[1])) * 60 + value_of(parts[2]);
    if (time.seconds > kSecondsInDay || !take_offset(time)) return std::nullopt;
    take_zone_name(time);
    return time;
  }

 private:
  std::string_view peek(std::size_t ahead = 0) const {
    return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead] : std::string_view{};
  }
  std::string_view pop() {
    const std::string_view token = peek();
    tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(at_));
    return token;
  }
  bool take(std::string_view word) { return peek() == word && !pop().empty(); }
  std::string_view take_digits(std::size_t fewest, std::size_t most) {
    return has_digits(peek(), fewest, most) ? pop() : std::string_view{};
  }
  /// Digits that follow one of `marks` with no space between.
  std::string_view take_after(std::string_view marks, std::size_t fewest, std::size_t most) {
    if (peek().size() != 1 || marks.find(peek()) == std::string_view::npos) return {};
    if (!has_digits(peek(1), fewest, most) || peek(1).data() != peek().data() + 1) return {};
    pop();
    return pop();
  }

  std::optional<int> on_full_dial(int hour) {
    const bool afternoon = take("pm");
    if (!afternoon && !take("am")) return hour;
    if (hour > 12) return std::nullopt;
    return hour % 12 + (afternoon ? 12 : 0);
  }

  bool take_offset(TimeOfDay& time) {
    if (take("utc") || take("gmt")) time.offset_minutes = 0;
    const int sign = peek() == "-" ? -1 : 1;
    const std::string_view offset = take_after("+-", 1, 4);
    if (offset.empty()) return true;
    const int hours = offset.size() > 2 ? value_of(offset) / 100 : value_of(offset);
    const int minutes = offset.size() > 2 ? value_of(offset) % 100 : value_of(take_after(":", 2, 2));
    time.offset_minutes = sign * (hours * 60 + minutes);
    return hours <= 14 && minutes <= 59;
  }

  /// After an offset, a name adds nothing.
  void take_zone_name(TimeOfDay& time) {
    const auto* const known = std::ranges::find(kZones, peek(), [](const auto& zone) { return zone.first; });
    const bool is_region = peek().size() > 3 && is_letter(peek()[0]) && peek(1) == "/";
    if (known == kZones.end() && !is_region && !looks_like_zone_name(peek())) return;
    std::string_view name = pop();
    while (is_region && !peek().empty() && !is_digit(peek()[0])) name = {name.begin(), pop().end()};
    if (time.offset_minutes) return;
    if (known != kZones.end()) {
      time.offset_minutes = known->second * 60;
    } else {
      time.zone_name = name;
    }
  }

  Tokens& tokens_;
  std::size_t at_;
};

std::optional<std::size_t> start_of_clock(const Tokens& tokens) {
  int date_parts = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (place_among(kMonths, tokens[i]) != 0) ++date_parts;
    if (!is_digit(tokens[i][0])) continue;
    const std::string_view next = i + 1 < tokens.size() ? tokens[i + 1] : "";
    if (date_parts >= 3 || (i > 0 && tokens[i - 1] == "t") || next == ":" || next == "am" || next == "pm")
      return i;
    date_parts += tokens[i].size() == 8 ? 3 : 1;
  }
  return std::nullopt;
}

/// What a text says of the day: day-first, and month-first.
struct Days {
  std::array<std::optional<date::sys_days>, 2> readings;
  int count = 1;
  bool short_year = false;
};

std::optional<date::sys_days> calendar_day(int year, int month, int day) {
  if (month > 12 || day > 31) return std::nullopt;
  const date::year_month_day found = date::year(year) / month / day;
  return found.ok() ? std::optional(date::sys_days(found)) : std::nullopt;
}

std::optional<Days> days_from(std::string_view year_digits, int month, int day, bool may_swap) {
  if (year_digits.size() != 2 && year_digits.size() != 4) return std::nullopt;
  int year = value_of(year_digits);
  if (year_digits.size() == 2) year += year < kFirstShortYearOfLastCentury ? 2000 : 1900;
  const auto day_first = calendar_day(year, month, day);
  return Days{{day_first, may_swap ? calendar_day(year, day, month) : day_first}, 1, year_digits.size() == 2};
}

/// No month is 19 or 20, so the middle of eight digits tells where the year is.
std::optional<Days> compact_days(std::string_view digits) {
  const auto pair = [&](std::size_t at) { return value_of(digits.substr(at, 2)); };
  if (pair(4) <= 12) return days_from(digits.substr(0, 4), pair(4), pair(6), false);
  return days_from(digits.substr(4), pair(2), pair(0), true);
}

/// 2027-W02, 2027-W02-3 or 2027W023.
std::optional<Days> week_days(const Tokens& numbers) {
  if (numbers.size() < 2 || numbers.size() > 3 || numbers[0].size() != 4) return std::nullopt;
  const std::string_view day =
      numbers.size() == 3 ? numbers[2] : numbers[1].substr(std::min<std::size_t>(2, numbers[1].size()));
  const int weekday = day.empty() ? 1 : value_of(day);
  const iso_week::year year(value_of(numbers[0]));
  const iso_week::weeknum week(value_of(numbers[1].substr(0, 2)));
  if (weekday < 1 || weekday > 7 || !week.ok() || week > (year / iso_week::last).weeknum()) return Days{};
  const date::sys_days found = year / week / iso_week::weekday(static_cast<unsigned>(weekday));
  return Days{{found, found}, day.empty() ? 7 : 1};
}

std::optional<Days> read_days(const Tokens& tokens) {
  Tokens numbers;
  int month = 0;
  bool in_weeks = false;
  for (const std::string_view token : tokens) {
    if (has_digits(token, 1, 8)) {
      numbers.push_back(token);
    } else if (month == 0 && place_among(kMonths, token) != 0) {
      month = place_among(kMonths, token);
    } else if (token == "w" && numbers.size() == 1) {
      in_weeks = true;
    } else if (place_among(kWeekdays, token) == 0 && std::ranges::find(kFillers, token) == kFillers.end()) {
      return std::nullopt;
    }
  }
  if (in_weeks) return month == 0 ? week_days(numbers) : std::nullopt;
  if (month != 0) {
    if (numbers.size() != 2) return std::nullopt;
    const bool year_first = numbers[0].size() == 4;
    return days_from(numbers[year_first ? 0 : 1], month, value_of(numbers[year_first ? 1 : 0]), false);
  }
  if (numbers.size() == 1 && numbers[0].size() == 8) return compact_days(numbers[0]);
  if (numbers.size() != 3) return std::nullopt;
  if (numbers[0].size() == 4) return days_from(numbers[0], value_of(numbers[1]), value_of(numbers[2]), false);
  return days_from(numbers[2], value_of(numbers[1]), value_of(numbers[0]), true);
}

std::optional<Decimal> reading_on(const std::optional<date::sys_days>& day, const TimeOfDay& time) {
  if (!day) return std::nullopt;
  const std::int64_t whole = std::int64_t{day->time_since_epoch().count()} * kSecondsInDay + time.seconds -
                             time.offset_minutes.value_or(0) * 60;
  if (whole >= 0) return Decimal::parse(fmt::format("{}.{}", whole, time.fraction));
  return Decimal::parse((Seconds(whole) + Seconds::parse(fmt::format("0.{}", time.fraction)).value()).text());
}

std::string plainly(std::string_view text) {
  using Change = std::pair<std::string_view, std::string_view>;
  std::string plain = lower_case(text);
  for (const auto& [from, to] : {Change{"\u00A0", " "}, Change{"\u202F", " "}, Change{"a.m.", "am"},
                                 Change{"p.m.", "pm"}, Change{"[", " "}, Change{"]", " "}}) {
    for (std::size_t at = 0; (at = plain.find(from)) != std::string::npos;)
      plain.replace(at, from.size(), to);
  }
  return plain;
}

}  // namespace

std::optional<Moment> parse_date_time(std::string_view text) {
  constexpr std::size_t kLongestDate = 100;
  if (text.size() > kLongestDate) return std::nullopt;
  const std::string plain = plainly(text);
  Tokens tokens = tokens_of(plain);
  const auto start = start_of_clock(tokens);
  const auto time = start ? ClockReader(tokens, *start).read() : TimeOfDay{};
  if (!time) return std::nullopt;
  const bool dated = !start || !tokens.empty();
  const auto days = dated ? read_days(tokens) : Days{{date::sys_days(), date::sys_days()}};
  if (!days) return std::nullopt;

  const bool zoned = time->offset_minutes.has_value();
  Moment moment{
      .form = dated ? (zoned ? Form::ZonedDate : Form::Date) : (zoned ? Form::ZonedTime : Form::Time),
      .readings = {reading_on(days->readings[0], *time)},
      .offset_minutes = time->offset_minutes.value_or(0),
      .zone_name = std::string(time->zone_name),
      .lasts = start ? 0 : days->count * kSecondsInDay,
      .short_year = days->short_year};
  moment.readings[1] =
      days->readings[0] == days->readings[1] ? moment.readings[0] : reading_on(days->readings[1], *time);
  return moment;
}

std::optional<ClockTime> parse_iso_time(std::string_view text) {
  std::string shape(text);
  std::ranges::replace_if(shape, is_digit, '0');
  const bool iso = (shape == "0000-00-00" || shape.starts_with("0000-00-00T00:00") ||
                    shape.starts_with("0000-00-00 00:00")) &&
                   shape.find_first_not_of("0-T :.Z+") == std::string::npos;
  const auto moment = iso ? parse_date_time(text) : std::nullopt;
  if (!moment || !moment->readings[0]) return std::nullopt;
  const ClockTime time{seconds_of(*moment->readings[0]).value(), kind_of(moment->form),
                       moment->offset_minutes};
  // 24:00 on the last day of 9999 has no such spelling.
  return to_text(time)[4] == '-' ? std::optional(time) : std::nullopt;
}

ClockTime::Kind kind_of(Moment::Form form) {
  if (form == Moment::Form::Date) return ClockTime::Kind::Local;
  return form == Moment::Form::ZonedDate ? ClockTime::Kind::Zoned : ClockTime::Kind::Plain;
}

std::optional<Seconds> seconds_of(const Decimal& reading) { return Seconds::parse(reading.text()); }

}  // namespace gridproof
