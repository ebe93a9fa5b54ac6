#include "gridproof/core/planners/shared/refuge.hpp"

#include <range/v3/algorithm/count_if.hpp>
#include <range/v3/algorithm/stable_sort.hpp>
#include <range/v3/view/drop.hpp>
#include <range/v3/view/take.hpp>

#include <set>

namespace gridproof::core {
namespace {

// Both count rounds: a load for each outbound dock.
constexpr int kForecastRounds = 6;
constexpr int kSoonRounds = 2;
/// Each cell tried costs a pass over the floor, so large floors get fewer tries.
constexpr int kCellVisitsPerBlocker = 30'000;

class RefugesNearDocks final : public Refuges {
 public:
  RefugesNearDocks(const Site& site, const Departures& departures) : site_(site) {
    const auto docks = static_cast<int>(site.floor().outbound_docks().size());
    forecast_ = departures.expected(kForecastRounds * std::max(docks, site.floor().cols()));
    for (const LoadId load : forecast_ | ranges::views::take(kSoonRounds * docks)) soon_.insert(load);
  }

  int cost(LoadId blocker) const override {
    constexpr int kCanWait = 2;
    constexpr int kIsRelocated = 5;
    return soon_.contains(blocker) && site_.has_lift_left(blocker) ? kCanWait : kIsRelocated;
  }

  std::optional<Cell> choose(const Route& way, LoadId blocker) override {
    Stock trial = site_.stock;
    const CellSet on_way(trial.floor(), way);
    const Cell from = trial.cell_of(blocker);
    trial.take(blocker);
    const auto others =
        ranges::count_if(way | ranges::views::drop(1), [&](Cell cell) { return !trial.is_free(cell); });

    std::vector<Cell> cells = reachable(trial, from, on_way);
    if (cells.empty()) return std::nullopt;
    // Dead ends first: a load there is in the fewest ways. Among equals the nearest stays first.
    ranges::stable_sort(
        cells, {}, [&](Cell cell) { return std::pair(relocations(blocker, cell), openings(trial, cell)); });

    std::optional<std::pair<bool, int>> least;
    Cell best = cells.front();
    for (const Cell cell :
         cells | ranges::views::take(1 + kCellVisitsPerBlocker / trial.floor().cell_count())) {
      trial.put(blocker, cell);
      const bool crowds_out_others = others > 0 && std::ssize(reachable(trial, from, on_way)) < others;
      const std::pair cost(crowds_out_others, relocations(blocker, cell) + 2 * blockages(trial, on_way));
      trial.take(blocker);
      if (!least || cost < *least) std::tie(least, best) = std::pair(cost, cell);
      if (cost == std::pair(false, relocations(blocker, cell))) break;
    }
    return best;
  }

 private:
  static std::vector<Cell> reachable(const Stock& stock, Cell from, const CellSet& on_way) {
    Flood& flood = stock.flood().from(from);
    flood.spread(stock.free());
    std::vector<Cell> cells(flood.cells().begin(), flood.cells().end());
    std::erase_if(cells, [&](Cell cell) { return on_way.contains(cell); });
    return cells;
  }

  static std::ptrdiff_t openings(const Stock& stock, Cell cell) {
    return ranges::count_if(kHeadings, [&](Heading heading) { return stock.is_free(ahead(cell, heading)); });
  }

  /// In halves. A load that lies long outside storage will probably have to move again, and more than once.
  int relocations(LoadId blocker, Cell cell) const {
    if (site_.floor().is_storage(cell)) return 2;
    return site_.floor().is_outbound(cell) && soon_.contains(blocker) ? 0 : 3;
  }

  /// How many of the forecast loads would find no way out. Each is then taken to have left all the same.
  int blockages(const Stock& stock, const CellSet& on_way) const {
    CellSet gone = on_way;
    const auto is_clear = [&](Cell cell) { return stock.is_free(cell) || gone.contains(cell); };
    Flood& open = stock.flood().from(std::span<const Cell>{});
    for (const Cell dock : stock.floor().outbound_docks()) {
      if (is_clear(dock)) open.add(dock);
    }
    int blocked = 0;
    for (const LoadId load : forecast_) {
      open.spread(is_clear);
      const Cell cell = stock.cell_of(load);
      gone.insert(cell);
      bool gets_out = stock.floor().is_outbound(cell);
      for_each_neighbour(stock.floor(), cell, [&](Cell next) { gets_out |= open.reached(next); });
      if (gets_out) open.add(cell);
      blocked += gets_out ? 0 : 1;
    }
    return blocked;
  }

  const Site& site_;
  Order forecast_;
  std::set<LoadId> soon_;
};

}  // namespace

std::unique_ptr<Refuges> refuges_near_docks(const Site& site, const Departures& departures) {
  return std::make_unique<RefugesNearDocks>(site, departures);
}

}  // namespace gridproof::core
