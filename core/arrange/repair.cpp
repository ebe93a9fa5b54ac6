#include "gridproof/core/arrange/repair.hpp"

#include "gridproof/core/arrange/partners.hpp"

namespace gridproof::core::arranging {
namespace {

class Playthrough {
 public:
  Playthrough(const Orders& orders, int k)
      : orders_(orders),
        clearings_{Clearing(orders.floor, orders.docks(kOut)), Clearing(orders.floor, orders.docks(kIn))} {
    for (const int size : k == 0 ? orders.trucks : Trucks{}) {
      const int end = static_cast<int>(gone_.size()) + size;
      gone_.resize(end, end);
    }
    for (int rank = static_cast<int>(gone_.size()); rank < orders.count(); ++rank) gone_.push_back(rank - k);
  }

  /// Plays one order through, and calls `on_blocked` with each load that has no way, and its blockers' cells;
  /// with none if walls shut it in. It stops when that returns false.
  template <class OnBlocked>
  void play(const CellsByRank& placement, Way way, OnBlocked on_blocked) {
    Clearing& clearing = clearings_[way];
    clearing.fill(placement);
    for (int rank = 0, vacated = 0; rank < orders_.count(); ++rank) {
      for (; vacated < (way == kOut ? gone_[rank] : rank); ++vacated) {
        clearing.vacate(placement[orders_.load_ranked(vacated, way)]);
      }
      const Rank load = orders_.load_ranked(rank, way);
      const int dock = orders_.dock_for(load, way);
      if (clearing.serves(placement[load], dock)) continue;
      if (!on_blocked(load, clearing.blockers(placement[load], dock).value_or(std::vector<Cell>{}))) return;
    }
  }

  /// Stops once the count is past `most`. Adds the cells of the blocked and the blockers to `trouble`.
  int count(const CellsByRank& placement, Way way, int most, std::vector<Cell>& trouble) {
    int count = 0;
    play(placement, way, [&](Rank load, const std::vector<Cell>& blockers) {
      trouble.push_back(placement[load]);
      trouble.insert(trouble.end(), blockers.begin(), blockers.end());
      for (const Cell cell : blockers) clearings_[way].vacate(cell);
      count += std::max(1, static_cast<int>(blockers.size()));
      return count <= most;
    });
    return count;
  }

 private:
  const Orders& orders_;
  std::array<Clearing, 2> clearings_;
  std::vector<int> gone_;  ///< for each rank, how many loads need not stand in its way out
};

/// Loads that walls part from their docks trade cells among themselves.
CellsByRank within_walls(const Orders& orders, CellsByRank placement) {
  const PerCell<int> halls = regions_of(orders.floor, orders.docks(kIn));
  const auto hall_of = [&](Cell cell) { return halls[cell]; };
  const auto home_hall = [&](Rank load) { return hall_of(orders.docks(kIn)[orders.home_dock(load)]); };
  std::vector<Rank> strays;
  std::vector<Cell> cells;
  for (Rank load = 0; orders.has_arrivals && load < orders.count(); ++load) {
    if (hall_of(placement[load]) == home_hall(load)) continue;
    strays.push_back(load);
    cells.push_back(placement[load]);
  }
  std::ranges::stable_sort(strays, {}, home_hall);
  std::ranges::stable_sort(cells, {}, hall_of);
  for (std::size_t i = 0; i < strays.size(); ++i) placement[strays[i]] = cells[i];
  return placement;
}

class Repair {
 public:
  Repair(const Orders& orders, CellsByRank placement, int k)
      : orders_(orders),
        playthrough_(orders, k),
        placement_(within_walls(orders, std::move(placement))),
        loads_(orders.floor, kNoLoad) {
    for (Rank load = 0; load < orders.count(); ++load) loads_[placement_[load]] = load;
    admit_every_arrival();
    judge(kUnreached);
  }

  const CellsByRank& placement() const { return placement_; }
  bool satisfies_arrivals() const { return blockers_[kIn] == 0; }
  int blockers_out() const { return blockers_[kOut]; }

  /// Swaps what is on two cells, the first at or near some trouble.
  void try_swap(Random& random) {
    constexpr int kHeat = 3;
    const Floor& floor = orders_.floor;
    Cell cell = trouble_[random.below(static_cast<int>(trouble_.size()))];
    while (one_in(2, random)) cell = ahead(cell, kHeadings[random.below(4)]);
    if (!floor.is_storage(cell) || loads_[cell] == kNoLoad) return;
    const Cell partner = one_in(2, random) ? cell_near(floor, cell, 1 << random.below(3), random)
                                           : placement_[close_in_order(orders_, loads_[cell], random)];
    if (!floor.is_storage(partner) || partner == cell) return;
    swap(cell, partner);
    if (!judge(blockers_[kOut] + blockers_[kIn] + draw_tolerance(random, kHeat) / 16)) swap(cell, partner);
  }

 private:
  static constexpr Rank kNoLoad = -1;

  void swap(Cell a, Cell b) {
    std::swap(loads_[a], loads_[b]);
    for (const Cell cell : {a, b}) {
      if (loads_[cell] != kNoLoad) placement_[loads_[cell]] = cell;
    }
  }

  /// From the last arrival back, a load that is cut off trades places with its outermost blocker.
  void admit_every_arrival() {
    playthrough_.play(placement_, kIn, [&](Rank load, const std::vector<Cell>& blockers) {
      if (!blockers.empty()) swap(placement_[load], blockers.front());
      return true;
    });
  }

  /// Takes note of the placement's blockers, unless there are more than `most`.
  bool judge(int most) {
    found_.clear();
    const int in = playthrough_.count(placement_, kIn, most, found_);
    const int out = in <= most ? playthrough_.count(placement_, kOut, most - in, found_) : 0;
    if (in + out > most) return false;
    blockers_ = {out, in};
    trouble_.swap(found_);
    return true;
  }

  const Orders& orders_;
  Playthrough playthrough_;
  CellsByRank placement_;
  PerCell<Rank> loads_;
  std::array<int, 2> blockers_{};
  std::vector<Cell> trouble_;
  std::vector<Cell> found_;
};

}  // namespace

int count_blockers(const Orders& orders, const CellsByRank& placement, int k) {
  Playthrough playthrough(orders, k);
  std::vector<Cell> trouble;
  return playthrough.count(placement, kOut, kUnreached, trouble) +
         playthrough.count(placement, kIn, kUnreached, trouble);
}

int repair(const Orders& orders, CellsByRank& placement, int k, std::int64_t work, Random& random,
           const Budget& budget) {
  Repair search(orders, placement, k);
  placement = search.placement();
  int fewest = search.blockers_out();
  const std::int64_t most_tries = work / orders.floor.cell_count();
  const std::int64_t patience = 100 + 4 * std::int64_t{orders.count()} * orders.count();
  for (std::int64_t tries = 0, last = patience; fewest > 0 && tries < std::min(last, most_tries); ++tries) {
    if (budget.spent()) break;
    budget.report("moving loads out of one another's way", tries, most_tries);
    search.try_swap(random);
    if (!search.satisfies_arrivals() || search.blockers_out() >= fewest) continue;
    placement = search.placement();
    fewest = search.blockers_out();
    last = tries + patience;
  }
  return fewest;
}

}  // namespace gridproof::core::arranging
