// Where the loads will rest once every queued path has been driven.
#pragma once

#include <optional>

#include "gridproof/core/geometry.hpp"

namespace gridproof::core {

class Stock {
 public:
  Stock(Grid floor, int loads) : floor_(floor), load_at_(floor.cell_count(), kNone), cell_of_(loads) {}

  const Grid& floor() const { return floor_; }
  bool is_free(Cell cell) const { return floor_.contains(cell) && load_at_[floor_.index(cell)] == kNone; }
  std::optional<LoadId> load_at(Cell cell) const {
    return is_free(cell) ? std::nullopt : std::optional(load_at_[floor_.index(cell)]);
  }
  /// The cell on which the load was last put.
  Cell cell_of(LoadId load) const { return cell_of_[load]; }
  bool is_on_io_row(LoadId load) const { return cell_of(load).row == floor_.io_row(); }
  int free_cells() const { return floor_.cell_count() - resting_; }

  void put(LoadId load, Cell cell) {
    load_at_[floor_.index(cell)] = load;
    cell_of_[load] = cell;
    ++resting_;
  }
  void take(LoadId load) {
    load_at_[floor_.index(cell_of_[load])] = kNone;
    --resting_;
  }

 private:
  static constexpr LoadId kNone{-1};

  Grid floor_;
  std::vector<LoadId> load_at_;
  PerLoad<Cell> cell_of_;
  int resting_ = 0;
};

}  // namespace gridproof::core
