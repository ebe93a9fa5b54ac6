#include "gridproof/traces/table/floor_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/table/records.hpp"
#include "gridproof/traces/table/sheets.hpp"
#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/text/utf8.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

/// Room for the largest floor with its margins, so that a file of another kind is not cut up whole.
constexpr std::size_t kMostDrawnLines = 2 * kMaxSide;
constexpr std::size_t kLongestDrawnLine = 32 * kMaxSide;
constexpr const char* kKindsOfCell =
    "Write . for storage, # for blocked, - for an aisle, and I, O or D for a dock";

/// A line that is not empty, from its first filled cell to its last.
struct DrawnLine {
  std::int64_t number = 0;
  std::size_t margin = 0;
  std::vector<std::string> cells = {};
};

std::optional<char> letter_in(std::string_view cell) {
  if (cell.size() != 1) return std::nullopt;
  const char letter = cell[0] >= 'a' && cell[0] <= 'z' ? static_cast<char>(cell[0] - 'a' + 'A') : cell[0];
  return kGroundLetters.find(letter) != std::string_view::npos ? std::optional(letter) : std::nullopt;
}

/// A character a cell, with a space after each or after none.
std::vector<std::string> characters_of(std::string_view text) {
  std::vector<std::string> cells;
  while (const auto character = first_character(text)) {
    cells.emplace_back(text.substr(0, character->bytes));
    text.remove_prefix(character->bytes);
  }
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if ((cells[i] == " ") != (i % 2 == 1)) return cells;
  }
  std::erase(cells, " ");
  return cells;
}

DrawnLine cut_up(std::string_view text, char delimiter, std::int64_t number) {
  DrawnLine line{number};
  Records records(text, delimiter);
  if (records.next() != Records::Result::Record) return {number, 0, {std::string(text)}};
  for (const std::string_view field : records.fields()) {
    if (field.empty() && line.cells.empty()) {
      ++line.margin;
    } else {
      line.cells.emplace_back(trimmed(unguarded(field)));
    }
  }
  while (!line.cells.empty() && line.cells.back().empty()) line.cells.pop_back();
  if (line.margin == 0 && records.fields().size() == 1 && !line.cells.empty())
    line.margin = text.find_first_not_of(" \t");
  return line;
}

std::vector<DrawnLine> lines_with(std::string_view text, char delimiter) {
  std::vector<DrawnLine> lines;
  for (std::int64_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    if (line.size() > kLongestDrawnLine || lines.size() > kMostDrawnLines) {
      throw InputError({"", fmt::format("line {}", number),
                        fmt::format("the floor is past the limit of {} rows or columns", kMaxSide),
                        "Split the site"});
    }
    if (DrawnLine drawn = line.empty() ? DrawnLine{} : cut_up(line, delimiter, number); !drawn.cells.empty())
      lines.push_back(std::move(drawn));
    text.remove_prefix(
        std::min(text.size(), line.size() + (text.substr(line.size()).starts_with("\r\n") ? 2 : 1)));
  }
  return lines;
}

/// The one that most often stands beside a cell's letter: a title may have others.
char delimiter_of(std::string_view text) {
  const auto uses = [&](char delimiter) {
    std::int64_t count = 0;
    for (std::size_t at = text.find(delimiter, 1); at != std::string_view::npos;
         at = text.find(delimiter, at + 1)) {
      count += letter_in(text.substr(at - 1, 1)) || text[at - 1] == '"' || text[at - 1] == delimiter ? 2 : 1;
    }
    return count;
  };
  return std::ranges::max({',', ';', '\t', '|'}, {}, uses);
}

/// Words have several characters that no floor has. A row with a slip in it has one or two.
bool is_words(const DrawnLine& line) {
  constexpr std::size_t kFewest = 3;
  std::set<char> others;
  for (const std::string& cell : line.cells) {
    for (const char c : cell) {
      if (c != ' ' && !letter_in({&c, 1})) others.insert((c & 0x80) != 0 ? '\x80' : c);
    }
  }
  return others.size() >= kFewest;
}

bool is_label(const std::string& cell) { return whole_number(cell).has_value(); }

/// Numbers, or the letters A, B, C and on.
bool is_ruler(const DrawnLine& line) {
  const std::vector<std::string>& cells = line.cells;
  if (cells.size() > 1 && cells[0] == "A" && cells[1] == "B") return true;
  return cells.size() > 1 &&
         std::all_of(cells.begin() + (letter_in(cells[0]) ? 0 : 1), cells.end(), is_label) &&
         whole_number(cells.back()) != whole_number(cells[cells.size() - 2]);
}

