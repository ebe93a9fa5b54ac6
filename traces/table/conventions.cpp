#include "gridproof/traces/table/conventions.hpp"

#include <fmt/core.h>

#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

using Form = Moment::Form;

std::string_view name_of(Form form) {
  switch (form) {
    case Form::Number: return "a number";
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

}  // namespace

std::string CellAt::described() const {
  return fmt::format("{} ({})", in_quotes(text()), column->place(row));
}

Moment read_moment(CellAt cell) {
  const std::string_view text = cell.text();
  if (text.empty()) cell.fail("the value is missing", "Fill it in, or remove the row");
  auto moment = parse_number(text);
  if (!moment) moment = parse_date_time(text);
  if (!moment) {
    cell.fail(fmt::format("{} is not a number, a date or a time", in_quotes(text)),
              "Write a number, or a date with its year such as 2027-03-04 08:30, and any zone as +01:00");
  }
  if (!moment->readings[0] && !moment->readings[1]) {
    cell.fail(fmt::format("the date {} is not in the calendar", in_quotes(text)), "Correct it");
  }
  return std::move(*moment);
}

void require_same_form(CellAt cell, Form form, CellAt other, Form other_form) {
  if (form == other_form) return;
  cell.fail(fmt::format("{} is {}, but {} is {}", in_quotes(cell.text()), name_of(form), other.described(),
                        name_of(other_form)),
            "Write them all in one form");
}

Seconds seconds_at(CellAt cell, const Decimal& reading) {
  if (const auto seconds = seconds_of(reading)) return *seconds;
  cell.fail(
      fmt::format("{} has too many digits for seconds", in_quotes(cell.text())),
      fmt::format("Give seconds, not a smaller unit, with at most {} digits before the point and {} after it",
                  Seconds::kWholeDigits, Seconds::kPlaces));
}

void Conventions::weigh_zone(CellAt cell, const Moment& moment) {
  if (moment.form == Form::Number || moment.lasts > 0) return;
  if (!first_zone_) first_zone_.emplace(cell, moment.zone_name);
  if (moment.zone_name == first_zone_->second) return;
  cell.fail(fmt::format("{} and {} are in different zones, and the names do not tell how far apart",
                        in_quotes(cell.text()), first_zone_->first.described()),
            "Write each zone as an offset, such as -06:00");
}

void Conventions::weigh(CellAt cell, const Moment& moment) {
  weigh_zone(cell, moment);
  if (moment.short_year && !short_year_) short_year_ = cell;
  if (moment.readings[0] == moment.readings[1]) return;
  const bool is_number = moment.form == Form::Number;
  Evidence& seen = is_number ? numbers_ : dates_;
  if (moment.readings[0] && moment.readings[1]) {
    if (!seen.reads_both_ways) seen.reads_both_ways = cell;
    comma_in_doubt_ |=
        is_number && (cell.column->delimiter() == ';' || cell.text().find(',') != std::string_view::npos);
    return;
  }
  const std::size_t only = moment.readings[0] ? 0 : 1;
  const auto cause = [&] {
    return fmt::format("{} reads only {}", in_quotes(cell.text()), name_of_reading(moment.form, only));
  };
  if (!is_number && given_ && reading_for(*given_) != only)
    cell.fail(cause(), "Correct the date, or --dates");
  if (const auto& other = seen.ruled_out_by[only]) {
    cell.fail(fmt::format("{}, but {} only {}", cause(), other->described(),
                          name_of_reading(moment.form, 1 - only)),
              "Write them all one way");
  }
  if (!seen.ruled_out_by[1 - only]) seen.ruled_out_by[1 - only] = cell;
}

std::optional<std::size_t> Conventions::reading(Form form) const {
  const Evidence& seen = evidence(form);
  if (form != Form::Number && given_) return reading_for(*given_);
  if (seen.ruled_out_by[0]) return 1;
  if (seen.ruled_out_by[1] || !seen.reads_both_ways) return 0;
  return std::nullopt;
}

std::size_t Conventions::reading_for_clock(Form form) const {
  if (const auto settled = reading(form)) return *settled;
  // Programs log 1.250 all the time. Those who write thousands so also separate their cells with semicolons.
  if (form == Form::Number && !comma_in_doubt_) return 0;
  throw InputError(doubt(form));
}

InputError::Parts Conventions::doubt(Form form) const {
  const CellAt cell = evidence(form).reads_both_ways.value();
  return {cell.column->file(), cell.column->place(cell.row),
          fmt::format("{} reads both {} and {}", in_quotes(cell.text()), name_of_reading(form, 0),
                      name_of_reading(form, 1)),
          form == Form::Number
              ? "Write numbers with no thousands separator, and one with other than three decimals"
              : "Say which with --dates day-first or --dates month-first"};
}

void Conventions::add_notices(std::vector<std::string>& notices) const {
  if (!short_year_) return;
  notices.push_back(fmt::format("{}: years of two digits, as in {}, are taken to come last.",
                                short_year_->column->file(), short_year_->described()));
}

}  // namespace gridproof
