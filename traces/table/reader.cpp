#include "gridproof/traces/table/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/table/guess.hpp"
#include "gridproof/traces/table/header.hpp"
#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

Records from_header_on(const TextFile& file, const std::vector<TableColumn>& columns,
                       const TableOptions& options) {
  auto records = find_header(file.text, columns, options);
  if (!records) throw missing_header(file, columns, options);
  return std::move(*records);
}

bool all_empty(std::span<const std::string_view> cells) {
  return std::ranges::all_of(cells, &std::string_view::empty);
}

/// Whether `number`, such as "1.000" or "12,500", reads both as a fraction and as grouped thousands.
bool may_group_thousands(std::string_view number) {
  if (number.starts_with('-') || number.starts_with('+')) number.remove_prefix(1);
  if (number.size() < 5 || number.size() > 7 || number.front() == '0') return false;
  const std::size_t mark = number.size() - 4;
  const auto digits = [](std::string_view part) { return part.find_first_not_of("0123456789") == part.npos; };
  return (number[mark] == '.' || number[mark] == ',') && digits(number.substr(0, mark)) &&
         digits(number.substr(mark + 1));
}

}  // namespace

TableReader::TableReader(const TextFile& file, std::vector<TableColumn> columns, TableOptions options)
    : file_(file),
      columns_(std::move(columns)),
      options_(std::move(options)),
      records_(from_header_on(file, columns_, options_)) {
  records_.next();
  header_.assign(records_.fields().begin(), records_.fields().end());
  for (const TableColumn& column : columns_) {
    const auto& place = positions_.emplace_back(locate(records_.fields(), column, options_));
    if (!place) continue;
    if (place->joined) joined_.resize(columns_.size());
    for (const std::size_t cell : {place->cell, place->joined.value_or(place->cell)}) {
      const auto same = [&](std::string_view other) { return is_column_name(other, header_[cell]); };
      if (std::ranges::count_if(header_, same) > 1) {
        fail(fmt::format("two columns are named {}", in_quotes(header_[cell])), "Rename or remove one");
      }
    }
  }
  refuse_rows_above_header();
}

std::string TableReader::guess(std::size_t column) const {
  return guess_options(std::vector<std::string_view>(header_.begin(), header_.end()), columns_,
                       options_)[column];
}

bool TableReader::ignores_name_given(std::size_t column) const {
  const std::vector<std::string_view> given = names_given(columns_[column], options_);
  if (given.empty() || !has(column) || positions_[column]->joined) return false;
  return std::ranges::none_of(
      given, [&](std::string_view name) { return is_column_name(header_[positions_[column]->cell], name); });
}

bool TableReader::is_row(std::span<const std::string_view> cells) const {
  bool tested = false;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const auto& position = positions_[column];
    if (columns_[column].looks_right == nullptr || !position) continue;
    if (position->cell >= cells.size() || !columns_[column].looks_right(cells[position->cell])) return false;
    tested = true;
  }
  return tested;
}

// Sorting a sheet with its header puts rows there. To skip them as a title would be to read part of the file.
void TableReader::refuse_rows_above_header() const {
  std::string_view rest = file_.text;
  for (std::int64_t above = 1; above < line(); ++above) {
    const std::size_t end = rest.find_first_of("\r\n");
    Records title(rest.substr(0, end), delimiter());
    if (title.next() == Records::Result::Record && is_row(title.fields())) {
      throw InputError({file_.name, fmt::format("line {}", above),
                        fmt::format("this looks like a row, but the header is below it, on line {}", line()),
                        "Move the header above every row, or remove this line if it is a title"});
    }
    rest.remove_prefix(end + (rest.substr(end).starts_with("\r\n") ? 2 : 1));
  }
}

// Some writers leave out empty last cells, but then they do so on other rows too, or end the line.
void TableReader::refuse_cut_row() {
  const std::size_t cells = records_.fields().size();
  if (cells >= header_.size()) return;
  if (records_.unterminated() && !ragged_) {
    fail(fmt::format("the file stops after {} of the row's {} cells", cells, header_.size()),
         "Check that it is not cut short; if it is whole, end its last line");
  }
  ragged_ = true;
}

