// Which loads may be stored out of turn without shutting in a load still to come.
#pragma once

#include "gridproof/core/planners/arrivals.hpp"

namespace gridproof::core {

/// Run backwards, storage opens the cells one by one, each next to one that opened before. While every cell
/// not yet filled has such a neighbour that is not filled either, each load still has a way in when its turn
/// comes.
class StorageOrder {
 public:
  StorageOrder(Grid floor, const Arrivals& arrivals);

  /// A neighbour that has no other way in than through `cell`, if there is one.
  std::optional<Cell> depends_on(Cell cell) const;
  void fill(Cell cell) { opened_[floor_.index(cell)] = kFilled; }
  /// The arrival rank of the load that belongs on `cell`, unless it is filled or stays empty.
  std::optional<int> awaited_at(Cell cell) const;

 private:
  static constexpr int kFilled = kForever.value;

  int opened(Cell cell) const { return floor_.contains(cell) ? opened_[floor_.index(cell)] : kFilled; }

  Grid floor_;
  std::vector<int> opened_;  ///< each cell's place in the order of opening
  std::vector<int> rank_at_;
};

}  // namespace gridproof::core
