#include "gridproof/core/arrange/paper/narrow.hpp"

#include <algorithm>

#include "gridproof/core/arrange/bounds.hpp"
#include "gridproof/core/arrange/paper/columns.hpp"

namespace gridproof::core::arranging {
namespace {

constexpr std::int64_t kMostWork = 20'000'000;

/// The loads dealt into the rows from the front in order of departure, if that is k-robust.
std::optional<CellsByRank> in_departure_order(const Orders& orders, int k) {
  Columns columns(orders, k);
  const int cols = orders.floor.cols();
  for (Rank load = 0; load < orders.count(); ++load)
    columns.put(load, columns.spot(load % cols, load / cols));
  for (Rank load = 0; load < orders.count(); ++load) {
    if (!columns.passes(columns.spot(load % cols, load / cols))) return std::nullopt;
  }
  return columns.placement();
}

/// An exhaustive search of a full grid of two columns, for k = 0.
///
/// All that lies behind a row passes through it. So each row holds x, the earliest departure of the loads not
/// in front of it, and y, the latest arrival; only where they are one load is its companion a free choice.
/// x can leave only forwards and y enter only from the front, and each clears the other's remaining way.
/// Which of them stands on the left does not matter to the rows behind, which can be mirrored.
class TwoColumns {
 public:
  explicit TwoColumns(const Orders& orders) : columns_(orders, 0), placed_(orders.count(), false) {}

  Outcome<CellsByRank> solve() {
    if (fill(0, {0, 0})) return columns_.placement();
    if (work_ > kMostWork) return Undecided{"the search of a grid of two columns ran too long"};
    return Impossible{
        "on a full grid of two columns each row must hold the earliest departure and the latest arrival of "
        "the loads that are not in front of it, and every such filling shuts a load in"};
  }

 private:
  /// No load that ranks below `first`, either way, is left.
  bool fill(int depth, Ranks first) {
    if (depth == least_depth(columns_.orders())) return true;
    for (const Way way : kWays) {
      for (; placed_[columns_.orders().load_ranked(first[way], way)]; ++first[way]) ++work_;
    }
    const Rank x = columns_.orders().load_ranked(first[kOut], kOut);
    const Rank y = columns_.orders().load_ranked(first[kIn], kIn);
    const auto clears = [&](int col, Way way) {
      return columns_.rank(columns_.spot(col, depth - 1), way) < first[way];
    };
    const int col = clears(0, kOut) && clears(x == y ? 0 : 1, kIn) ? 0 : 1;
    if (!clears(col, kOut) || !clears(x == y ? col : 1 - col, kIn)) return false;

    if (x != y) return fill_with(x, y, col, depth, first);
    for (Rank companion = x + 1; companion < columns_.orders().count() && ++work_ <= kMostWork; ++companion) {
      if (!placed_[companion] && fill_with(x, companion, col, depth, first)) return true;
    }
    return false;
  }

  bool fill_with(Rank x, Rank companion, int col, int depth, Ranks first) {
    columns_.put(x, columns_.spot(col, depth));
    columns_.put(companion, columns_.spot(1 - col, depth));
    placed_[x] = placed_[companion] = true;
    if (fill(depth + 1, first)) return true;
    placed_[x] = placed_[companion] = false;
    return false;
  }

  Columns columns_;
  std::vector<bool> placed_;
  std::int64_t work_ = 0;
};

Outcome<CellsByRank> arrange_two_columns(const Orders& orders, int k) {
  if (k == 0) return TwoColumns(orders).solve();
  // Counting has left k = 1, or a single row. The first two departures fill the front row, the next two can
  // stand only behind them in the same order, and so on.
  if (auto placement = in_departure_order(orders, k)) return std::move(*placement);
  return Impossible{
      "on a full grid of two columns robustness 1 forces the loads into the rows in order of departure, and "
      "that shuts an arrival out"};
}

}  // namespace

Outcome<CellsByRank> arrange_narrow(const Orders& orders, int k) {
  if (const auto proof = refute_by_counting(orders, k)) return *proof;
  if (orders.floor.cols() == 1) {
    if (auto placement = in_departure_order(orders, k)) return std::move(*placement);
    return Impossible{k > 0 ? "loads in a single column can leave in one order only"
                            : "loads in a single column must depart in the reverse order of their arrival"};
  }
  if (orders.spare_cells > 0) return Undecided{"the grid has empty cells"};
  Outcome<CellsByRank> outcome = arrange_two_columns(orders, k);
  // In one column the listing that `orders` has is the only one that can work. In two it is not.
  if (std::holds_alternative<Impossible>(outcome) && !orders.trucks.empty()) {
    return Undecided{"the trucks can be listed in other ways"};
  }
  return outcome;
}

}  // namespace gridproof::core::arranging
