#include "gridproof/traces/table/header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gridproof/traces/table/guess.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

constexpr int kMostTitleLines = 100;
/// Also the most that the titles may take, so that a plan with long lines is soon known to be no table.
constexpr std::size_t kLongestHeader = std::size_t{1} << 18;
constexpr std::size_t kMostListed = 30;
constexpr std::string_view kDelimiters = ",;\t|";

/// A manifest and a log both have these fields, so a name that is given may be meant for the other table.
bool is_in_several_tables(std::string_view field) {
  return field == "load" || field == "row" || field == "col";
}

std::optional<std::size_t> find_cell(std::span<const std::string_view> cells, std::string_view name) {
  const auto found =
      std::ranges::find_if(cells, [&](std::string_view cell) { return is_column_name(cell, name); });
  return found == cells.end() ? std::nullopt : std::optional<std::size_t>(found - cells.begin());
}

std::optional<ColumnPlace> find_place(std::span<const std::string_view> cells, std::string_view name) {
  if (const auto whole = find_cell(cells, name)) return ColumnPlace{*whole};
  for (std::size_t plus = name.find('+'); plus != std::string_view::npos; plus = name.find('+', plus + 1)) {
    const auto first = find_cell(cells, name.substr(0, plus));
    const auto second = find_cell(cells, name.substr(plus + 1));
    if (first && second) return ColumnPlace{*first, second};
  }
  return std::nullopt;
}

struct Candidate {
  std::size_t offset = 0;
  char delimiter = ',';
  std::vector<std::string_view> missing;
  std::ptrdiff_t words = 0;  ///< cells that could be a column's name
};

std::vector<std::string_view> missing_from(std::span<const std::string_view> cells,
                                           const std::vector<TableColumn>& columns,
                                           const TableOptions& options) {
  std::vector<std::string_view> missing;
  for (const TableColumn& column : columns) {
    const std::vector<std::string_view> given = names_given(column, options);
    const bool needed = column.required || (!given.empty() && !is_in_several_tables(column.name));
    if (needed && !locate(cells, column, options))
      missing.push_back(given.empty() ? column.name : given.front());
  }
  return missing;
}

bool could_name_a_column(std::string_view cell) {
  return !cell.empty() && (cell.front() < '0' || cell.front() > '9');
}

/// The first line that lacks the fewest columns and then has the most words. Each line is tried afresh: a
/// title may hold a lone quote.
Candidate best_candidate(std::string_view text, const std::vector<TableColumn>& columns,
                         const TableOptions& options) {
  Candidate best{.missing = missing_from({}, columns, options)};
  std::size_t offset = 0;
  std::size_t passed = 0;
  for (int tried = 0; tried < kMostTitleLines && passed <= kLongestHeader && !best.missing.empty(); ++tried) {
    const std::size_t content = text.find_first_not_of(",;\t|\r\n ", offset);
    if (content == std::string_view::npos) break;
    offset = text.find_last_of("\r\n", content) + 1;
    for (const char delimiter : kDelimiters) {
      Records records(text.substr(offset, kLongestHeader), delimiter);
      if (records.next() != Records::Result::Record) continue;
      Candidate line{offset, delimiter, missing_from(records.fields(), columns, options),
                     std::ranges::count_if(records.fields(), could_name_a_column)};
      if (std::pair(line.missing.size(), -line.words) < std::pair(best.missing.size(), -best.words))
        best = std::move(line);
    }
    const std::size_t length =
        std::min(text.substr(content, kLongestHeader + 1).find_first_of("\r\n"), kLongestHeader + 1);
    offset = content + length;
    passed += length;
  }
  return best;
}

std::string listed(std::span<const std::string_view> names, std::string_view separator) {
  std::vector<std::string> shown;
  for (const std::string_view name : names) {
    if (!name.empty() && shown.size() <= kMostListed)
      shown.push_back(shown.size() < kMostListed ? in_quotes(name) : "...");
  }
  return fmt::format("{}", fmt::join(shown, separator));
}

}  // namespace

bool is_column_name(std::string_view cell, std::string_view name) {
  // NumPy and others write the header as a comment.
  const auto bare = [](std::string_view text) { return trimmed(text.substr(text.starts_with('#') ? 1 : 0)); };
  const auto plain = [](char c) {
    if (c == ' ' || c == '-' || c == '\n' || c == '\r') return '_';
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  };
  return bare(name).empty() ? !cell.empty() && cell == name
                            : std::ranges::equal(bare(cell), bare(name), {}, plain, plain);
}

std::vector<std::string_view> names_given(const TableColumn& column, const TableOptions& options) {
  std::vector<std::string_view> names;
  for (const std::string_view option : options.columns) {
    const std::size_t equals = option.find('=');
    if (is_column_name(option.substr(0, equals), column.name)) names.push_back(option.substr(equals + 1));
  }
  return names;
}

std::optional<ColumnPlace> locate(std::span<const std::string_view> cells, const TableColumn& column,
                                  const TableOptions& options) {
  std::vector<std::string_view> names = names_given(column, options);
  if (names.empty() || is_in_several_tables(column.name)) names.push_back(column.name);
  for (const std::string_view name : names) {
    if (const auto place = find_place(cells, name)) return place;
  }
  return std::nullopt;
}

std::optional<Records> find_header(std::string_view text, const std::vector<TableColumn>& columns,
                                   const TableOptions& options) {
  const Candidate best = best_candidate(text, columns, options);
  if (!best.missing.empty()) return std::nullopt;
  return Records(text.substr(best.offset), best.delimiter, line_at(text, best.offset));
}

bool has_table_header(std::string_view text, const std::vector<TableColumn>& columns,
                      const TableOptions& options) {
  return best_candidate(text, columns, options).missing.empty();
}

InputError missing_header(const TextFile& file, const std::vector<TableColumn>& columns,
                          const TableOptions& options) {
  std::vector<std::string_view> usual;
  for (const TableColumn& column : columns) {
    if (column.required) usual.push_back(column.name);
  }
  const std::string start = fmt::format("Start the table with a header that has {}", fmt::join(usual, ","));
  if (trimmed(file.text).empty()) return InputError({file.name, "", "the file is empty", start});
  const Candidate best = best_candidate(file.text, columns, options);
  if (best.missing == missing_from({}, columns, options) && best.words < 2) {
    return InputError({file.name, "", "no line is a table's header", start});
  }
  Records header(std::string_view(file.text).substr(best.offset), best.delimiter);
  header.next();
  std::vector<std::string> guesses = guess_options(header.fields(), columns, options);
  std::erase(guesses, "");
  return InputError({file.name, fmt::format("line {}", line_at(file.text, best.offset)),
                     fmt::format("the header has no column {}; it has {}", listed(best.missing, " or "),
                                 listed(header.fields(), ", ")),
                     guesses.empty()
                         ? "Say which column holds each with --column FIELD=NAME"
                         : fmt::format("If that is what they hold, add {}", fmt::join(guesses, " "))});
}

}  // namespace gridproof
