#include "gridproof/traces/table/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

bool starts_with_any(std::string_view text, std::string_view characters) {
  return !text.empty() && characters.find(text.front()) != std::string_view::npos;
}

/// Some spreadsheets trim a cell before they look for a formula.
bool needs_guard(std::string_view cell) {
  return starts_with_any(cell, "'\t\r") || starts_with_any(trimmed(cell), "=+-@");
}

/// A spreadsheet may split at any of the usual delimiters, whichever one was meant.
bool needs_quotes(std::string_view cell) {
  const auto special = [](unsigned char c) {
    return c < 0x20 || c == ',' || c == ';' || c == '"' || c == '|';
  };
  return std::ranges::any_of(cell, special) || trimmed(cell).size() != cell.size();
}

}  // namespace

CsvWriter::CsvWriter(const std::vector<std::string_view>& header) : width_(header.size()) {
  for (const std::string_view name : header) text(name);
  end_row();
}

void CsvWriter::start_cell() {
  if (cells_++ > 0) table_ += ',';
}

CsvWriter& CsvWriter::text(std::string_view cell) {
  if (cell.find('\0') != std::string_view::npos) {
    throw InputError({.cause = in_quotes(cell) + " holds a NUL character, which no table can carry",
                      .remedy = "Rename it, or write JSON"});
  }
  start_cell();
  const bool quoted = needs_quotes(cell);
  if (quoted) table_ += '"';
  if (needs_guard(cell)) table_ += '\'';
  for (const char c : cell) table_.append(c == '"' ? 2 : 1, c);
  if (quoted) table_ += '"';
  return *this;
}

CsvWriter& CsvWriter::integer(std::int64_t cell) {
  start_cell();
  table_ += std::to_string(cell);
  return *this;
}

CsvWriter& CsvWriter::decimal(double cell, int places) {
  start_cell();
  table_ += fmt::format("{:.{}f}", cell, places);
  return *this;
}

void CsvWriter::end_row() {
  assert(cells_ == width_);
  cells_ = 0;
  table_ += '\n';
}

}  // namespace gridproof
