#include "gridproof/core/planners/refuge.hpp"

#include <range/v3/algorithm/count_if.hpp>
#include <range/v3/algorithm/stable_sort.hpp>
#include <range/v3/view/drop.hpp>
#include <range/v3/view/take.hpp>

namespace gridproof::core {
namespace {

constexpr int kForecastBatches = 6;
constexpr int kSoonBatches = 2;
/// Each cell tried costs a pass over the floor, so large floors get fewer tries.
constexpr int kCellVisitsPerBlocker = 30'000;

/// How many of the forecast loads would find no way out. Each is then taken to have left all the same.
int forecast_blockages(Stock stock, const Forecast& forecast, const CellSet& set_aside) {
  const Grid floor = stock.floor();
  CellSet open(floor);
  std::vector<Cell> stack;
  const auto open_from = [&](Cell start) {
    if (open.insert(start)) stack.push_back(start);
    while (!stack.empty()) {
      const Cell cell = stack.back();
      stack.pop_back();
      for (const Heading heading : kHeadings) {
        const Cell next = ahead(cell, heading);
        const bool is_clear = stock.is_free(next) || (floor.contains(next) && set_aside.contains(next));
        if (is_clear && open.insert(next)) stack.push_back(next);
      }
    }
  };
  for (Cell cell{floor.io_row(), 0}; cell.col < floor.cols; ++cell.col) {
    if (stock.is_free(cell) || set_aside.contains(cell)) open_from(cell);
  }

  int blockages = 0;
  for (const LoadId load : forecast.order()) {
    const Cell cell = stock.cell_of(load);
    stock.take(load);
    const bool gets_out = cell.row == floor.io_row() || ranges::count_if(kHeadings, [&](Heading heading) {
                                                          const Cell next = ahead(cell, heading);
                                                          return floor.contains(next) && open.contains(next);
                                                        }) > 0;
    if (gets_out) open_from(cell);
    blockages += gets_out ? 0 : 1;
  }
  return blockages;
}

class RefugeSearch {
 public:
  RefugeSearch(const Stock& stock, const Forecast& forecast, const Route& way, LoadId blocker)
      : trial_(stock),
        forecast_(forecast),
        on_way_(stock.floor(), way),
        blocker_(blocker),
        from_(stock.cell_of(blocker)) {
    trial_.take(blocker);
    others_ =
        ranges::count_if(way | ranges::views::drop(1), [&](Cell cell) { return !trial_.is_free(cell); });
  }

  std::optional<Cell> run() {
    std::vector<Cell> cells = refuges();
    if (cells.empty()) return std::nullopt;
    // Dead ends first: a load there is in the fewest ways. Among equals the nearest stays first.
    ranges::stable_sort(cells, {},
                        [&](Cell cell) { return std::pair(relocations_at(cell), openings(cell)); });

    std::optional<std::pair<bool, int>> least;
    Cell best = cells.front();
    for (const Cell cell :
         cells | ranges::views::take(1 + kCellVisitsPerBlocker / trial_.floor().cell_count())) {
      trial_.put(blocker_, cell);
      const bool crowds_out_others = others_ > 0 && std::ssize(refuges()) < others_;
      const std::pair cost(crowds_out_others,
                           relocations_at(cell) + 2 * forecast_blockages(trial_, forecast_, on_way_));
      trial_.take(blocker_);
      if (!least || cost < *least) std::tie(least, best) = std::pair(cost, cell);
      if (cost == std::pair(false, relocations_at(cell))) break;
    }
    return best;
  }

 private:
  std::vector<Cell> refuges() const {
    std::vector<Cell> cells =
        reachable_cells(trial_.floor(), from_, [&](Cell cell) { return trial_.is_free(cell); });
    std::erase_if(cells, [&](Cell cell) { return on_way_.contains(cell); });
    return cells;
  }

  /// In halves. A load that lies long on the I/O row will probably have to move again, and more than once.
  int relocations_at(Cell cell) const {
    if (trial_.floor().stores(cell)) return 2;
    return forecast_.leaves_soon(blocker_) ? 0 : 3;
  }

  std::ptrdiff_t openings(Cell cell) const {
    return ranges::count_if(kHeadings, [&](Heading heading) { return trial_.is_free(ahead(cell, heading)); });
  }

  Stock trial_;
  const Forecast& forecast_;
  CellSet on_way_;
  LoadId blocker_;
  Cell from_;
  std::ptrdiff_t others_ = 0;
};

}  // namespace

Forecast::Forecast(const Departures& departures, Grid floor)
    : order_(departures.expected(kForecastBatches * floor.cols)), soon_(kSoonBatches * floor.cols) {
  for (int place = 0; place < std::ssize(order_); ++place) turn_.emplace(order_[place], place);
}

bool Forecast::leaves_soon(LoadId load) const {
  const auto turn = turn_.find(load);
  return turn != turn_.end() && turn->second < soon_;
}

std::optional<Cell> choose_refuge(const Stock& stock, const Forecast& forecast, const Route& way,
                                  LoadId blocker) {
  return RefugeSearch(stock, forecast, way, blocker).run();
}

}  // namespace gridproof::core
