// MovingAI maps, and EECBS's short form of them.
#include <fmt/core.h>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/plans/scanner.hpp"
#include "gridproof/traces/plans/yaml.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

constexpr std::string_view kFree = ".GSE";
constexpr std::string_view kBlocked = "@TOW";

/// EECBS's header: `rows,cols`.
void read_short_header(Scanner& text, Map& map) {
  map.rows = text.integer("the number of rows", 1, kMaxSide);
  text.expect(",");
  map.cols = text.integer("the number of columns", 1, kMaxSide);
  text.expect_end();
}

void read_map_header(Scanner& text, Map& map) {
  constexpr const char* kShape =
      "A MovingAI map starts with the lines `type octile`, `height H`, `width W` and `map`";
  while (text.next_line()) {
    if (text.at_digit() && map.rows + map.cols == 0) return read_short_header(text, map);
    const std::string key = lower_case(text.word());
    if (key == "type") continue;
    if (key == "height" && map.rows == 0) {
      map.rows = text.integer("the height", 1, kMaxSide);
    } else if (key == "width" && map.cols == 0) {
      map.cols = text.integer("the width", 1, kMaxSide);
    } else if (key == "map" && map.rows > 0 && map.cols > 0 && text.at_end()) {
      return;
    } else {
      text.fail("this is not the next line of a map's header", kShape);
    }
    text.expect_end();
  }
  text.fail("the file ends before the map starts", kShape);
}

void read_map_row(Scanner& text, MapFile& map) {
  const std::string_view row = text.rest();
  for (std::size_t col = 0; col < row.size(); ++col) {
    const bool blocked = kBlocked.find(row[col]) != std::string_view::npos;
    if (!blocked && kFree.find(row[col]) == std::string_view::npos) {
      text.accept(row.substr(0, col));
      text.fail(fmt::format("unknown terrain {}", in_quotes(row.substr(col, 1))),
                "Use . G S or E for a free cell, and @ T O or W for an obstacle");
    }
    map.blocked.push_back(blocked);
    map.water.push_back(row[col] == 'W');
  }
  if (std::ssize(row) != map.cols) {
    text.fail(fmt::format("the row has {}, but the width is {}", counted(std::ssize(row), "cell"), map.cols),
              "Check that the file is whole, and that height and width are not swapped");
  }
}

}  // namespace

MapFile read_map(const TextFile& file) {
  if (json::looks_like_json(file.text) || yaml::has_key(file.text, "map")) return plans::read_problem(file);
  Scanner text(file);
  MapFile map;
  map.name = file.name;
  read_map_header(text, map);
  for (int row = 0; row < map.rows; ++row) {
    if (!text.next_line()) {
      text.fail(fmt::format("the map ends after {} of its {}", row, counted(map.rows, "row")),
                "Check that the file is not cut short");
    }
    read_map_row(text, map);
  }
  if (text.next_line()) {
    text.fail(fmt::format("the map has more rows than its height of {}", map.rows), "Correct the height");
  }
  return map;
}

std::string to_text(const Map& map) {
  std::string text = fmt::format("type octile\nheight {}\nwidth {}\nmap\n", map.rows, map.cols);
  for (std::size_t cell = 0; cell < map.blocked.size(); ++cell) {
    text += map.blocked[cell] ? '@' : '.';
    if ((cell + 1) % map.cols == 0) text += '\n';
  }
  return text;
}

}  // namespace gridproof
