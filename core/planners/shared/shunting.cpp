// The load's cell parts the floor into sides. Within a side the other loads can be shifted at will, so all
// that matters is how many free cells, or holes, each side has (Papadimitriou, Raghavan, Sudan and Tamaki,
// 1994).
#include "gridproof/core/planners/shared/shunting.hpp"

#include <set>

#include "gridproof/core/planners/shared/provisional.hpp"
#include "gridproof/core/planners/shared/unblock.hpp"

namespace gridproof::core {
namespace {

/// The cells that can be reached from `cell` without crossing `wall`.
std::vector<Cell> side_of(const Stock& stock, Cell cell, Cell wall) {
  Flood& flood = stock.flood().from(cell);
  flood.spread([&](Cell other) { return other != wall; });
  return {flood.cells().begin(), flood.cells().end()};
}

/// The load is on `from` and about to go to `to`, whose side has `holes` holes.
struct Shunt {
  Cell from;
  Cell to;
  int holes = 0;
  int carried = 0;  ///< how many of those were on the side of the shunt before
  int before = -1;
};

std::optional<std::vector<Shunt>> find_shunts(const Stock& stock, Cell start) {
  constexpr std::int64_t kMostCellVisits = 200'000'000;
  const auto holes_in = [&](const std::vector<Cell>& cells) {
    return static_cast<int>(std::ranges::count_if(cells, stock.free()));
  };
  const int all_holes = holes_in(side_of(stock, start, Cell{-1, -1}));
  std::vector<Shunt> found;
  std::set<std::tuple<Cell, Cell, int>> seen;
  const auto offer = [&](const Shunt& shunt) {
    if (shunt.holes > 0 && seen.emplace(shunt.from, shunt.to, shunt.holes).second) found.push_back(shunt);
  };
  for_each_neighbour(stock.floor(), start,
                     [&](Cell to) { offer({start, to, holes_in(side_of(stock, to, start))}); });

  for (int index = 0; index < std::ssize(found) && index < kMostCellVisits / (5 * stock.floor().open_count());
       ++index) {
    const Shunt shunt = found[index];
    if (stock.floor().is_outbound(shunt.to)) {
      std::vector<Shunt> shunts;
      for (int at = index; at >= 0; at = found[at].before) shunts.insert(shunts.begin(), found[at]);
      return shunts;
    }
    const std::vector<Cell> side = side_of(stock, shunt.to, shunt.from);
    const CellSet on_side(stock.floor(), side);
    for_each_neighbour(stock.floor(), shunt.to, [&](Cell next) {
      const std::vector<Cell> next_side = side_of(stock, next, shunt.to);
      const auto shared = static_cast<int>(
          std::ranges::count_if(next_side, [&](Cell cell) { return on_side.contains(cell); }));
      const int behind = shared < std::ssize(next_side) ? all_holes - shunt.holes + 1 : 0;
      const int elsewhere = static_cast<int>(side.size()) - 1 - shared;
      for (int carried = std::min(shared, shunt.holes - 1);
           carried >= std::max(0, shunt.holes - 1 - elsewhere); --carried) {
        offer({shunt.to, next, behind + carried, carried, index});
      }
    });
  }
  return std::nullopt;
}

/// Frees `shunt.to`, and leaves as many holes as the next shunt counts on, on its side.
bool prepare(Site& site, const Shunt& shunt, const Shunt* next) {
  const Stock& stock = site.stock;
  const auto shift = [&](Cell from, auto is_wanted) {
    const auto chain = stock.route(
        from, [&](Cell cell) { return cell != shunt.from; },
        [&](Cell cell) { return cell != shunt.to && stock.is_free(cell) && is_wanted(cell); });
    return shift_loads(site, chain.value());
  };
  if (!stock.is_free(shunt.to) && !shift(shunt.to, Flood::Anywhere{})) return false;
  if (next == nullptr) return true;

  const std::vector<Cell> side = side_of(stock, shunt.to, shunt.from);
  const CellSet ahead(site.floor(), side_of(stock, next->to, shunt.to));
  for (;;) {
    const auto holes =
        std::ranges::count_if(side, [&](Cell cell) { return ahead.contains(cell) && stock.is_free(cell); });
    if (holes == next->carried) return true;
    const bool empties_ahead = holes < next->carried;
    const auto from = std::ranges::find_if(
        side, [&](Cell cell) { return !stock.is_free(cell) && ahead.contains(cell) == empties_ahead; });
    if (!shift(*from, [&](Cell cell) { return ahead.contains(cell) != empties_ahead; })) return false;
  }
}

}  // namespace

bool shunt_out(Site& site, LoadId load) {
  const std::optional<std::vector<Shunt>> shunts = find_shunts(site.stock, site.stock.cell_of(load));
  if (!shunts) return false;
  return std::ranges::all_of(*shunts, [&](const Shunt& shunt) {
    return prepare(site, shunt, &shunt == &shunts->back() ? nullptr : &shunt + 1) &&
           haul_by_any_robot(site, site.haul_of(load, shunt.to));
  });
}

}  // namespace gridproof::core
