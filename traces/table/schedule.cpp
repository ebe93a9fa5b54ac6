#include "gridproof/traces/table/schedule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

using Form = Moment::Form;

std::string_view name_of(Form form) {
  switch (form) {
    case Form::Number: return "a rank";
    case Form::Time: return "a time of day";
    case Form::ZonedTime: return "a time of day with a zone";
    case Form::Date: return "a date";
    default: return "a date with a zone";
  }
}

std::string_view name_of_reading(Form form, std::size_t reading) {
  if (form == Form::Number) return reading == 0 ? "with a decimal point" : "with a decimal comma";
  return reading == 0 ? "day-first" : "month-first";
}

std::size_t reading_for(DateOrder order) { return order == DateOrder::DayFirst ? 0 : 1; }

Moment read_moment(const TableReader& table, std::size_t column) {
  const std::string_view text = trimmed(table.required_text(column));
  auto moment = parse_number(text);
  if (!moment) moment = parse_date_time(text);
  if (!moment) {
    table.fail(column, fmt::format("{} is not a rank, a date or a time", in_quotes(text)),
               "Write a number, or a date with its year such as 2027-03-04 08:30, and any zone as +01:00");
  }
  if (!moment->readings[0] && !moment->readings[1]) {
    table.fail(column, fmt::format("the date {} is not in the calendar", in_quotes(text)), "Correct it");
  }
  return std::move(*moment);
}

std::vector<int> sorted_rows(const std::vector<Moment>& moments, std::size_t reading) {
  std::vector<int> rows(moments.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, {}, [&](int row) -> auto& { return *moments[row].readings[reading]; });
  return rows;
}

}  // namespace

void Schedule::add(const TableReader& table, std::size_t column) {
  if (columns_.size() <= column) columns_.resize(column + 1);
  Column& seen = columns_[column];
  Moment moment = read_moment(table, column);
  if (!seen.moments.empty() && moment.form != seen.moments.front().form) {
    table.fail(column,
               fmt::format("{} is {}, but line {} has {}", in_quotes(table.text(column)),
                           name_of(moment.form), seen.lines.front(), name_of(seen.moments.front().form)),
               "Use one form for the whole column");
  }
  weigh(moment, table, column);
  seen.name = table.name(column);
  seen.moments.push_back(std::move(moment));
  seen.lines.push_back(table.line());
}

void Schedule::weigh(const Moment& moment, const TableReader& table, std::size_t column) {
  if (moment.readings[0] == moment.readings[1]) return;
  Convention& convention = moment.form == Form::Number ? ranks_ : dates_;
  const Convention::Witness cell{table.place(column), in_quotes(table.text(column))};
  if (moment.readings[0] && moment.readings[1]) {
    if (!convention.reads_both_ways) convention.reads_both_ways = cell;
    return;
  }
  const std::size_t only = moment.readings[0] ? 0 : 1;
  const std::string cause = fmt::format("{} reads only {}", cell.text, name_of_reading(moment.form, only));
  if (moment.form != Form::Number && given_ && reading_for(*given_) != only) {
    table.fail(column, cause, "Correct the date, or --dates");
  }
  if (const auto& other = convention.ruled_out_by[only]) {
    table.fail(column,
               fmt::format("{}, but {} ({}) only {}", cause, other->text, other->place,
                           name_of_reading(moment.form, 1 - only)),
               "Write them all one way");
  }
  if (!convention.ruled_out_by[1 - only]) convention.ruled_out_by[1 - only] = cell;
}

std::size_t Schedule::choose_reading(const Column& column, std::vector<std::string>& notices) const {
  const Form form = column.moments.front().form;
  const Convention& convention = form == Form::Number ? ranks_ : dates_;
  if (form != Form::Number && given_) return reading_for(*given_);
  if (convention.ruled_out_by[0]) return 1;
  const auto settled = [](const Moment& moment) { return moment.readings[0] == moment.readings[1]; };
  if (convention.ruled_out_by[1] || std::ranges::all_of(column.moments, settled)) return 0;

  const auto& [place, text] = convention.reads_both_ways.value();
  const std::string cause =
      fmt::format("{} reads both {} and {}", text, name_of_reading(form, 0), name_of_reading(form, 1));
  const std::string remedy = form == Form::Number ? "Write ranks with no thousands separator"
                                                  : "Say which with --dates day-first or --dates month-first";
  if (sorted_rows(column.moments, 0) != sorted_rows(column.moments, 1)) {
    throw InputError(
        {file_, place, fmt::format("{}, and the {} order depends on it", cause, column.name), remedy});
  }
  notices.push_back(
      fmt::format("{}: {}: {}; the {} order is the same either way.", file_, place, cause, column.name));
  return 0;
}

std::vector<int> Schedule::order(std::size_t column, std::vector<std::string>& notices) const {
  const Column& seen = columns_.at(column);
  const std::size_t reading = choose_reading(seen, notices);
  std::vector<int> rows = sorted_rows(seen.moments, reading);

  int ties = 0;
  std::string first_tie;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (seen.moments[rows[i - 1]].readings[reading] != seen.moments[rows[i]].readings[reading]) continue;
    if (ties++ == 0) first_tie = fmt::format("lines {} and {}", seen.lines[rows[i - 1]], seen.lines[rows[i]]);
  }
  if (ties > 0) {
    notices.push_back(fmt::format("{}: {} in {}, first on {}; ties keep the order of the file.", file_,
                                  counted(ties, "tie"), seen.name, first_tie));
  }
  if (std::ranges::any_of(seen.moments, &Moment::short_year)) {
    notices.push_back(
        fmt::format("{}: {} has years of two digits, which are taken to come last.", file_, seen.name));
  }
  return rows;
}

}  // namespace gridproof
