#include "gridproof/core/arrange/clearing.hpp"

namespace gridproof::core::arranging {

Clearing::Clearing(const Floor& floor, std::span<const Cell> docks)
    : docks_(docks), flood_(floor), held_(floor), dock_at_(floor, -1), met_(0) {}

void Clearing::fill(std::span<const Cell> cells) {
  for (const Cell cell : cleared()) dock_at_[cell] = -1;
  held_ = PerCell<char>(floor());
  for (const Cell cell : cells) held_[cell] = 1;
  met_ = DisjointSets(static_cast<int>(docks_.size()));
  for (int dock = 0; dock < std::ssize(docks_); ++dock) dock_at_[docks_[dock]] = dock;
  flood_.from(docks_);
  spread(0);
}

std::span<const Cell> Clearing::vacate(Cell cell) {
  const std::size_t known = cleared().size();
  held_[cell] = 0;
  if (serves(cell)) flood_.add(cell);
  return spread(known);
}

std::span<const Cell> Clearing::spread(std::size_t known) {
  flood_.spread([&](Cell cell) { return !holds_load(cell); });
  const std::span<const Cell> gained = cleared().subspan(known);
  for (const Cell cell : gained) {
    int& dock = dock_at_[cell];
    for_each_neighbour(floor(), cell, [&](Cell next) {
      if (dock_at_[next] < 0 || dock_at_[next] == dock) return;
      if (dock >= 0) met_.unite(dock, dock_at_[next]);
      dock = met_.find(dock_at_[next]);
    });
  }
  return gained;
}

std::optional<std::vector<Cell>> Clearing::blockers(Cell cell, int dock) {
  if (!search_) search_.emplace(floor());
  const std::optional<Cell> end = search_->from(cell).spread_by(
      [&](Cell next) { return holds_load(next) ? 1 : 0; }, [&](Cell next) { return is_clear(next, dock); });
  if (!end) return std::nullopt;
  std::vector<Cell> way = search_->way_back(*end);
  std::erase_if(way, [&](Cell next) { return next == cell || !holds_load(next); });
  return way;
}

}  // namespace gridproof::core::arranging
