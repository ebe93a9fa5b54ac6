#include "gridproof/core/search/gaps.hpp"

namespace gridproof::core {

void Gaps::reset(const Reservations& table, const Errand& errand) {
  table_ = &table;
  errand_ = &errand;
  rows_ = table.floor().rows();
  cols_ = table.floor().cols();
  const auto size = static_cast<std::size_t>(3) * rows_ * cols_;
  if (kept_.size() != size || ++errands_ == 0) {
    kept_.assign(size, {});
    errands_ = 1;
  }
  gaps_.clear();
}

Gaps::Range Gaps::work_out(Cell cell, bool laden) {
  const int begin = count();
  const int start = errand_->step.value;
  Hold<int> before{start - 1, start - 1, kAnyWay, kAnyWay};

  // Holds come in order of their first state, a robot's before a load's, and may overlap.
  const auto add = [&](const Hold<int>& hold) {
    if (hold.from > before.to + 1) gaps_.push_back(gap_between(before, hold));
    if (hold.to > before.to || (hold.to == before.to && before.exit == kAnyWay)) before = hold;
  };
  std::span<const Rest> rests = laden ? table_->rests(cell) : std::span<const Rest>{};
  const auto add_rests_before = [&](Step state) {
    for (; !rests.empty() && rests.front().from < state; rests = rests.subspan(1)) {
      if (rests.front().load != errand_->haul->load) add(rests.front().hold());
    }
  };

  for (const Stay& stay : table_->stays(cell)) {
    if (stay.to.value < start) continue;
    add_rests_before(stay.from);
    if (const auto hold = errand_->binding(stay)) add(*hold);
  }
  add_rests_before(kForever);
  add({kForever.value + 1, kForever.value + 1, kAnyWay, kAnyWay});
  return {begin, count()};
}

}  // namespace gridproof::core
