// The table as one errand sees it: for each cell and stage, the gaps in which the robot may be there.
#pragma once

#include "gridproof/core/search/errand.hpp"

namespace gridproof::core {

/// Works a cell out when it is first asked for, so a search pays only for the cells near its route.
class Gaps {
 public:
  /// The gaps numbered `begin` to `end` - 1, in order of time.
  struct Range {
    int begin = 0;
    int end = 0;
  };

  /// Forgets the last errand. Both arguments must outlive the use of the gaps.
  void reset(const Reservations& table, const Errand& errand);

  Range of(Cell cell, Stage stage) {
    Kept& kept = kept_[(static_cast<int>(stage) * cols_ + cell.col) * rows_ + cell.row];
    if (kept.errand != errands_) kept = {errands_, work_out(cell, stage == Stage::Carry)};
    return kept.range;
  }

  const Gap<int>& operator[](int number) const { return gaps_[number]; }
  int count() const { return static_cast<int>(gaps_.size()); }

 private:
  struct Kept {
    std::uint32_t errand = 0;
    Range range;
  };

  Range work_out(Cell cell, bool laden);

  const Reservations* table_ = nullptr;
  const Errand* errand_ = nullptr;
  int rows_ = 0;
  int cols_ = 0;
  std::uint32_t errands_ = 0;
  std::vector<Kept> kept_;
  std::vector<Gap<int>> gaps_;
};

}  // namespace gridproof::core
