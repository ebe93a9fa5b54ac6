#include "gridproof/core/arrange/paper/stormr.hpp"

#include <algorithm>
#include <cassert>

#include "gridproof/core/arrange/paper/columns.hpp"

namespace gridproof::core::arranging {
namespace {

constexpr int kLastColumns = 3;

/// A column that is filled from the front.
struct Column {
  int col = 0;
  int room = 0;
  int next_row = 0;
};

void fill_last_three(std::span<const Rank> arrivals, int first_col, int depth, int front_row,
                     CellsByRank& placement) {
  Column p{first_col, depth, front_row};
  Column q{first_col + 1, depth, front_row};
  Column s{first_col + 2, depth, front_row};
  std::vector<Rank> departures(arrivals.begin(), arrivals.end());
  std::ranges::sort(departures);

  for (const Rank load : arrivals) placement[load] = kUnplaced;
  const auto unplaced = [&](Rank load) { return placement[load] == kUnplaced; };
  auto x = departures.begin();
  auto y = arrivals.rbegin();
  const auto any_left = [&] {
    x = std::find_if(x, departures.end(), unplaced);
    y = std::find_if(y, arrivals.rend(), unplaced);
    return x != departures.end();
  };
  const auto put = [&](Rank load, Column& column) {
    placement[load] = {column.next_row--, column.col};
    --column.room;
  };

  while (any_left()) {
    if (q.room == 0 || (*x == *y && s.room > 0)) {
      put(*x, s);
    } else {
      put(*y, q);
      if (any_left()) put(*x, p);
    }
  }
}

}  // namespace

void stormr(const Orders& orders, std::span<const Rank> arrivals, Strip strip, CellsByRank& placement) {
  assert(strip.width >= kLastColumns);
  const int count = static_cast<int>(arrivals.size());
  const int depth = (count + strip.width - 1) / strip.width;
  assert(depth <= grid_of(orders).rows);
  // The short columns are on the left, since a column is stored through the one on its right.
  const int short_columns = depth * strip.width - count;
  const int plain_columns = strip.width - kLastColumns;

  std::vector<Rank> column;
  for (int i = 0; i < plain_columns; ++i) {
    const int height = i < short_columns ? depth - 1 : depth;
    column.assign(arrivals.begin(), arrivals.begin() + height);
    arrivals = arrivals.subspan(height);
    std::ranges::sort(column);
    for (int d = 0; d < height; ++d)
      placement[column[d]] = {grid_of(orders).front_row() - d, strip.first_col + i};
  }
  fill_last_three(arrivals, strip.first_col + plain_columns, depth, grid_of(orders).front_row(), placement);
}

CellsByRank stormr(const Orders& orders) {
  CellsByRank placement(orders.count());
  stormr(orders, orders.arrivals, {0, orders.floor.cols()}, placement);
  return placement;
}

CellsByRank stormr_on_strips(const Orders& orders) {
  const int cols = orders.floor.cols();
  const int strips = cols / kLastColumns;
  CellsByRank placement(orders.count());
  std::vector<Rank> arrivals;
  for (int i = 0; i < strips; ++i) {
    const int first = i * kLastColumns;
    const int end = i + 1 == strips ? cols : first + kLastColumns;
    arrivals.clear();
    for (int batch = 0; batch < orders.count(); batch += cols) {
      for (int place = batch + first; place < std::min(batch + end, orders.count()); ++place) {
        arrivals.push_back(orders.arrivals[place]);
      }
    }
    stormr(orders, arrivals, {first, end - first}, placement);
  }
  return placement;
}

}  // namespace gridproof::core::arranging
