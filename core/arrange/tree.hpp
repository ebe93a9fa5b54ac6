// One of the two trees of grow.hpp: the ground that is sure to be clear for every load still to be placed.
#pragma once

#include "gridproof/core/arrange/shape.hpp"

namespace gridproof::core::arranging {

class Tree {
 public:
  /// Keeps references to `orders`, `placement` and `unfilled`.
  Tree(const Orders& orders, Way way, int margin, const Shape& shape, const CellsByRank& placement,
       const PerCell<char>& unfilled);

  /// Takes in the loads that have been placed; `filled` is the cell of the latest. Some load is still
  /// unplaced.
  void catch_up(std::optional<Cell> filled);

  int margin() const { return margin_; }
  /// The first of the unplaced loads in this way's order.
  Rank next_load() const { return orders_.load_ranked(first_left_, way_); }
  /// About what share of the unplaced loads, out of `whole`, would not clear a way for one of this rank.
  int risk(int rank, int whole) const;

  bool serves(Cell cell, Rank load) const { return clearing_.serves(cell, orders_.dock_for(load, way_)); }
  /// Its tips are the unfilled cells beside it.
  bool is_tip(Cell cell) const { return unfilled_[cell] != 0 && approaches_[cell].steps < kUnreached; }
  int tip_count() const { return tip_count_; }
  /// At most `most` of them, the oldest first.
  std::span<const Cell> tips(int most);
  /// The moves and turns from a dock to a tip.
  int steps_to(Cell tip) const { return approaches_[tip].steps; }

 private:
  struct Approach {
    int steps = kUnreached;
    Heading heading{};
  };

  bool is_placed(int rank) const { return placement_[orders_.load_ranked(rank, way_)] != kUnplaced; }
  void branch_from(std::span<const Cell> cleared);

  const Orders& orders_;
  Way way_;
  int margin_;
  const CellsByRank& placement_;
  const PerCell<char>& unfilled_;
  Clearing clearing_;
  PerCell<Approach> approaches_;
  std::vector<Cell> tips_;  ///< from `oldest_` on; some have been filled since
  std::size_t oldest_ = 0;
  int tip_count_ = 0;
  int vacated_ = 0;  ///< ranks
  int first_left_ = 0;
  int last_left_;
};

}  // namespace gridproof::core::arranging
