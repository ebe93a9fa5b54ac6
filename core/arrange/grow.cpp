#include "gridproof/core/arrange/grow.hpp"

#include <algorithm>

#include "gridproof/core/arrange/neighbour_test.hpp"
#include "gridproof/core/arrange/tree.hpp"

namespace gridproof::core::arranging {
namespace {

// Costs, in steps.
constexpr int kShutIn = 4000;     ///< a load is sure to have no way
constexpr int kSealedOff = 600;   ///< unfilled cells lose touch with the other tree
constexpr int kOutOfTouch = 400;  ///< a load waits for the other tree, times the risk that it comes too late
constexpr int kOneCellAway = 40;  ///< the same, where the very next load can bring it
constexpr int kNoise = 4;

class Growth {
 public:
  Growth(const Orders& orders, const Shape& shape, int k, CellsByRank& placement, Random& random)
      : orders_(orders),
        shape_(shape),
        placement_(placement),
        random_(random),
        unfilled_(unfilled_cells()),
        ranks_(orders.floor, {kWall, kWall}),
        waiting_(orders.floor),
        trees_{Tree(orders, kOut, k, shape, placement, unfilled_),
               Tree(orders, kIn, 0, shape, placement, unfilled_)},
        search_(orders.floor),
        left_(static_cast<int>(std::ranges::count(placement, kUnplaced))),
        most_tips_(std::max(16, kMostTipsWeighed / left_)) {
    for (Rank load = 0; load < orders.count(); ++load) {
      if (placement[load] != kUnplaced) ranks_[placement[load]] = orders.ranks_of(load);
    }
    for (Tree& tree : trees_) tree.catch_up(std::nullopt);
  }

  int left() const { return left_; }

  void place_next() {
    const Move move = best_move();
    const Rank load = trees_[move.way].next_load();
    placement_[load] = move.cell;
    ranks_[move.cell] = orders_.ranks_of(load);
    unfilled_[move.cell] = 0;
    if (--left_ == 0) return;
    for (const Way way : kWays) {
      trees_[way].catch_up(move.cell);
      waiting_[move.cell][way] = !is_served(move.cell, load, way);
      for_each_neighbour(orders_.floor, move.cell, [&](Cell next) {
        if (clears(ranks_[move.cell], ranks_[next], way)) waiting_[next][way] = false;
      });
    }
  }

 private:
  static constexpr int kMostTipsWeighed = 2'000'000;
  static constexpr int kMostCellsSearched = 10'000'000;

  struct Move {
    int cost = 0;
    Cell cell;
    Way way = kIn;
    friend auto operator<=>(const Move&, const Move&) = default;
  };

  PerCell<char> unfilled_cells() const {
    PerCell<char> unfilled(orders_.floor);
    for (const Cell cell : shape_) unfilled[cell] = 1;
    for (const Cell cell : placement_) {
      if (cell != kUnplaced) unfilled[cell] = 0;
    }
    return unfilled;
  }

  bool is_unfilled(Cell cell) const { return orders_.floor.contains(cell) && unfilled_[cell] != 0; }
  template <class Test>
  int count_neighbours(Cell cell, Test test) const {
    int count = 0;
    for_each_neighbour(orders_.floor, cell, [&](Cell next) { count += test(next) ? 1 : 0; });
    return count;
  }
  int count_unfilled_around(Cell cell) const {
    return count_neighbours(cell, [&](Cell next) { return is_unfilled(next); });
  }

  bool clears(Ranks first, Ranks second, Way way) const {
    return surely_leaves_first(first[way], second[way], trees_[way].margin());
  }
  /// By the tree, or by a neighbour that will have joined it in time.
  bool is_served(Cell cell, Rank load, Way way) const {
    const Ranks ranks = orders_.ranks_of(load);
    return trees_[way].serves(cell, load) ||
           (!trees_[way].is_tip(cell) &&
            count_neighbours(cell, [&](Cell next) { return clears(ranks_[next], ranks, way); }) > 0);
  }

