// The ground as plain data: what each cell is, and where the docks are.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gridproof/traces/types.hpp"

namespace gridproof {

/// Each value is the cell's letter in a floor's lines.
enum class Ground : char {
  Storage = '.',
  Blocked = '#',
  Aisle = '-',
  Inbound = 'I',
  Outbound = 'O',
  Dock = 'D',  ///< both inbound and outbound
};

inline constexpr std::string_view kGroundLetters = ".#-IOD";

/// Immutable, and cheap to copy.
class Floor {
 public:
  /// The paper's grid: `rows` lines of storage above one of docks. Its size in memory is `rows` + `cols`.
  static Floor grid(int rows, int cols);
  /// Throws InputError, with the row and column, for no cells, ragged lines, an unknown letter or a side past
  /// kMaxSide.
  static Floor from_lines(const std::vector<std::string>& lines);

  /// Of all cells, docks included.
  int rows() const { return rows_; }
  int cols() const { return cols_; }
  std::string_view line(int row) const { return {lines_[row], static_cast<std::size_t>(cols_)}; }

  bool contains(Cell cell) const {
    return cell.row >= 0 && cell.row < rows_ && cell.col >= 0 && cell.col < cols_;
  }
  /// Off the floor, all is blocked.
  Ground at(Cell cell) const {
    return contains(cell) ? static_cast<Ground>(lines_[cell.row][cell.col]) : Ground::Blocked;
  }
  bool is_open(Cell cell) const { return at(cell) != Ground::Blocked; }
  bool is_storage(Cell cell) const { return at(cell) == Ground::Storage; }
  bool is_inbound(Cell cell) const { return at(cell) == Ground::Inbound || at(cell) == Ground::Dock; }
  bool is_outbound(Cell cell) const { return at(cell) == Ground::Outbound || at(cell) == Ground::Dock; }

  /// In reading order.
  std::span<const Cell> inbound_docks() const { return data_->inbound; }
  std::span<const Cell> outbound_docks() const { return data_->outbound; }
  std::vector<Cell> storage_cells() const;
  std::vector<Cell> open_cells() const;
  int storage_count() const { return data_->storage_count; }
  int open_count() const { return data_->open_count; }

  /// Cells are numbered in reading order, blocked ones too.
  int cell_count() const { return rows_ * cols_; }
  int index(Cell cell) const { return cell.row * cols_ + cell.col; }
  Cell cell(int index) const { return {index / cols_, index % cols_}; }

  /// Whether it is `grid(rows() - 1, cols())`, however it was made.
  bool is_grid() const { return data_->is_grid; }
  friend bool operator==(const Floor& a, const Floor& b);

 private:
  struct Data {
    std::string letters;  ///< a line that repeats the one before is not stored again
    std::vector<const char*> lines;
    std::vector<Cell> inbound;
    std::vector<Cell> outbound;
    int storage_count = 0;
    int open_count = 0;
    bool is_grid = false;
  };

  explicit Floor(const std::vector<std::string_view>& lines);

  std::shared_ptr<const Data> data_;
  const char* const* lines_ = nullptr;
  int rows_ = 0;
  int cols_ = 0;
};

}  // namespace gridproof
