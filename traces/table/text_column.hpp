// A column of a table, kept whole. What its cells mean, such as 03/04/2027, may be clear only from all of
// them.
#pragma once

#include "gridproof/traces/table/reader.hpp"

namespace gridproof {

class TextColumn {
 public:
  TextColumn(const TableReader& table, std::size_t column);

  /// Takes the cell of the table's current row.
  void add(const TableReader& table);

  std::size_t size() const { return lines_.size(); }
  /// Whether every cell is empty.
  bool is_blank() const { return texts_.empty(); }
  std::string_view text(std::size_t row) const {
    return std::string_view(texts_).substr(starts_[row], starts_[row + 1] - starts_[row]);
  }
  std::int64_t line(std::size_t row) const { return lines_[row]; }
  const std::string& file() const { return file_; }
  std::string_view name() const { return name_; }
  char delimiter() const { return delimiter_; }

  /// Such as "line 4, column arrival".
  std::string place(std::size_t row) const;
  [[noreturn]] void fail(std::size_t row, std::string cause, std::string remedy) const;

 private:
  std::string file_;
  std::string_view name_;
  std::size_t column_;
  char delimiter_;
  std::string texts_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::int64_t> lines_;
};

}  // namespace gridproof
