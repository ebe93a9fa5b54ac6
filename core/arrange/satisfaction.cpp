#include "gridproof/core/arrange/satisfaction.hpp"

#include <algorithm>
#include <cassert>
#include <deque>
#include <limits>

#include "gridproof/core/arrange/neighbour_test.hpp"

namespace gridproof::core {
namespace {

constexpr int kNever = std::numeric_limits<int>::max() / 2;
/// The rank of an empty cell: it is vacant before any load leaves, however early.
constexpr int kVacant = -kNever;

/// The stored loads by their rank in an order of leaving.
class RankedFloor {
 public:
  RankedFloor(Grid floor, const Arrangement& arrangement, const Order& order) {
    // One empty row behind the deepest load joins all that the rows behind it would.
    int deepest = floor.rows;
    for (const LoadId load : order) deepest = std::min(deepest, arrangement[load].row);
    const int skipped = std::max(0, deepest - 1);
    floor_ = {floor.rows - skipped, floor.cols};
    rank_at_.assign(floor_.cell_count(), kVacant);
    cells_.reserve(order.size());
    for (const LoadId load : order) {
      const Cell cell{arrangement[load].row - skipped, arrangement[load].col};
      assert(floor_.stores(cell) && rank_at(cell) == kVacant);
      rank_at_[floor_.index(cell)] = count();
      cells_.push_back(cell);
    }
  }

  int count() const { return static_cast<int>(cells_.size()); }
  bool full() const { return count() == floor_.rows * floor_.cols; }

  bool all_pass_neighbour_test(int k) const {
    return std::ranges::all_of(cells_, [&](Cell cell) {
      return passes_neighbour_test(cell.row == floor_.front_row(), rank_at(cell), around(cell, rank_at_), k);
    });
  }

  /// For each rank, the last load that must leave before it has a way out; kVacant if none must.
  std::vector<int> waits_for() const {
    const std::vector<int> opened = opening_times();
    std::vector<int> last;
    last.reserve(cells_.size());
    for (const Cell cell : cells_) last.push_back(std::ranges::min(around(cell, opened)));
    return last;
  }

  /// The ranks from `present` up that lie on the way to `rank` with the fewest of them, outermost first.
  std::vector<int> fewest_blockers(int rank, int present) const {
    std::vector<int> came_from(rank_at_.size(), kVacant);
    const int start = floor_.index(cells_[rank]);
    came_from[start] = start;
    std::deque<Cell> frontier{cells_[rank]};
    while (frontier.front().row != floor_.io_row()) {
      const Cell cell = frontier.front();
      frontier.pop_front();
      for (const Heading heading : kHeadings) {
        const Cell next = ahead(cell, heading);
        if (!floor_.contains(next) || came_from[floor_.index(next)] != kVacant) continue;
        came_from[floor_.index(next)] = floor_.index(cell);
        frontier.insert(rank_at(next) >= present ? frontier.end() : frontier.begin(), next);
      }
    }
    std::vector<int> blockers;
    for (int at = floor_.index(frontier.front()); at != start; at = came_from[at]) {
      if (rank_at_[at] >= present) blockers.push_back(rank_at_[at]);
    }
    return blockers;
  }

 private:
  int rank_at(Cell cell) const { return rank_at_[floor_.index(cell)]; }

  std::array<int, 4> around(Cell cell, const std::vector<int>& values) const {
    std::array<int, 4> found{};
    for (const Heading heading : kHeadings) {
      const Cell next = ahead(cell, heading);
      found[index_of(heading)] = floor_.contains(next) ? values[floor_.index(next)] : kNever;
    }
    return found;
  }

  /// For each cell, the rank whose leaving first joins it to the I/O row.
  std::vector<int> opening_times() const {
    std::vector<int> opened(rank_at_.size(), kNever);
    std::vector<Cell> pending;
    const auto flood = [&](Cell from, int now) {
      opened[floor_.index(from)] = now;
      pending.push_back(from);
      while (!pending.empty()) {
        const Cell cell = pending.back();
        pending.pop_back();
        for (const Heading heading : kHeadings) {
          const Cell next = ahead(cell, heading);
          if (!floor_.contains(next) || opened[floor_.index(next)] != kNever || rank_at(next) > now) continue;
          opened[floor_.index(next)] = now;
          pending.push_back(next);
        }
      }
    };
    flood({floor_.io_row(), 0}, kVacant);
    for (int rank = 0; rank < count(); ++rank) {
      if (std::ranges::min(around(cells_[rank], opened)) != kNever) flood(cells_[rank], rank);
    }
    return opened;
  }

  Grid floor_;
  std::vector<int> rank_at_;
  std::vector<Cell> cells_;  ///< by rank
};

Order reversed(const Order& order) { return {order.rbegin(), order.rend()}; }

Blocked blocked(const RankedFloor& ranked, const Order& order, int rank, int k) {
  Blocked found{.load = order[rank]};
  for (const int blocker : ranked.fewest_blockers(rank, rank - k)) found.blockers.push_back(order[blocker]);
  return found;
}

}  // namespace

bool satisfies_departure(Grid floor, const Arrangement& arrangement, const Order& departure) {
  return is_robust(floor, arrangement, departure, 0);
}

bool satisfies_arrival(Grid floor, const Arrangement& arrangement, const Order& arrival) {
  return satisfies_departure(floor, arrangement, reversed(arrival));
}

bool is_robust(Grid floor, const Arrangement& arrangement, const Order& departure, int k) {
  const RankedFloor ranked(floor, arrangement, departure);
  k = std::min(k, ranked.count());
  if (ranked.full()) return ranked.all_pass_neighbour_test(k);
  const std::vector<int> waits_for = ranked.waits_for();
  for (int rank = 0; rank < ranked.count(); ++rank) {
    if (!surely_leaves_first(waits_for[rank], rank, k)) return false;
  }
  return true;
}

std::optional<int> largest_robustness(Grid floor, const Arrangement& arrangement, const Order& departure) {
  const RankedFloor ranked(floor, arrangement, departure);
  const std::vector<int> waits_for = ranked.waits_for();
  int largest = std::max(0, ranked.count() - 1);
  for (int rank = 0; rank < ranked.count(); ++rank) largest = std::min(largest, rank - waits_for[rank] - 1);
  return largest >= 0 ? std::optional(largest) : std::nullopt;
}

std::optional<Blocked> first_blocked_departure(Grid floor, const Arrangement& arrangement,
                                               const Order& departure, int k) {
  const RankedFloor ranked(floor, arrangement, departure);
  k = std::min(k, ranked.count());
  const std::vector<int> waits_for = ranked.waits_for();
  for (int rank = 0; rank < ranked.count(); ++rank) {
    if (!surely_leaves_first(waits_for[rank], rank, k)) return blocked(ranked, departure, rank, k);
  }
  return std::nullopt;
}

std::optional<Blocked> first_blocked_arrival(Grid floor, const Arrangement& arrangement,
                                             const Order& arrival) {
  const Order backwards = reversed(arrival);
  const RankedFloor ranked(floor, arrangement, backwards);
  const std::vector<int> waits_for = ranked.waits_for();
  for (int rank = ranked.count() - 1; rank >= 0; --rank) {
    if (!surely_leaves_first(waits_for[rank], rank, 0)) return blocked(ranked, backwards, rank, 0);
  }
  return std::nullopt;
}

}  // namespace gridproof::core
