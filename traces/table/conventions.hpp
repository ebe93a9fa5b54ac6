// How one file writes its numbers and dates, as far as its cells show. What they leave open is never guessed.
#pragma once

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/table/moment.hpp"
#include "gridproof/traces/table/text_column.hpp"

namespace gridproof {

/// A cell of a column, which must outlive it.
struct CellAt {
  const TextColumn* column = nullptr;
  std::size_t row = 0;

  std::string_view text() const { return column->text(row); }
  /// Such as `"8:05" (line 4, column arrival)`.
  std::string described() const;
  [[noreturn]] void fail(std::string cause, std::string remedy) const {
    column->fail(row, std::move(cause), std::move(remedy));
  }
};

/// Throws InputError for a cell that is empty or is no moment.
Moment read_moment(CellAt cell);

/// Throws InputError unless the moments of two cells can be compared.
void require_same_form(CellAt cell, Moment::Form form, CellAt other, Moment::Form other_form);

/// Throws InputError for a value with more digits than a clock has.
Seconds seconds_at(CellAt cell, const Decimal& reading);

class Conventions {
 public:
  explicit Conventions(std::optional<DateOrder> dates) : given_(dates) {}

  /// Learns from a cell. Throws InputError if it contradicts another, or --dates.
  void weigh(CellAt cell, const Moment& moment);

  /// Which of `Moment::readings` holds for a form; nothing while some cell reads both ways.
  std::optional<std::size_t> reading(Moment::Form form) const;
  /// As `reading`, for times on a clock, where the value matters and not only the order. Throws InputError.
  std::size_t reading_for_clock(Moment::Form form) const;
  /// Why `reading` gives nothing.
  InputError::Parts doubt(Moment::Form form) const;

  bool has_shown_a_decimal_point() const { return numbers_.ruled_out_by[1].has_value(); }
  /// What was settled without the file saying so.
  void add_notices(std::vector<std::string>& notices) const;

 private:
  struct Evidence {
    std::array<std::optional<CellAt>, 2> ruled_out_by;
    std::optional<CellAt> reads_both_ways;
  };

  const Evidence& evidence(Moment::Form form) const {
    return form == Moment::Form::Number ? numbers_ : dates_;
  }
  void weigh_zone(CellAt cell, const Moment& moment);

  std::optional<DateOrder> given_;
  Evidence numbers_;
  Evidence dates_;
  bool comma_in_doubt_ = false;
  std::optional<CellAt> short_year_;
  std::optional<std::pair<CellAt, std::string>> first_zone_;
};

}  // namespace gridproof
