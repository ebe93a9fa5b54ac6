#include "gridproof/properties/generators/floors.hpp"

#include <range/v3/algorithm/count_if.hpp>

#include <algorithm>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/properties/generators/pick.hpp"

namespace gridproof::properties {
namespace {

class Sketch {
 public:
  Sketch(int rows, int cols, core::Random& random)
      : lines_(rows, std::string(cols, static_cast<char>(Ground::Storage))),
        cells_(Floor::from_lines(lines_).open_cells()),
        random_(random) {}

  Floor finish() && {
    switch (random_.below(5)) {
      case 0: break;
      case 1: dig_corridors(); break;
      case 2: build_racks(); break;
      default: scatter(Ground::Blocked, 0.45 * random_.unit());
    }
    keep_largest_room();
    if (random_.chance(0.4)) scatter(Ground::Aisle, 0.5 * random_.unit());
    switch (random_.below(5)) {
      case 0: set(pick(cells_, random_), Ground::Dock); break;
      case 1: line_with(&Cell::row, true, Ground::Dock); break;
      case 2: face_each_other(random_.chance(0.5) ? &Cell::row : &Cell::col); break;
      default: scatter_docks();
    }
    if (Floor::from_lines(lines_).is_grid()) set(cells_.front(), Ground::Aisle);
    return Floor::from_lines(lines_);
  }

 private:
  void set(Cell cell, Ground ground) { lines_[cell.row][cell.col] = static_cast<char>(ground); }

  void add_dock(Cell cell, Ground kind) {
    const bool is_other_dock =
        std::string_view("IOD").find(lines_[cell.row][cell.col]) != std::string_view::npos &&
        lines_[cell.row][cell.col] != static_cast<char>(kind);
    set(cell, is_other_dock ? Ground::Dock : kind);
  }

  /// One cell is spared.
  void scatter(Ground ground, double share) {
    const Cell spared = pick(cells_, random_);
    for (const Cell cell : cells_) {
      if (cell != spared && random_.chance(share)) set(cell, ground);
    }
  }

  /// One cell wide, with dead ends, and now and then a loop.
  void dig_corridors() {
    const Floor whole = Floor::from_lines(lines_);
    const double loops = random_.chance(0.5) ? 0 : 0.15;
    core::PerCell<bool> dug(whole, false);
    for (std::vector<Cell> tips{pick(cells_, random_)}; !tips.empty();) {
      const Cell cell = tips.back();
      tips.pop_back();
      std::vector<Cell> around;
      core::for_each_neighbour(whole, cell, [&](Cell next) { around.push_back(next); });
      if (dug[cell] || (ranges::count_if(around, [&](Cell next) { return bool{dug[next]}; }) > 1 &&
                        !random_.chance(loops)))
        continue;
      dug[cell] = true;
      random_.shuffle(around);
      tips.insert(tips.end(), around.begin(), around.end());
    }
    for (const Cell cell : cells_) set(cell, dug[cell] ? Ground::Storage : Ground::Blocked);
  }

  /// Lanes between walls, off one cross way.
  void build_racks() {
    const int cross_way = pick(cells_, random_).row;
    const int pitch = random_.between(2, 3);
    for (const Cell cell : cells_) {
      if (cell.row != cross_way && cell.col % pitch == 1) set(cell, Ground::Blocked);
    }
  }

  void keep_largest_room() {
    const Floor floor = Floor::from_lines(lines_);
    core::Flood flood(floor);
    std::vector<Cell> kept;
    for (const Cell cell : floor.open_cells()) {
      const std::size_t before = flood.cells().size();
      flood.add(cell).spread();
      const std::span<const Cell> room = flood.cells().subspan(before);
      if (room.size() > kept.size()) kept.assign(room.begin(), room.end());
    }
    std::ranges::sort(kept);
    for (const Cell cell : std::exchange(cells_, kept)) {
      if (!std::ranges::binary_search(cells_, cell)) set(cell, Ground::Blocked);
    }
  }

  /// Some of the open cells at one end of an axis, and at least one.
  void line_with(int Cell::* axis, bool far_end, Ground dock) {
    const auto [least, most] = std::ranges::minmax(cells_, {}, axis);
    std::vector<Cell> side = cells_;
    std::erase_if(side, [&, end = (far_end ? most : least).*axis](Cell cell) { return cell.*axis != end; });
    random_.shuffle(side);
    side.resize(random_.between(1, static_cast<int>(side.size())));
    for (const Cell cell : side) add_dock(cell, dock);
  }

  void face_each_other(int Cell::* axis) {
    line_with(axis, false, Ground::Inbound);
    line_with(axis, true, Ground::Outbound);
  }

  void scatter_docks() {
    for (const Ground kind : {Ground::Inbound, Ground::Outbound}) {
      for (bool more = true; more; more = random_.chance(0.5)) add_dock(pick(cells_, random_), kind);
    }
  }

  std::vector<std::string> lines_;
  std::vector<Cell> cells_;  ///< all at first, then the open ones
  core::Random& random_;
};

}  // namespace

Floor draw_floor(int rows, int cols, core::Random& random) { return Sketch(rows, cols, random).finish(); }

std::vector<std::string> lines_of(const Floor& floor) {
  std::vector<std::string> lines;
  lines.reserve(floor.rows());
  for (int row = 0; row < floor.rows(); ++row) lines.emplace_back(floor.line(row));
  return lines;
}

bool is_usable(const Floor& floor) {
  if (floor.inbound_docks().empty() || floor.outbound_docks().empty()) return false;
  core::Flood flood(floor);
  flood.from(floor.inbound_docks().front()).spread();
  return std::ssize(flood.cells()) == floor.open_count();
}

}  // namespace gridproof::properties
