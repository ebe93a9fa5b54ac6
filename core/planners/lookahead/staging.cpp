#include "gridproof/core/planners/lookahead/staging.hpp"

#include <map>

#include "gridproof/core/planners/shared/provisional.hpp"

namespace gridproof::core {
namespace {

bool has_way_out(const Site& site, Cell cell) {
  return site.stock.way_out(cell, site.distances()) < kUnreached;
}

/// The loads with no way out that border on `dock`, or on free cells that end there.
std::vector<Cell> shut_in_behind(const Site& site, Cell dock) {
  std::vector<Cell> sealed{dock};
  for_each_neighbour(site.floor(), dock, [&](Cell next) {
    if (!site.stock.is_free(next) || has_way_out(site, next)) return;
    const std::span<const Cell> searched = site.stock.flood().cells();
    sealed.insert(sealed.end(), searched.begin(), searched.end());
  });
  std::vector<Cell> shut_in;
  for (const Cell cell : sealed) {
    for_each_neighbour(site.floor(), cell, [&](Cell next) {
      if (!site.stock.is_free(next) && !has_way_out(site, next)) shut_in.push_back(next);
    });
  }
  return shut_in;
}

bool keeps_every_way_out(Site& site, LoadId load, Cell dock) {
  const Cell home = site.stock.cell_of(load);
  const auto move = [&](Cell to) {
    site.stock.take(load);
    site.stock.put(load, to);
  };
  move(dock);
  const std::vector<Cell> shut_in = shut_in_behind(site, dock);
  move(home);
  return std::ranges::none_of(shut_in, [&](Cell cell) { return has_way_out(site, cell); });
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

bool try_stage(Site& site, RobotId robot, LoadId load) {
  if (!has_way_out(site, site.stock.cell_of(load))) return false;
  std::map<Cell, bool> verdicts;
  Haul haul = site.haul_of(load, std::nullopt);
  haul.may_use = [&](Cell dock) {
    const auto [verdict, is_new] = verdicts.try_emplace(dock);
    if (is_new) verdict->second = site.stock.is_free(dock) && keeps_every_way_out(site, load, dock);
    return verdict->second;
  };
  return try_haul(site, robot, haul);
}

}  // namespace gridproof::core
