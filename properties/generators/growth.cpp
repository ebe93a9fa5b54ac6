#include "gridproof/properties/generators/growth.hpp"

#include <range/v3/algorithm/count_if.hpp>

#include <algorithm>

namespace gridproof::properties {
namespace {

Cell take(CellOrder& open, std::size_t place) {
  const Cell cell = open.at(place);
  open.erase(open.begin() + static_cast<std::ptrdiff_t>(place));
  return cell;
}

/// The loads that border on the empty space joined to some docks.
class Frontier {
 public:
  Frontier(const Floor& floor, const CellOrder& cells, std::span<const Cell> docks)
      : floor_(floor), marks_(floor, Mark::Empty) {
    for (const Cell cell : cells) marks_[cell] = Mark::Loaded;
    for (const Cell dock : docks) marks_[dock] = Mark::Reached;
    for (const Cell dock : docks) clear(dock);
  }

  CellOrder& open() { return open_; }
  bool reaches(Cell cell) const { return marks_[cell] == Mark::Reached; }

  /// Takes the load there away.
  void clear(Cell start) {
    if (!reaches(start)) {
      marks_[start] = Mark::Empty;
      return;
    }
    for (CellOrder flood{start}; !flood.empty();) {
      const Cell cell = flood.back();
      flood.pop_back();
      core::for_each_neighbour(floor_, cell, [&](Cell next) {
        const Mark was = std::exchange(marks_[next], Mark::Reached);
        if (was != Mark::Reached) (was == Mark::Empty ? flood : open_).push_back(next);
      });
    }
  }

 private:
  enum class Mark : std::uint8_t { Empty, Loaded, Reached };

  Floor floor_;
  core::PerCell<Mark> marks_;
  CellOrder open_;
};

/// Digs a corridor one cell wide for as long as it can, so that ways out are long.
class Digger {
 public:
  Digger(const Floor& floor, core::Random& random, bool winding)
      : floor_(floor), random_(&random), winding_(winding), dug_(floor, false) {
    for (const Cell cell : floor.open_cells()) dug_[cell] = !floor.is_storage(cell);
  }

  std::size_t operator()(const CellOrder& open) {
    const std::size_t place = choose(open);
    for (const Heading heading : core::kHeadings) {
      if (tip_ && core::ahead(*tip_, heading) == open[place]) heading_ = heading;
    }
    tip_ = open[place];
    dug_[*tip_] = true;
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
             return floor_.contains(next) && dug_[next];
           }) <= 1;
  }

  Floor floor_;
  core::Random* random_;
  bool winding_;
  core::PerCell<bool> dug_;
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

std::optional<CellOrder> grow(const Floor& floor, const CellOrder& cells, int k, const Chooser& choose) {
  Frontier frontier(floor, cells, floor.outbound_docks());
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

CellOrder grow_arrivals(const Floor& floor, const CellOrder& cells, const Chooser& choose) {
  // Docks that are joined whatever the loads share a frontier.
  std::vector<Frontier> frontiers;
  std::vector<std::size_t> frontier_of;
  for (const Cell& dock : floor.inbound_docks()) {
    frontier_of.push_back(
        std::ranges::find_if(frontiers, [&](const Frontier& other) { return other.reaches(dock); }) -
        frontiers.begin());
    if (frontier_of.back() == frontiers.size()) frontiers.emplace_back(floor, cells, std::span(&dock, 1));
  }
  CellOrder order(cells.size());
  for (std::size_t place = cells.size(); place-- > 0;) {
    const CellOrder& open = frontiers[frontier_of[place % frontier_of.size()]].open();
    order[place] = open.at(choose(open));
    for (Frontier& frontier : frontiers) {
      std::erase(frontier.open(), order[place]);
      frontier.clear(order[place]);
    }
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

Chooser following(const Floor& floor, const CellOrder& wanted) {
  return [ranks = ranks_in(floor, wanted)](const CellOrder& open) -> std::size_t {
    return std::ranges::min_element(open, {}, [&](Cell cell) { return ranks[cell]; }) - open.begin();
  };
}

bool is_robust(const Floor& floor, const CellOrder& order, int k) {
  return grow(floor, order, k, following(floor, order)) == order;
}

bool is_perturbation(const Floor& floor, const CellOrder& planned, const CellOrder& actual, int k) {
  return perturb(planned, k, following(floor, actual)) == actual;
}

Chooser chooser(GrowthStyle growth, const Floor& floor, core::Random& random) {
  if (growth == GrowthStyle::Maze || growth == GrowthStyle::Spiral)
    return Digger(floor, random, growth == GrowthStyle::Maze);
  return [growth, &random](const CellOrder& open) -> std::size_t {
    switch (growth) {
      case GrowthStyle::Layers: return random.below(std::min(static_cast<int>(open.size()), 3));
      case GrowthStyle::Plunge: return open.size() - 1;
      case GrowthStyle::Starve: return std::min<std::size_t>(open.size() - 1, 1);
      default: return random.below(static_cast<int>(open.size()));
    }
  };
}

CellOrder queue_order(const Floor& floor, core::Random& random) {
  CellOrder order = front_first(floor);
  order.resize(floor.cols());
  const int first_row = order.front().row;
  random.shuffle(order);
  for (int row = first_row - 1; row >= 0; --row) {
    for (int left = 0; left < floor.cols();) {
      int right = left + 1 + random.below(3);
      if (right >= floor.cols() - 2) right = floor.cols() - 1;
      insert_arch(order, row, left, right);
      left = right + 1;
    }
  }
  return order;
}

}  // namespace gridproof::properties