  Move best_move() {
    moves_.clear();
    for (const Way way : kWays) {
      for (const Cell tip : trees_[way].tips(most_tips_)) {
        moves_.push_back({cost(tip, way) + random_.below(kNoise), tip, way});
      }
    }
    if (moves_.empty()) {
      while (!is_unfilled(shape_[first_unfilled_])) ++first_unfilled_;
      return {.cell = shape_[first_unfilled_]};
    }
    // Sealing is slow to see, so only the best are tested.
    std::ranges::make_heap(moves_, std::greater{});
    const Move first = moves_.front();
    for (; !moves_.empty() && moves_.front().cost < first.cost + kSealedOff; moves_.pop_back()) {
      std::ranges::pop_heap(moves_, std::greater{});
      if (!seals(moves_.back().cell, trees_[other(moves_.back().way)])) return moves_.back();
    }
    return first;
  }

  int cost(Cell tip, Way way) const {
    const Rank load = trees_[way].next_load();
    const Ranks ranks = orders_.ranks_of(load);
    const Tree& rival = trees_[other(way)];
    int cost = trees_[way].steps_to(tip) + manhattan(tip, orders_.docks(kIn)[orders_.home_dock(load)]);
    if (!trees_[way].serves(tip, load)) cost += kShutIn;
    if (rival.is_tip(tip) && rival.tip_count() <= rival.margin() + 1) cost += kShutIn / 2;
    if (!is_served(tip, load, other(way))) {
      const bool near = count_neighbours(tip, [&](Cell next) { return rival.is_tip(next); }) > 0;
      cost += count_unfilled_around(tip) == 0
                  ? kShutIn
                  : rival.risk(ranks[other(way)], near ? kOneCellAway : kOutOfTouch);
    }
    for_each_neighbour(orders_.floor, tip, [&](Cell next) {
      for (const Way needed : kWays) {
        if (!waiting_[next][needed]) continue;
        if (!clears(ranks, ranks_[next], needed)) {
          cost += count_unfilled_around(next) == 1 ? kShutIn : 0;
        } else if (needed == way) {
          cost -= trees_[way].risk(ranks_[next][way], kOutOfTouch);
        }
      }
    });
    return cost;
  }

  /// Whether the unfilled neighbours of `cell` are joined to one another round it.
  bool is_bypassed(Cell cell) const {
    int arcs = 0;
    for (const Heading heading : kHeadings) {
      const Cell side = ahead(cell, heading);
      const Heading onward = turned(heading, 1);
      if (is_unfilled(side) && !(is_unfilled(ahead(side, onward)) && is_unfilled(ahead(cell, onward))))
        ++arcs;
    }
    return arcs <= 1;
  }

  /// Whether filling `cell` leaves unfilled cells beside it with no way to a tip of `rival`.
  bool seals(Cell cell, const Tree& rival) {
    if (searched_ > kMostCellsSearched || (is_bypassed(cell) && !rival.is_tip(cell))) return false;
    return count_neighbours(cell, [&](Cell side) {
             if (!is_unfilled(side)) return false;
             const bool found = search_.from(side)
                                    .spread([&](Cell next) { return next != cell && is_unfilled(next); },
                                            [&](Cell next) { return rival.is_tip(next); })
                                    .has_value();
             searched_ += static_cast<int>(search_.cells().size());
             return !found;
           }) > 0;
  }

  const Orders& orders_;
  const Shape& shape_;
  CellsByRank& placement_;
  Random& random_;
  PerCell<char> unfilled_;
  PerCell<Ranks> ranks_;
  PerCell<std::array<bool, 2>> waiting_;  ///< whether the cell's load still lacks each way
  std::array<Tree, 2> trees_;
  Flood search_;
  int left_;
  int most_tips_;
  int searched_ = 0;
  std::size_t first_unfilled_ = 0;
  std::vector<Move> moves_;
};

}  // namespace

bool grow(const Orders& orders, const Shape& shape, int k, CellsByRank& placement, Random& random,
          const Budget& budget) {
  constexpr int kLoadsBetweenChecks = 256;
  if (std::ranges::count(placement, kUnplaced) == 0) return true;
  for (Growth growth(orders, shape, k, placement, random); growth.left() > 0; growth.place_next()) {
    if (growth.left() % kLoadsBetweenChecks != 0) continue;
    if (budget.spent()) return false;
    budget.report("placing loads", orders.count() - growth.left(), orders.count());
  }
  return true;
}

}  // namespace gridproof::core::arranging
