#include "gridproof/core/arrange/tree.hpp"

namespace gridproof::core::arranging {

Tree::Tree(const Orders& orders, Way way, int margin, const Shape& shape, const CellsByRank& placement,
           const PerCell<char>& unfilled)
    : orders_(orders),
      way_(way),
      margin_(margin),
      placement_(placement),
      unfilled_(unfilled),
      clearing_(orders.floor, orders.docks(way)),
      approaches_(orders.floor),
      last_left_(orders.count() - 1) {
  clearing_.fill(shape);
  for (const Cell dock : orders.docks(way)) approaches_[dock].steps = 0;
  branch_from(clearing_.cleared());
}

void Tree::catch_up(std::optional<Cell> filled) {
  if (filled && approaches_[*filled].steps < kUnreached) --tip_count_;
  while (is_placed(first_left_)) ++first_left_;
  while (is_placed(last_left_)) --last_left_;
  for (; vacated_ < first_left_ - margin_; ++vacated_) {
    branch_from(clearing_.vacate(placement_[orders_.load_ranked(vacated_, way_)]));
  }
}

void Tree::branch_from(std::span<const Cell> cleared) {
  constexpr int kTurn = 2;
  for (const Cell cell : cleared) {
    const Approach here = approaches_[cell];
    for (const Heading heading : kHeadings) {
      const Cell next = ahead(cell, heading);
      if (!orders_.floor.is_open(next)) continue;
      if (unfilled_[next] != 0 && !is_tip(next)) {
        tips_.push_back(next);
        ++tip_count_;
      }
      const int steps = here.steps + 1 + (here.steps > 0 && heading != here.heading ? kTurn : 0);
      if (steps < approaches_[next].steps) approaches_[next] = {steps, heading};
    }
  }
}

int Tree::risk(int rank, int whole) const {
  const int span = last_left_ - first_left_ + 1;
  const std::int64_t later = std::clamp(last_left_ - (rank - margin_), 0, span);
  return static_cast<int>(later * whole / span);
}

std::span<const Cell> Tree::tips(int most) {
  const auto first = tips_.begin() + static_cast<std::ptrdiff_t>(oldest_);
  auto end = first;
  for (int found = 0; end != tips_.end() && found < most; ++end) found += unfilled_[*end] != 0 ? 1 : 0;
  // Filled cells are dropped towards the front, so that the rest of the list need not move.
  const auto kept = std::remove_if(std::reverse_iterator(end), std::reverse_iterator(first), [&](Cell cell) {
                      return unfilled_[cell] == 0;
                    }).base();
  oldest_ = kept - tips_.begin();
  return {kept, end};
}

}  // namespace gridproof::core::arranging
