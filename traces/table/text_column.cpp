#include "gridproof/traces/table/text_column.hpp"

#include <fmt/core.h>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {

TextColumn::TextColumn(const TableReader& table, std::size_t column)
    : file_(table.file_name()), name_(table.name(column)), column_(column), delimiter_(table.delimiter()) {}

void TextColumn::add(const TableReader& table) {
  texts_ += trimmed(table.text(column_));
  starts_.push_back(texts_.size());
  lines_.push_back(table.line());
}

std::string TextColumn::place(std::size_t row) const {
  return fmt::format("line {}, column {}", line(row), name_);
}

void TextColumn::fail(std::size_t row, std::string cause, std::string remedy) const {
  throw InputError({file_, place(row), std::move(cause), std::move(remedy)});
}

}  // namespace gridproof
