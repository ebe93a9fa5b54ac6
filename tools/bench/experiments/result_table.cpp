#include "gridproof/bench/result_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gridproof/traces/table/writer.hpp"

namespace gridproof::bench {

std::string ResultTable::csv() const {
  CsvWriter writer({header.begin(), header.end()});
  for (const auto& row : rows) {
    for (const std::string& cell : row) writer.text(cell);
    writer.end_row();
  }
  return std::move(writer).str();
}

std::string ResultTable::markdown() const {
  std::vector<std::size_t> widths;
  std::vector<std::string> rule;
  for (std::size_t col = 0; col < header.size(); ++col) {
    std::size_t width = std::max<std::size_t>(3, header[col].size());
    for (const auto& row : rows) width = std::max(width, row[col].size());
    widths.push_back(width);
    rule.emplace_back(width, '-');
  }
  std::string text;
  const auto add = [&](const std::vector<std::string>& cells) {
    for (std::size_t col = 0; col < cells.size(); ++col)
      text += fmt::format("| {:<{}} ", cells[col], widths[col]);
    text += "|\n";
  };
  add(header);
  add(rule);
  for (const auto& row : rows) add(row);
  return text;
}

std::string fixed(double value, int places) {
  return std::isfinite(value) ? fmt::format("{:.{}f}", value, places) : "";
}

}  // namespace gridproof::bench
