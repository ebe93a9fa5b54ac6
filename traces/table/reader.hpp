// The one reader of tables, which takes them as spreadsheets save them.
//
// The delimiter is a comma, a semicolon, a tab or a bar. The header is found under any title, in any letter
// case, with its columns in any order; other columns are ignored. Empty rows are skipped.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gridproof/traces/table/options.hpp"
#include "gridproof/traces/table/records.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof {

struct TableColumn {
  std::string_view name;  ///< in small letters
  bool required = true;
  /// If set, what this column's cells look like. A line above the header whose cells all pass is a row that
  /// is out of place, and not a title.
  bool (*looks_right)(std::string_view cell) = nullptr;
  /// How words in other people's names for it start, the likeliest first. They only lead to a suggestion.
  std::vector<std::string_view> hints = {};
  bool holds_times = false;  ///< so that its dates and its times may stand in two columns
};

/// Which cell of a row holds a column, and which has the time that is joined to its date.
struct ColumnPlace {
  std::size_t cell = 0;
  std::optional<std::size_t> joined = {};
};

/// Whether some line near the top of `text` is a header with every required column.
bool has_table_header(std::string_view text, const std::vector<TableColumn>& columns,
                      const TableOptions& options = {});

/// Goes through the rows once, without copying them. A `column` is a place in the list of columns given.
///
///     TableReader table(file, {{"step"}, {"load", false}});
///     while (table.next()) use(table.integer(0, 1, kMaxSteps), table.text(1));
class TableReader {
 public:
  /// `file` must outlive the reader. Throws InputError if there is no header, if it repeats a column, or if a
  /// row stands above it.
  TableReader(const TextFile& file, std::vector<TableColumn> columns, TableOptions options = {});
  TableReader(TextFile&&, std::vector<TableColumn>, TableOptions = {}) = delete;

  bool has(std::size_t column) const { return positions_[column].has_value(); }
  std::string_view name(std::size_t column) const { return columns_[column].name; }
  char delimiter() const { return records_.delimiter(); }
  const std::string& file_name() const { return file_.name; }
  /// The --column option that would read what seems to belong to `column` and is not read; or "".
  std::string guess(std::size_t column) const;
  /// Whether `column` was found under its own name, although the options give it another.
  bool ignores_name_given(std::size_t column) const;

  /// Moves to the next row that is not empty. Throws InputError for a row that is not well formed or is
  /// cut short.
  bool next();
  /// The line of the file on which this row starts.
  std::int64_t line() const { return records_.line(); }

  /// The cell without the `'` or `="..."` that guards text in a spreadsheet; empty if it or its column is
  /// absent. Valid until the next row.
  std::string_view text(std::size_t column) const;
  /// As `text`, but an empty cell throws.
  std::string_view required_text(std::size_t column) const;
  /// Whether the cell is `word`, which is in small letters, whatever the cell's case and padding.
  bool is_word(std::size_t column, std::string_view word) const;
  /// A whole number from `least` to `most`, such as 7 or 7.0; anything else throws.
  std::int64_t integer(std::size_t column, std::int64_t least, std::int64_t most) const;

  /// Such as "line 4, column load".
  std::string place(std::size_t column) const;
  /// Throws an InputError that names the file, this row's line and the column.
  [[noreturn]] void fail(std::size_t column, std::string cause, std::string remedy) const;
  /// The same for the row as a whole.
  [[noreturn]] void fail(std::string cause, std::string remedy) const;

 private:
  void refuse_rows_above_header() const;
  bool is_row(std::span<const std::string_view> cells) const;
  void refuse_cut_row();
  std::string_view cell_at(std::size_t position) const;
  void join_dates_and_times();

  const TextFile& file_;
  std::vector<TableColumn> columns_;
  TableOptions options_;
  Records records_;
  std::vector<std::string> header_;
  std::vector<std::optional<ColumnPlace>> positions_;
  std::vector<std::string> joined_;  // for each column, if any joins two cells
  bool ragged_ = false;              // some row has left out its last cells
};

}  // namespace gridproof
