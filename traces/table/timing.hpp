// One of a manifest's columns of ranks or times.
#pragma once

#include "gridproof/traces/table/conventions.hpp"

namespace gridproof {

/// What a manifest's plain numbers are.
enum class Numbers : std::uint8_t { Ranks, Seconds };

struct TimeColumn {
  const TextColumn* cells = nullptr;
  std::vector<std::optional<Moment>> moments = {};  ///< for each row; nothing for an empty cell
  std::vector<int> filled = {};                     ///< the rows that have one
  Moment::Form form = Moment::Form::Number;         ///< of them all
  std::size_t reading = 0;

  CellAt cell(int row) const { return {cells, static_cast<std::size_t>(row)}; }
  const Decimal& value(int row) const { return *moments[row]->readings[reading]; }
  /// The filled rows from the earliest; ties keep the order of the file.
  std::vector<int> sorted(std::size_t by_reading) const;
};

/// Reads every cell, and leaves `reading` for the caller to settle. Dates that are written as numbers, such
/// as 30032027, are read as dates; if they cannot be, or if times seem to cross midnight, an error or a
/// notice says so.
TimeColumn read_timing(const TextColumn& cells, Numbers numbers, std::optional<DateOrder> dates,
                       std::vector<std::string>& notices);

}  // namespace gridproof