void drop_numbering(std::vector<DrawnLine>& lines) {
  const auto ruler =
      std::ranges::find_if(lines, [](const DrawnLine& line) { return is_ruler(line) || !is_words(line); });
  if (ruler != lines.end() && is_ruler(*ruler)) lines.erase(ruler);

  const auto is_numbered = [](const DrawnLine& line) {
    return line.cells.size() > 1 && is_label(line.cells[0]);
  };
  const auto may_be_row = [](const DrawnLine& line) { return is_label(line.cells[0]) || !is_words(line); };
  if (2 * std::ranges::count_if(lines, is_numbered) <= std::ranges::count_if(lines, may_be_row)) return;
  for (DrawnLine& line : lines) {
    if (is_numbered(line)) line.cells.erase(line.cells.begin());
  }
}

/// Words to the right of an empty column, such as a key.
bool drop_side_note(DrawnLine& line) {
  const auto note = std::find(line.cells.rbegin(), line.cells.rend(), "").base();
  if (note == line.cells.begin() || !is_words({.cells = {note, line.cells.end()}})) return false;
  line.cells.erase(note, line.cells.end());
  while (line.cells.size() > 1 && line.cells.back().empty()) line.cells.pop_back();
  return true;
}

/// Takes away what stands round the drawing, and cuts lines of text into cells.
std::vector<DrawnLine> drawing_in(std::string_view text, std::set<std::int64_t>& passed_over) {
  std::vector<DrawnLine> lines = lines_with(text, delimiter_of(text));
  if (lines.empty()) throw InputError({"", "", "the file is empty", "Draw the floor, a line for each row"});
  for (DrawnLine& line : lines) {
    if (drop_side_note(line)) passed_over.insert(line.number);
  }
  drop_numbering(lines);
  if (lines.empty()) throw InputError({"", "", "no line is a row of a floor", kKindsOfCell});
  const auto sure = std::ranges::find_if_not(lines, is_words);
  if (sure == lines.end()) return lines;
  if (sure->cells.size() == 1) {
    for (DrawnLine& line : lines) {
      if (line.cells.size() == 1 && !line.cells.front().empty())
        line.cells = characters_of(line.cells.front());
    }
  }
  // A line as wide as the drawing, with a cell of a floor in it, is more likely a faulty row than a title.
  const auto is_row = [width = sure->cells.size()](const DrawnLine& line) {
    const auto known = std::ranges::count_if(
        line.cells, [](const std::string& cell) { return letter_in(cell).has_value(); });
    return !is_words(line) ||
           (line.cells.size() >= width && 2 * known >= std::ssize(line.cells) && known > 1);
  };
  const auto first = std::ranges::find_if(lines, is_row);
  const auto end = std::find_if(lines.rbegin(), lines.rend(), is_row).base();
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (line < first || line >= end) passed_over.insert(line->number);
  }
  return {std::make_move_iterator(first), std::make_move_iterator(end)};
}

Floor floor_from(const std::vector<DrawnLine>& drawing) {
  const std::size_t margin = std::ranges::min_element(drawing, {}, &DrawnLine::margin)->margin;
  std::vector<std::string> rows;
  for (const DrawnLine& line : drawing) {
    std::string row;
    const auto refuse = [&](std::string cause, std::string remedy) {
      throw InputError({"", fmt::format("line {}, row {}, column {}", line.number, rows.size(), row.size()),
                        std::move(cause), std::move(remedy)});
    };
    constexpr const char* kFillGaps = "Write # wherever there is no floor";
    if (!rows.empty() && line.number != (&line - 1)->number + 1)
      refuse("there is an empty line above this row", "Remove it, or fill it with #");
    if (line.margin != margin) refuse("the cell is empty", kFillGaps);
    for (const std::string& cell : line.cells) {
      if (trimmed(cell).empty()) refuse("the cell is empty", kFillGaps);
      const auto letter = letter_in(cell);
      if (!letter) refuse(in_quotes(cell) + " is no kind of cell", kKindsOfCell);
      row += *letter;
    }
    rows.push_back(std::move(row));
  }
  return Floor::from_lines(rows);
}

bool holds_a_floor(std::string_view text) try {
  std::set<std::int64_t> passed_over;
  floor_from(drawing_in(text, passed_over));
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace

Floor read_floor(TextFile file, const TableOptions& options, std::vector<std::string>& notices) {
  const TextFile sheet = choose_sheet(std::move(file), options, holds_a_floor, notices);
  try {
    std::set<std::int64_t> passed_over;
    Floor floor = floor_from(drawing_in(sheet.text, passed_over));
    if (!passed_over.empty()) {
      notices.push_back(fmt::format(
          "{}: the words on {}, first on line {}, are not taken as part of the floor, which is {} x {}.",
          sheet.name, counted(std::ssize(passed_over), "line"), *passed_over.begin(), floor.rows(),
          floor.cols()));
    }
    return floor;
  } catch (const InputError& error) {
    throw error.in_file(sheet.name);
  }
}

}  // namespace gridproof
