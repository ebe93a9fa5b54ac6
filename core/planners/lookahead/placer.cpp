#include "gridproof/core/planners/lookahead/placer.hpp"

#include <cmath>

namespace gridproof::core {

namespace {

// What a cell costs. Shutting a load in costs about one relocation, however many more are shut in with it.
constexpr double kShutsIn = 12;
constexpr double kEachShutIn = 0.3;
constexpr double kSealedThroughout = 5;
constexpr double kSealedNow = 1;
// Loads that leave together free whole blocks. Most is lost by the place beside a load that stays far longer,
// since few loads can lie there without shutting it in later.
constexpr double kNeighbourLater = 6;
constexpr double kNeighbourSooner = 2.5;
constexpr double kNoNeighbour = 1;
constexpr double kFreeSide = 0.1;
constexpr double kWayAcross = 0.5;

}  // namespace

std::optional<Cell> Placer::choose(const Site& site, const Departures& departures, LoadId load, Cell from,
                                   std::span<const Cell> keep_free) {
  Flood& flood = site.stock.flood().from(from);
  flood.spread(site.stock.free());
  std::vector<Candidate> candidates;
  for (const Cell cell : flood.cells()) {
    if (site.floor().is_storage(cell) && cell != from && std::ranges::count(keep_free, cell) == 0) {
      candidates.push_back({cell, flood.distance(cell)});
    }
  }
  if (candidates.empty()) return std::nullopt;
  if (placement_ == Placement::Lanes) return by_lanes(site.stock, departures, load, candidates);
  unloading_.play(site.stock, departures, load);
  return by_forecast(site.floor(), std::move(candidates));
}

double Placer::misfit(const Floor& floor, Cell cell) const {
  const double turns = unloading_.turns() + 1;
  const auto share = [&](int turn) { return std::min<double>(turn, turns) / turns; };
  double unlike = 0;
  int loads = 0;
  int free = 0;
  for_each_neighbour(floor, cell, [&](Cell next) {
    if (unloading_.cleared(next) == 0) {
      ++free;
      return;
    }
    ++loads;
    const double later = share(unloading_.cleared(next)) - share(unloading_.own_turn());
    unlike += (later > 0 ? kNeighbourLater : kNeighbourSooner) * std::sqrt(std::abs(later));
  });
  return (loads > 0 ? unlike / loads : kNoNeighbour) + kFreeSide * free;
}

Cell Placer::by_forecast(const Floor& floor, std::vector<Candidate> candidates) {
  for (Candidate& candidate : candidates) {
    candidate.cost =
        misfit(floor, candidate.cell) + kWayAcross * candidate.way / (floor.rows() + floor.cols());
  }
  std::ranges::stable_sort(candidates, {}, &Candidate::cost);
  Candidate best{.cost = std::numeric_limits<double>::infinity()};
  for (Candidate candidate : candidates) {
    if (candidate.cost >= best.cost) break;
    const Unloading::Harm harm = unloading_.harm_at(candidate.cell);
    candidate.cost += (harm.shut_in > 0 ? kShutsIn : 0) + kEachShutIn * harm.shut_in +
                      kSealedThroughout * harm.sealed + kSealedNow * harm.sealed_now;
    if (candidate.cost < best.cost) best = candidate;
  }
  return best.cell;
}

/// A lane is a column, filled from the back. With no lane whose front load leaves later, it takes the latest.
Cell Placer::by_lanes(const Stock& stock, const Departures& departures, LoadId load,
                      const std::vector<Candidate>& candidates) {
  const Turn own = departures.turn_of(load);
  const auto rank = [&](const Candidate& candidate) {
    const Cell behind = ahead(candidate.cell, Heading::North);
    const std::optional<LoadId> front = stock.load_at(behind);
    const Turn turn = front ? departures.turn_of(*front) : Turn{};
    return std::tuple(stock.is_free(behind) && stock.floor().is_storage(behind), turn < own,
                      std::abs(turn.due - own.due));
  };
  return std::ranges::min(candidates, {}, rank).cell;
}

}  // namespace gridproof::core
