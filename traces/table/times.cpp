#include "gridproof/traces/table/times.hpp"

#include "gridproof/traces/table/conventions.hpp"

namespace gridproof {
namespace {

/// Short digits, with a point if `allow_point`: nearly every cell of a log that a program wrote.
std::optional<Seconds> plain_seconds(std::string_view text, bool allow_point) {
  constexpr std::size_t kLongest = 18;
  const std::size_t point = allow_point ? std::min(text.find('.'), text.size()) : text.size();
  if (point == 0 || point > Seconds::kWholeDigits || text.size() > kLongest) return std::nullopt;
  std::int64_t count = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i == point) continue;
    if (text[i] < '0' || text[i] > '9') return std::nullopt;
    count = count * 10 + (text[i] - '0');
  }
  return Seconds(count, point < text.size() ? static_cast<int>(text.size() - point - 1) : 0);
}

}  // namespace

ClockTimes read_times(std::span<const TextColumn> columns, std::optional<DateOrder> dates,
                      std::vector<std::string>& notices) {
  if (columns.empty() || columns.front().size() == 0)
    return {.seconds = std::vector<std::vector<Seconds>>(columns.size())};
  const CellAt first{&columns.front(), 0};
  const Moment model = read_moment(first);
  ClockTimes times{kind_of(model.form), model.offset_minutes};
  times.undated = model.form == Moment::Form::Time || model.form == Moment::Form::ZonedTime;
  Conventions conventions(dates);
  // The cells whose value waits for the file's convention, with their second reading.
  std::vector<std::pair<Seconds*, Seconds>> undecided;
  for (const TextColumn& column : columns) {
    std::vector<Seconds>& seconds = times.seconds.emplace_back(column.size());
    for (std::size_t row = 0; row < column.size(); ++row) {
      const CellAt cell{&column, row};
      const auto plain = plain_seconds(cell.text(), conventions.has_shown_a_decimal_point());
      if (plain && model.form == Moment::Form::Number) {
        seconds[row] = *plain;
        continue;
      }
      const Moment moment = read_moment(cell);
      require_same_form(cell, moment.form, first, model.form);
      conventions.weigh(cell, moment);
      const auto& [one, other] = moment.readings;
      seconds[row] = seconds_at(cell, one ? *one : *other);
      if (one && other && one != other) undecided.emplace_back(&seconds[row], seconds_at(cell, *other));
    }
  }
  if (conventions.reading_for_clock(model.form) == 1) {
    for (const auto& [seconds, other] : undecided) *seconds = other;
  }
  conventions.add_notices(notices);
  return times;
}

}  // namespace gridproof