bool TableReader::next() {
  constexpr const char* kHowToQuote = "Put the whole cell in quotes, and double each quote inside it";
  while (true) {
    switch (records_.next()) {
      case Records::Result::End: return false;
      case Records::Result::UnclosedQuote: fail("a quote is never closed", kHowToQuote);
      case Records::Result::TextAfterQuote: fail("a cell goes on after its closing quote", kHowToQuote);
      case Records::Result::Record: break;
    }
    const auto cells = records_.fields();
    // The header comes again where files were joined end to end.
    if (all_empty(cells) || std::ranges::equal(cells, header_)) continue;
    if (cells.size() > header_.size() && !all_empty(cells.subspan(header_.size()))) {
      fail(fmt::format("the row has {} cells, but the header has {}", cells.size(), header_.size()),
           fmt::format("Put quotes around a cell that holds {}", in_quotes(std::string(1, delimiter()))));
    }
    refuse_cut_row();
    join_dates_and_times();
    return true;
  }
}

void TableReader::join_dates_and_times() {
  for (std::size_t column = 0; column < joined_.size(); ++column) {
    const auto& place = positions_[column];
    if (!place || !place->joined) continue;
    std::string_view date = trimmed(cell_at(place->cell));
    const std::string_view time = trimmed(cell_at(*place->joined));
    // A database gives even a date a time.
    for (const std::string_view midnight : {" 00:00:00", "T00:00:00", " 00:00:00.000", " 00:00"}) {
      if (!time.empty() && date.ends_with(midnight)) date.remove_suffix(midnight.size());
    }
    joined_[column] = trimmed(fmt::format("{} {}", date, time));
  }
}

std::string_view TableReader::cell_at(std::size_t position) const {
  return position < records_.fields().size() ? unguarded(records_.fields()[position]) : std::string_view();
}

std::string_view TableReader::text(std::size_t column) const {
  const auto& place = positions_[column];
  if (!place) return {};
  return place->joined ? joined_[column] : cell_at(place->cell);
}

std::string_view TableReader::required_text(std::size_t column) const {
  const std::string_view cell = text(column);
  if (cell.empty()) fail(column, "the value is missing", "Fill it in, or remove the row");
  return cell;
}

bool TableReader::is_word(std::size_t column, std::string_view word) const {
  return std::ranges::equal(trimmed(text(column)), word, [](char found, char wanted) {
    return found == wanted || (found >= 'A' && found <= 'Z' && found - 'A' + 'a' == wanted);
  });
}

std::int64_t TableReader::integer(std::size_t column, std::int64_t least, std::int64_t most) const {
  const std::string_view cell = trimmed(required_text(column));
  if (may_group_thousands(cell)) {
    fail(column, fmt::format("{} may have a decimal mark or a thousands separator", in_quotes(cell)),
         "Write the number with neither");
  }
  auto number = whole_number(cell);
  if (!number) number = whole_number(cell, ',');
  if (number && *number >= least && *number <= most) return *number;

  const std::string remedy = fmt::format("Give a whole number from {} to {}", least, most);
  if (!number) fail(column, fmt::format("{} is not a whole number", in_quotes(cell)), remedy);
  if (*number < least) fail(column, fmt::format("{} is less than {}", in_quotes(cell), least), remedy);
  fail(column, fmt::format("{} is past the limit of {}", in_quotes(cell), most), remedy);
}

std::string TableReader::place(std::size_t column) const {
  return fmt::format("line {}, column {}", line(), name(column));
}

void TableReader::fail(std::size_t column, std::string cause, std::string remedy) const {
  throw InputError({file_.name, place(column), std::move(cause), std::move(remedy)});
}

void TableReader::fail(std::string cause, std::string remedy) const {
  throw InputError({file_.name, fmt::format("line {}", line()), std::move(cause), std::move(remedy)});
}

}  // namespace gridproof
