#include "gridproof/core/planners/lookahead/unloading.hpp"

#include <range/v3/view/drop.hpp>

#include <utility>

namespace gridproof::core {
namespace {

/// A cell with more is taken for a main way, without asking whether they have another. That is faster, and it
/// also keeps such ways open for loads still to come.
constexpr std::size_t kMostDependents = 24;

}  // namespace

Unloading::Unloading(const Floor& floor) : open_(floor), dig_(floor), cells_(floor) {}

bool Unloading::touches_open(Cell cell) const {
  bool touches = open_.floor().is_outbound(cell);
  for_each_neighbour(open_.floor(), cell, [&](Cell next) { touches |= open_.reached(next); });
  return touches;
}

void Unloading::open_from(std::span<const Cell> cells, int turn) {
  std::size_t order = open_.cells().size();
  for (const Cell cell : cells) open_.add(cell);
  open_.spread([&](Cell next) { return cells_[next].cleared <= turn; });
  for (; order < open_.cells().size(); ++order) {
    State& state = cells_[open_.cells()[order]];
    state.opened = turn;
    state.order = static_cast<int>(order);
  }
}

void Unloading::dig_out(Cell cell, int turn) {
  constexpr int kBlocker = 64;
  const std::optional<Cell> exit =
      dig_.from(cell).spread_by([&](Cell next) { return cells_[next].cleared <= turn ? 1 : kBlocker; },
                                [&](Cell next) { return touches_open(next); });
  if (!exit) return;
  for (const Cell on_way : dig_.way_back(*exit))
    cells_[on_way].cleared = std::min(cells_[on_way].cleared, turn);
  open_from({&*exit, 1}, turn);
}

void Unloading::play(const Stock& stock, const Departures& departures, LoadId newcomer) {
  const Floor& floor = open_.floor();
  for (Cell cell; cell.row < floor.rows(); ++cell.row) {
    for (cell.col = 0; cell.col < floor.cols(); ++cell.col) {
      cells_[cell] = {stock.load_at(cell).value_or(newcomer) == newcomer ? 0 : kNever};
    }
  }
  std::vector<std::pair<int, Cell>> leaving;
  turns_ = 0;
  own_turn_ = kNever;
  Turn last;
  for (const LoadId load : departures.expected(departures.count())) {
    if (load != newcomer && !stock.has(load)) continue;
    if (const Turn turn = departures.turn_of(load); std::exchange(last, turn) != turn) ++turns_;
    if (load == newcomer) {
      own_turn_ = turns_;
    } else {
      cells_[stock.cell_of(load)].cleared = turns_;
      leaving.emplace_back(turns_, stock.cell_of(load));
    }
  }

  open_.from(std::span<const Cell>{});
  std::vector<Cell> docks(floor.outbound_docks().begin(), floor.outbound_docks().end());
  std::erase_if(docks, [&](Cell dock) { return cleared(dock) > 0; });
  open_from(docks, 0);
  for (auto truck = leaving.begin(); truck != leaving.end();) {
    const int turn = truck->first;
    const auto end = std::find_if(truck, leaving.end(), [&](const auto& load) { return load.first != turn; });
    for (auto load = truck; load != end; ++load) {
      if (touches_open(load->second)) open_from({&load->second, 1}, turn);
    }
    for (; truck != end; ++truck) {
      if (!open_.reached(truck->second)) dig_out(truck->second, turn);
    }
  }
}

/// The cells that open before the newcomer leaves, and were first reached only through its cell.
void Unloading::find_dependents(Cell cell) {
  const Floor& floor = open_.floor();
  dependents_.assign(1, cell);
  cells_[cell].delayed = own_turn_;
  for (std::size_t next = 0; next < dependents_.size() && next < kMostDependents; ++next) {
    const int order = cells_[dependents_[next]].order;
    for_each_neighbour(floor, dependents_[next], [&](Cell other) {
      State& state = cells_[other];
      if (state.delayed >= 0 || state.order < order || state.opened >= own_turn_ || floor.is_outbound(other))
        return;
      bool has_other_way = false;
      for_each_neighbour(floor, other, [&](Cell way) {
        has_other_way |= cells_[way].delayed < 0 && cells_[way].order < state.order;
      });
      if (has_other_way) return;
      state.delayed = own_turn_;
      dependents_.push_back(other);
    });
  }
}

/// Each opens when the newcomer leaves, or sooner by another neighbour.
void Unloading::delay_dependents() {
  const Floor& floor = open_.floor();
  using Entry = std::pair<int, Cell>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto offer = [&](Cell cell, int turn) {
    State& state = cells_[cell];
    turn = std::max(turn, state.cleared);
    if (turn >= state.delayed || cell == dependents_.front()) return;
    state.delayed = turn;
    queue.emplace(turn, cell);
  };
  for (const Cell cell : dependents_) {
    for_each_neighbour(floor, cell, [&](Cell way) {
      if (cells_[way].delayed < 0) offer(cell, cells_[way].opened);
    });
  }
  while (!queue.empty()) {
    const auto [turn, cell] = queue.top();
    queue.pop();
    if (turn == cells_[cell].delayed)
      for_each_neighbour(floor, cell, [&, from = turn](Cell next) { offer(next, from); });
  }
}

Unloading::Harm Unloading::harm_at(Cell cell) {
  find_dependents(cell);
  if (dependents_.size() <= kMostDependents) delay_dependents();
  Harm harm{.shut_in = cells_[cell].opened > own_turn_ ? 1 : 0};
  for (const Cell other : dependents_ | ranges::views::drop(1)) {
    const State& state = cells_[other];
    if (state.delayed <= state.opened) continue;
    if (state.cleared > 0) {
      ++harm.shut_in;
    } else {
      harm.sealed += (std::min(state.delayed, turns_ + 1) - state.opened) / (turns_ + 1.0);
      harm.sealed_now += state.opened == 0 ? 1 : 0;
    }
  }
  for (const Cell other : dependents_) cells_[other].delayed = -1;
  return harm;
}

}  // namespace gridproof::core
