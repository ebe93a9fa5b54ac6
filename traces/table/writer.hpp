// The one writer of CSV. What it writes as text stays text in a spreadsheet, and TableReader reads it back.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace gridproof {

///     CsvWriter csv({"step", "load"});
///     csv.integer(7).text("=1+1").end_row();
class CsvWriter {
 public:
  explicit CsvWriter(const std::vector<std::string_view>& header);

  /// Puts `'` before text that a spreadsheet would run as a formula, or that starts with `'`. Throws
  /// InputError for a NUL, which could not be read back.
  CsvWriter& text(std::string_view cell);
  CsvWriter& integer(std::int64_t cell);
  CsvWriter& decimal(double cell, int places);
  /// The row must have as many cells as the header.
  void end_row();

  /// The table so far: UTF-8, with commas and line feeds.
  const std::string& str() const& { return table_; }
  std::string str() && { return std::move(table_); }

 private:
  void start_cell();

  std::string table_;
  std::size_t width_;
  std::size_t cells_ = 0;
};

}  // namespace gridproof
