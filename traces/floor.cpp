#include "gridproof/traces/floor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof {
namespace {

bool is_all(std::string_view line, Ground ground) {
  return line.find_first_not_of(static_cast<char>(ground)) == std::string_view::npos;
}

template <class Test>
std::vector<Cell> cells_where(const Floor& floor, Test test) {
  std::vector<Cell> cells;
  for (int row = 0; row < floor.rows(); ++row) {
    for (int col = 0; col < floor.cols(); ++col) {
      if (test(Cell{row, col})) cells.push_back({row, col});
    }
  }
  return cells;
}

void require_floor_line(const std::string& line, std::size_t row, std::size_t cols) {
  if (const auto col = line.find_first_not_of(kGroundLetters); col != std::string::npos) {
    const bool shows = line[col] >= ' ' && line[col] <= '~';
    throw InputError(
        {.place = fmt::format("row {}, column {}", row, col),
         .cause = (shows ? fmt::format("\"{}\"", line[col]) : "this character") + " is no kind of cell",
         .remedy = "Write . for storage, # for blocked, - for an aisle, and I, O or D for a dock"});
  }
  if (line.size() != cols) {
    throw InputError({.place = fmt::format("row {}, column {}", row, std::min(line.size(), cols)),
                      .cause = fmt::format("the floor is ragged: this row has {} cells, and row 0 has {}",
                                           line.size(), cols),
                      .remedy = "Fill short rows with # where the building ends"});
  }
}

}  // namespace

Floor::Floor(const std::vector<std::string_view>& lines)
    : rows_(static_cast<int>(lines.size())), cols_(static_cast<int>(lines.front().size())) {
  auto data = std::make_shared<Data>();
  std::vector<std::size_t> starts;
  starts.reserve(rows_);
  data->lines.reserve(rows_);
  int storage = 0;
  int open = 0;
  bool has_docks = false;
  for (int row = 0; row < rows_; ++row) {
    const std::string_view line = lines[row];
    if (row == 0 || (line.data() != lines[row - 1].data() && line != lines[row - 1])) {
      data->letters += line;
      storage = static_cast<int>(std::ranges::count(line, '.'));
      open = cols_ - static_cast<int>(std::ranges::count(line, '#'));
      has_docks = line.find_first_of("IOD") != std::string_view::npos;
    }
    starts.push_back(data->letters.size() - cols_);
    data->storage_count += storage;
    data->open_count += open;
    if (has_docks && data->inbound.empty()) data->inbound.reserve(cols_);
    if (has_docks && data->outbound.empty()) data->outbound.reserve(cols_);
    for (int col = 0; has_docks && col < cols_; ++col) {
      if (line[col] == 'I' || line[col] == 'D') data->inbound.push_back({row, col});
      if (line[col] == 'O' || line[col] == 'D') data->outbound.push_back({row, col});
    }
  }
  for (const std::size_t start : starts) data->lines.push_back(data->letters.data() + start);
  data->is_grid =
      rows_ > 1 && data->storage_count == (rows_ - 1) * cols_ && is_all(lines.back(), Ground::Dock);
  lines_ = data->lines.data();
  data_ = std::move(data);
}

Floor Floor::grid(int rows, int cols) {
  const std::string storage(std::max(cols, 0), static_cast<char>(Ground::Storage));
  const std::string docks(storage.size(), static_cast<char>(Ground::Dock));
  std::vector<std::string_view> lines(std::max(rows, 0) + 1, storage);
  lines.back() = docks;
  return Floor(lines);
}

Floor Floor::from_lines(const std::vector<std::string>& lines) {
  if (lines.empty() || lines.front().empty()) {
    throw InputError({.place = "row 0, column 0",
                      .cause = "the floor has no cells",
                      .remedy = "Give a line for each row, with a letter for each cell"});
  }
  for (std::size_t row = 0; row < lines.size(); ++row)
    require_floor_line(lines[row], row, lines.front().size());
  Floor floor(std::vector<std::string_view>(lines.begin(), lines.end()));
  // The limit on the paper's grid counts its rows of storage.
  if (floor.rows() - (floor.is_grid() ? 1 : 0) > kMaxSide || floor.cols() > kMaxSide) {
    throw InputError({.cause = fmt::format("the floor is {} x {}, past the limit of {} rows or columns",
                                           floor.rows(), floor.cols(), kMaxSide),
                      .remedy = "Split the site"});
  }
  return floor;
}

std::vector<Cell> Floor::storage_cells() const {
  return cells_where(*this, [&](Cell cell) { return is_storage(cell); });
}

std::vector<Cell> Floor::open_cells() const {
  return cells_where(*this, [&](Cell cell) { return is_open(cell); });
}

bool operator==(const Floor& a, const Floor& b) {
  if (a.rows_ != b.rows_ || a.cols_ != b.cols_) return false;
  if (a.is_grid() || b.is_grid()) return a.is_grid() == b.is_grid();
  for (int row = 0; row < a.rows_; ++row) {
    if (a.line(row) != b.line(row)) return false;
  }
  return true;
}

}  // namespace gridproof
