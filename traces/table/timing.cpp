#include "gridproof/traces/table/timing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

bool is_all_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// A spreadsheet drops the first zero of 01042027.
std::string with_even_digits(std::string_view digits) {
  return std::string(digits.size() % 2, '0').append(digits);
}

// Each of these spells a number as the date or time that it may be, or gives "".

std::string as_whole_date(std::string_view text) {
  const std::string digits = with_even_digits(text);
  if (!is_all_digits(text) || (digits.size() != 8 && digits.size() != 12 && digits.size() != 14)) return "";
  const auto is_year = [&](std::size_t at) {
    return digits.substr(at, 4) >= "1990" && digits.substr(at, 4) < "2100";
  };
  return is_year(0) || is_year(4) ? digits.substr(0, 8) + ' ' + digits.substr(8) : "";
}

std::string as_short_date(std::string_view text) {
  const std::string digits = with_even_digits(text);
  if (!is_all_digits(text) || digits.size() != 6) return "";
  return fmt::format("{}.{}.{}", digits.substr(0, 2), digits.substr(2, 2), digits.substr(4));
}

std::string as_day_and_month(std::string_view text) {
  return text.size() <= 5 && text.find('.') != std::string_view::npos ? std::string(text) + ".2028" : "";
}

std::string as_time_of_day(std::string_view text) {
  if (text.size() == 4 && is_all_digits(text)) return fmt::format("{}:{}", text.substr(0, 2), text.substr(2));
  return text.size() == 5 && text[2] == '.' ? fmt::format("{}:{}", text.substr(0, 2), text.substr(3)) : "";
}

bool reads_throughout(const TimeColumn& timing, std::size_t reading) {
  return std::ranges::all_of(timing.filled,
                             [&](int row) { return timing.moments[row]->readings[reading].has_value(); });
}

/// The column with its numbers spelt anew, if every one then reads as a date or a time under one convention.
std::optional<TimeColumn> respelt(const TimeColumn& numbers, std::string (*spell)(std::string_view)) {
  TimeColumn dates{.cells = numbers.cells};
  for (const int row : numbers.filled) {
    std::optional<Moment> moment = parse_date_time(spell(numbers.cells->text(row)));
    if (!moment) return std::nullopt;
    dates.form = moment->form;
    dates.moments.resize(numbers.moments.size());
    dates.moments[row] = std::move(moment);
  }
  dates.filled = numbers.filled;
  return reads_throughout(dates, 0) || reads_throughout(dates, 1) ? std::optional(std::move(dates))
                                                                  : std::nullopt;
}

bool has_leading_zero(const TimeColumn& timing) {
  return std::ranges::any_of(timing.filled,
                             [&](int row) { return timing.cells->text(row).starts_with('0'); });
}

/// 30.03 and 300327 are too like ranks to be read as dates, and too like dates to be sorted without a word.
void doubt_numbers(const TimeColumn& numbers, bool dates_given, std::vector<std::string>& notices) {
  for (const auto spell : {as_day_and_month, as_short_date}) {
    const std::optional<TimeColumn> dates = respelt(numbers, spell);
    if (!dates || !reads_throughout(numbers, 0)) continue;
    const auto differs = [&](std::size_t reading) {
      return reads_throughout(*dates, reading) && dates->sorted(reading) != numbers.sorted(0);
    };
    if (!differs(0) && !differs(1)) continue;
    const CellAt first = numbers.cell(numbers.filled.front());
    const std::string cause =
        fmt::format("values such as {} look like dates, which would sort in another order than numbers",
                    in_quotes(first.text()));
    constexpr const char* kRemedy = "Write dates in full, as in 2027-03-30";
    if (dates_given || has_leading_zero(numbers)) first.fail(cause, kRemedy);
    notices.push_back(fmt::format("{}: {}: {}. They are read as numbers. {}.", first.column->file(),
                                  first.column->place(first.row), cause, kRemedy));
  }
}

/// The longest pause of a shift is the one between its end and its start.
void doubt_midnight(const TimeColumn& times, std::vector<std::string>& notices) {
  const std::vector<int> rows = times.sorted(0);
  const auto at = [&](int row) { return seconds_at(times.cell(row), times.value(row)); };
  const Seconds over_midnight = at(rows.front()) + Seconds(86'400) - at(rows.back());
  const auto pause =
      std::ranges::adjacent_find(rows, [&](int a, int b) { return at(b) - at(a) > over_midnight; });
  if (pause == rows.end()) return;
  notices.push_back(
      fmt::format("{}: the times seem to cross midnight, but have no dates, so {} is taken to come before "
                  "{}. Add the dates if it does not.",
                  times.cells->file(), times.cell(pause[0]).described(), times.cell(pause[1]).described()));
}

}  // namespace

std::vector<int> TimeColumn::sorted(std::size_t by_reading) const {
  std::vector<int> rows = filled;
  std::ranges::stable_sort(rows, {}, [&](int row) -> auto& { return *moments[row]->readings[by_reading]; });
  return rows;
}

TimeColumn read_timing(const TextColumn& cells, Numbers numbers, std::optional<DateOrder> dates,
                       std::vector<std::string>& notices) {
  TimeColumn timing{.cells = &cells};
  if (cells.is_blank()) return timing;
  timing.moments.resize(cells.size());
  for (int row = 0; row < std::ssize(timing.moments); ++row) {
    if (cells.text(row).empty()) continue;
    const Moment& moment = timing.moments[row].emplace(read_moment(timing.cell(row)));
    if (timing.filled.empty()) timing.form = moment.form;
    timing.filled.push_back(row);
    require_same_form(timing.cell(row), moment.form, timing.cell(timing.filled.front()), timing.form);
  }
  if (timing.form == Moment::Form::Time || timing.form == Moment::Form::ZonedTime)
    doubt_midnight(timing, notices);
  if (timing.form != Moment::Form::Number) return timing;

  if (std::optional<TimeColumn> as_dates = respelt(timing, as_whole_date)) {
    const bool taken = numbers == Numbers::Ranks || dates;
    notices.push_back(fmt::format("{}: numbers such as {} are read as {}.", cells.file(),
                                  timing.cell(timing.filled.front()).described(),
                                  taken ? "dates" : "seconds; with --dates they are dates"));
    return taken ? std::move(*as_dates) : timing;
  }
  doubt_numbers(timing, dates.has_value(), notices);
  if (const auto times = respelt(timing, as_time_of_day)) doubt_midnight(*times, notices);
  return timing;
}

}  // namespace gridproof
