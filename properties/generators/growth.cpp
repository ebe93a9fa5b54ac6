#include "gridproof/properties/generators/growth.hpp"

#include <range/v3/algorithm/count_if.hpp>

#include <algorithm>

namespace gridproof::properties {
namespace {

using core::Grid;

Cell take(CellOrder& open, std::size_t place) {
  const Cell cell = open.at(place);
  open.erase(open.begin() + static_cast<std::ptrdiff_t>(place));
  return cell;
}

/// The loads that border on the empty space joined to the I/O row.
class Frontier {
 public:
  Frontier(Grid floor, const CellOrder& cells) : floor_(floor), ground_(floor.cell_count(), Ground::Empty) {
    for (const Cell cell : cells) ground_[floor.index(cell)] = Ground::Loaded;
    for (int col = 0; col < floor.cols; ++col) clear({floor.io_row(), col});
  }

  CellOrder& open() { return open_; }

  void clear(Cell start) {
    flood_.assign(1, start);
    while (!flood_.empty()) {
      const Cell cell = flood_.back();
      flood_.pop_back();
      for (const Heading heading : core::kHeadings) reach(core::ahead(cell, heading));
    }
  }

 private:
  enum class Ground : std::uint8_t { Empty, Loaded, Reached };

  void reach(Cell cell) {
    if (!floor_.stores(cell)) return;
    const Ground was = std::exchange(ground_[floor_.index(cell)], Ground::Reached);
    if (was == Ground::Empty) flood_.push_back(cell);
    if (was == Ground::Loaded) open_.push_back(cell);
  }

  Grid floor_;
  std::vector<Ground> ground_;
  CellOrder open_;
  CellOrder flood_;
};

/// Digs a corridor one cell wide for as long as it can, so that ways out are long.
class Digger {
 public:
  Digger(Grid floor, core::Random& random, bool winding)
      : floor_(floor), random_(&random), winding_(winding), dug_(floor.cell_count(), false) {
    for (int col = 0; col < floor.cols; ++col) dug_[floor.index({floor.io_row(), col})] = true;
  }

  std::size_t operator()(const CellOrder& open) {
    const std::size_t place = choose(open);
    for (const Heading heading : core::kHeadings) {
      if (tip_ && core::ahead(*tip_, heading) == open[place]) heading_ = heading;
    }
    tip_ = open[place];
    dug_[floor_.index(*tip_)] = true;
    return place;
  }

 private:
  std::size_t choose(const CellOrder& open) const {
    if (!tip_) return winding_ ? random_->below(static_cast<int>(open.size())) : 0;
    const int first_turn = winding_ ? random_->below(4) : 0;
    for (int turn = first_turn; turn < first_turn + 4; ++turn) {
      const auto next = std::ranges::find(open, core::ahead(*tip_, core::turned(heading_, turn)));
      if (next != open.end() && keeps_walls(*next)) return next - open.begin();
    }
    for (std::size_t place = open.size(); place-- > 0;) {
      if (keeps_walls(open[place])) return place;
    }
    return open.size() - 1;
  }

  bool keeps_walls(Cell cell) const {
    return ranges::count_if(core::kHeadings, [&](Heading heading) {
             const Cell next = core::ahead(cell, heading);
             return floor_.contains(next) && dug_[floor_.index(next)];
           }) <= 1;
  }

  Grid floor_;
  core::Random* random_;
  bool winding_;
  std::vector<bool> dug_;
  std::optional<Cell> tip_;
  Heading heading_ = Heading::North;
};

/// Puts the cells of `row` from `left` to `right` into `order`, between the two cells in front of those ends.
/// Each then has a neighbour before it and a neighbour after it.
void insert_arch(CellOrder& order, int row, int left, int right) {
  CellOrder arch;
  for (int col = left; col <= right; ++col) arch.push_back({row, col});
  const auto left_foot = std::ranges::find(order, Cell{row + 1, left});
  const auto right_foot = std::ranges::find(order, Cell{row + 1, right});
  if (right_foot < left_foot) std::ranges::reverse(arch);
  order.insert(std::min(left_foot, right_foot) + 1, arch.begin(), arch.end());
}

}  // namespace

std::optional<CellOrder> grow(Grid floor, const CellOrder& cells, int k, const Chooser& choose) {
  Frontier frontier(floor, cells);
  CellOrder order;
  order.reserve(cells.size());
  for (int rank = 0; rank < std::ssize(cells); ++rank) {
    // A load may overtake the k before it, so only earlier ones than those are sure to be gone.
    if (rank > k) frontier.clear(order[rank - k - 1]);
    if (frontier.open().empty()) return std::nullopt;
    order.push_back(take(frontier.open(), choose(frontier.open())));
  }
  return order;
}

CellOrder perturb(const CellOrder& planned, int k, const Chooser& choose) {
  CellOrder order;
  CellOrder open;
  auto earliest_left = planned.begin();
  auto next = planned.begin();
  while (order.size() < planned.size()) {
    while (next != planned.end() && next - earliest_left <= k) open.push_back(*next++);
    order.push_back(take(open, choose(open)));
    earliest_left = open.empty() ? next : std::find(earliest_left, next, open.front());
  }
  return order;
}

Chooser following(Grid floor, const CellOrder& wanted) {
  return [floor, ranks = ranks_in(floor, wanted)](const CellOrder& open) -> std::size_t {
    return std::ranges::min_element(open, {}, [&](Cell cell) { return ranks[floor.index(cell)]; }) -
           open.begin();
  };
}

bool is_robust(Grid floor, const CellOrder& order, int k) {
  return grow(floor, order, k, following(floor, order)) == order;
}

bool is_perturbation(Grid floor, const CellOrder& planned, const CellOrder& actual, int k) {
  return perturb(planned, k, following(floor, actual)) == actual;
}

Chooser chooser(Growth growth, Grid floor, core::Random& random) {
  if (growth == Growth::Maze || growth == Growth::Spiral)
    return Digger(floor, random, growth == Growth::Maze);
  return [growth, &random](const CellOrder& open) -> std::size_t {
    switch (growth) {
      case Growth::Layers: return random.below(std::min(static_cast<int>(open.size()), 3));
      case Growth::Plunge: return open.size() - 1;
      case Growth::Starve: return std::min<std::size_t>(open.size() - 1, 1);
      default: return random.below(static_cast<int>(open.size()));
    }
  };
}

CellOrder queue_order(Grid floor, core::Random& random) {
  CellOrder order = front_first({1, floor.cols});
  for (Cell& cell : order) cell.row = floor.front_row();
  random.shuffle(order);
  for (int row = floor.front_row() - 1; row >= 0; --row) {
    for (int left = 0; left < floor.cols;) {
      int right = left + 1 + random.below(3);
      if (right >= floor.cols - 2) right = floor.cols - 1;
      insert_arch(order, row, left, right);
      left = right + 1;
    }
  }
  return order;
}

}  // namespace gridproof::properties
