// What the arrangers work on. They know a load only by its place in the two orders.
#pragma once

#include <array>
#include <vector>

#include "gridproof/core/arrange/clearing.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core::arranging {

/// Storage run backwards is retrieval in reverse order of arrival, so one logic serves both ways.
enum Way : std::uint8_t { kOut, kIn };
inline constexpr std::array kWays{kOut, kIn};
constexpr Way other(Way way) { return way == kOut ? kIn : kOut; }

/// A load's place in the departure order, from 0.
using Rank = int;
/// That, and its place among the arrivals counted from the last.
using Ranks = std::array<int, 2>;
/// The ranks of a cell that never clears, and of one that is clear from the start.
inline constexpr int kWall = kUnreached;
inline constexpr int kOpen = -kUnreached;

/// The cell of each rank.
using CellsByRank = std::vector<Cell>;
inline constexpr Cell kUnplaced{-1, -1};

struct Orders {
  /// Lists each truck's loads last in, first out, which asks least of an arrangement. With no arrival order,
  /// loads are taken to arrive in reverse order of departure at any outbound dock, which asks for nothing.
  explicit Orders(const Instance& instance);

  int count() const { return static_cast<int>(arrivals.size()); }
  Ranks ranks_of(Rank load) const { return {load, count() - 1 - arrives[load]}; }
  Rank load_ranked(int rank, Way way) const { return way == kOut ? rank : arrivals[count() - 1 - rank]; }

  std::span<const Cell> docks(Way way) const {
    return way == kIn && has_arrivals ? floor.inbound_docks() : floor.outbound_docks();
  }
  int home_count() const { return static_cast<int>(docks(kIn).size()); }
  /// The number, in `docks(kIn)`, of the dock at which it arrives.
  int home_dock(Rank load) const { return arrives[load] % home_count(); }
  /// The dock that it must use, or kAnyDock.
  int dock_for(Rank load, Way way) const { return way == kIn && has_arrivals ? home_dock(load) : kAnyDock; }
  /// How many loads may use each of the `regions_of` the docks in, by the region's number.
  std::vector<int> loads_by_region(const PerCell<int>& regions) const;

  /// A cell's place along the line of the docks, and the floor's size that way.
  int across(Cell cell) const { return docks_in_rows ? cell.col : cell.row; }
  int width() const { return docks_in_rows ? floor.cols() : floor.rows(); }

  /// `placement` in the instance's own loads and cells.
  Arrangement arrangement(const CellsByRank& placement) const;

  Floor floor;           ///< without back rows that no arranger would use
  int skipped_rows = 0;  ///< those
  int spare_cells = 0;   ///< storage cells with no load, in those rows too
  bool has_arrivals = false;
  bool docks_in_rows = true;
  Order departure;  ///< the load of each rank
  Trucks trucks;
  std::vector<Rank> arrivals;  ///< in order of arrival
  std::vector<int> arrives;    ///< each rank's place in `arrivals`
};

}  // namespace gridproof::core::arranging
