#include "gridproof/core/arrange/paper/rstormr.hpp"

#include <algorithm>
#include <numeric>

#include "gridproof/core/arrange/paper/columns.hpp"
#include "gridproof/core/arrange/paper/stormr.hpp"

namespace gridproof::core::arranging {
namespace {

/// How many candidates the heuristic may look at, over all offsets.
constexpr std::int64_t kMostCandidates = 300'000'000;

/// With made-up loads, which arrive first and depart last, to fill the rows that the real ones begin.
Orders padded(Orders orders) {
  const int count = orders.count();
  const int extra = least_depth(orders) * orders.floor.cols() - count;
  orders.arrivals.insert(orders.arrivals.begin(), extra, 0);
  for (int& place : orders.arrives) place += extra;
  for (int place = 0; place < extra; ++place) {
    orders.arrivals[place] = count + place;
    orders.arrives.push_back(place);
  }
  return orders;
}

/// StoRMR on a strip of three columns for each class of rank modulo the number of strips, which exceeds k.
///
/// One or two columns may be left over. They flank the first strip and take the last departures in order of
/// arrival; every load of that strip departs at least a whole round of the classes before them.
CellsByRank by_classes(const Orders& orders) {
  const int strips = orders.floor.cols() / 3;
  const int flanks = orders.floor.cols() % 3;
  const int depth = least_depth(orders);
  std::vector<std::vector<Rank>> classes(strips);
  CellsByRank placement(orders.count());
  int flanking = flanks * depth;
  for (const Rank load : orders.arrivals) {
    if (load < 3 * strips * depth) {
      classes[load % strips].push_back(load);
    } else {
      --flanking;
      placement[load] = {grid_of(orders).front_row() - flanking / flanks, flanking % flanks * 4};
    }
  }
  for (int i = 0; i < strips; ++i) {
    stormr(orders, classes[i], {3 * i + (i == 0 ? std::min(flanks, 1) : flanks), 3}, placement);
  }
  return placement;
}

/// The ranks of one order that are not placed yet.
class LoadsLeft {
 public:
  explicit LoadsLeft(int count) : next_(count + 1) { std::iota(next_.begin(), next_.end(), 0); }

  void remove(int rank) { next_[rank] = rank + 1; }
  /// The first from `rank` on, or else the number of loads.
  int from(int rank) {
    while (next_[rank] != rank) rank = next_[rank] = next_[next_[rank]];
    return rank;
  }

 private:
  std::vector<int> next_;
};

/// One run of the heuristic on full rows. Cells that are not filled yet count as walls.
class Pairs {
 public:
  Pairs(const Orders& orders, int k, std::int64_t& work)
      : columns_(orders, k),
        count_(orders.count()),
        depth_(least_depth(orders)),
        left_{LoadsLeft(count_), LoadsLeft(count_)},
        work_(work) {
    work_ += count_;
  }

  const Columns& columns() const { return columns_; }

  bool fill(int offset) {
    const int cols = columns_.cols();
    if (!fill_pair(0, offset)) return false;
    for (int left = cols % 2 == 0 ? 4 : 3; left < cols; left += 2) {
      if (!fill_pair(left, 0)) return false;
    }
    return cols % 2 == 0 ? fill_pair(2, 0) : fill_with_leftovers(2);
  }

 private:
  /// Fills column `left` with late arrivals, from the `offset`th last, and the next with early departures.
  bool fill_pair(int left, int offset) {
    place(columns_.orders().load_ranked(left_[kIn].from(offset), kIn), columns_.spot(left, 0));
    place(left_[kOut].from(0), columns_.spot(left + 1, 0));
    Rank x = columns_.margin(kOut);
    for (int depth = 1; depth < depth_; ++depth) {
      const Columns::ColumnSpot l = columns_.spot(left, depth);
      const Columns::ColumnSpot r = columns_.spot(left + 1, depth);
      std::optional<Rank> y;
      while (!y) {
        x = left_[kOut].from(std::min(x + 1, count_));
        if (x == count_ || ++work_ > kMostCandidates) return false;
        if (served(r, kOut, x)) y = companion(x, l, r, offset);
      }
      place(x, r);
      place(*y, l);
    }
    return true;
  }

  bool served(Columns::ColumnSpot spot, Way way, int rank, int beside = kWall) const {
    return passes_neighbour_test(surely_leaves_first(beside, rank, columns_.margin(way)), rank,
                                 columns_.ranks_around(spot, way), columns_.margin(way));
  }

  /// The latest arrival left for which x on `r` and it on `l` both get in and out.
  std::optional<Rank> companion(Rank x, Columns::ColumnSpot l, Columns::ColumnSpot r, int offset) {
    const int x_in = columns_.orders().ranks_of(x)[kIn];
    for (int y_in = left_[kIn].from(offset); y_in < count_; y_in = left_[kIn].from(y_in + 1)) {
      ++work_;
      if (!served(r, kIn, x_in, y_in)) break;
      const Rank y = columns_.orders().load_ranked(y_in, kIn);
      if (y != x && served(l, kIn, y_in, x_in) && served(l, kOut, y, x)) return y;
    }
    return std::nullopt;
  }

  bool fill_with_leftovers(int col) {
    for (int depth = 0; depth < depth_; ++depth) place(left_[kOut].from(0), columns_.spot(col, depth));
    for (int depth = 0; depth < depth_; ++depth) {
      if (!columns_.passes(columns_.spot(col, depth))) return false;
    }
    return true;
  }

  void place(Rank load, Columns::ColumnSpot spot) {
    columns_.put(load, spot);
    for (const Way way : kWays) left_[way].remove(columns_.rank(spot, way));
  }

  Columns columns_;
  int count_;
  int depth_;
  std::array<LoadsLeft, 2> left_;
  std::int64_t& work_;
};

std::optional<CellsByRank> by_pairs(const Orders& orders, int k, const Budget& budget) {
  std::int64_t work = 0;
  for (int offset = 0; offset < orders.count() && work < kMostCandidates && !budget.spent(); ++offset) {
    Pairs pairs(orders, k, work);
    if (pairs.fill(offset)) return pairs.columns().placement();
  }
  return std::nullopt;
}

}  // namespace

std::optional<CellsByRank> rstormr(const Orders& orders, int k, const Budget& budget) {
  const Orders full = padded(orders);
  const bool wide = k < orders.floor.cols() / 3;
  std::optional<CellsByRank> placement =
      wide || full.count() == 0 ? by_classes(full) : by_pairs(full, k, budget);
  if (placement) placement->resize(orders.count());
  return placement;
}

}  // namespace gridproof::core::arranging
