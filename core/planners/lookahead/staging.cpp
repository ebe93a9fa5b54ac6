#include "gridproof/core/planners/lookahead/staging.hpp"

#include <range/v3/range/conversion.hpp>
#include <range/v3/view/filter.hpp>

namespace gridproof::core {
namespace {

/// Whether `dock` is the only way out of some load other than the one on `home`.
bool is_anothers_only_exit(const Site& site, Cell dock, Cell home) {
  const Stock& stock = site.stock;
  const auto has_other_exit = [&](Cell cell) {
    return stock.way_out(cell, site.distances(), dock) < kUnreached;
  };
  std::vector<Cell> sealed{dock};
  for_each_neighbour(site.floor(), dock, [&](Cell next) {
    if (!stock.is_free(next) || has_other_exit(next)) return;
    sealed.insert(sealed.end(), stock.flood().cells().begin(), stock.flood().cells().end());
  });
  return std::ranges::any_of(sealed, [&](Cell cell) {
    return std::ranges::any_of(kHeadings, [&](Heading heading) {
      const Cell next = ahead(cell, heading);
      return next != home && stock.load_at(next) && !has_other_exit(next);
    });
  });
}

}  // namespace

bool has_room_to_stage(const Site& site) {
  // A shortest way out has one dock, and at most three cells of any square of four.
  const Floor& floor = site.floor();
  int squares = 0;
  for (int row = 1; row < floor.rows(); row += 2) {
    for (int col = 1; col < floor.cols(); col += 2) {
      const std::array square{Cell{row, col}, Cell{row - 1, col}, Cell{row, col - 1}, Cell{row - 1, col - 1}};
      squares += std::ranges::all_of(square, [&](Cell cell) { return floor.is_open(cell); }) ? 1 : 0;
    }
  }
  return site.fleet.count() <= std::max(squares + 1, static_cast<int>(floor.outbound_docks().size()));
}

Staging staging_of(LoadId load, int ahead, int error, const Site& site) {
  constexpr int kMostToSpare = 26;
  constexpr int kLittleToSpare = 17;
  constexpr int kLeastDetour = 3;
  constexpr int kMostDetour = 11;
  const int way = site.distances().to_outbound(site.stock.cell_of(load));
  const int spare = ahead - error - way - way / 4;
  return {.load = load,
          .precedence = 2 * ahead - way,
          .may_go = spare <= kMostToSpare,
          .keeps_dock = spare <= kLittleToSpare,
          .longest_way = way + std::min(kMostDetour, kLeastDetour + (kMostToSpare - spare) * 2 / 5)};
}

std::vector<Cell> harmless_docks(const Site& site, LoadId load, const CellSet& spoken_for, int longest,
                                 int most) {
  const Cell home = site.stock.cell_of(load);
  Flood& flood = site.stock.flood().from(home);
  flood.spread([&](Cell cell) {
    return site.stock.is_free(cell) && manhattan(home, cell) + site.distances().to_outbound(cell) <= longest;
  });
  const auto near = flood.cells() | ranges::views::filter([&](Cell cell) {
                      return site.floor().is_outbound(cell) && !spoken_for.contains(cell) &&
                             flood.distance(cell) <= longest;
                    }) |
                    ranges::to_vector;
  std::vector<Cell> docks;
  for (auto dock = near.begin(); dock != near.end() && std::ssize(docks) < most; ++dock) {
    if (!is_anothers_only_exit(site, *dock, home)) docks.push_back(*dock);
  }
  return docks;
}

}  // namespace gridproof::core
