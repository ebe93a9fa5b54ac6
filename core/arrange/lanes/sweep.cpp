#include "gridproof/core/arrange/lanes/sweep.hpp"

#include <algorithm>
#include <map>

#include "gridproof/core/arrange/lanes/travel.hpp"

namespace gridproof::core::arranging {
namespace {

/// Lanes that are still looked at once the distance alone costs more than the best so far, since a lane that
/// lags has a negative cost.
constexpr int kLanesBeyond = 16;
constexpr int kLoadsBetweenChecks = 1 << 14;

/// How deep the lanes of one way would be filled by now if they kept abreast.
class Level {
 public:
  static constexpr int kRow = 256;

  void add(const Lane& lane) {
    widths_.resize(std::max<std::size_t>(widths_.size(), lane.depth + lane.length() + 1));
    for (int depth = lane.depth; depth < lane.depth + lane.length(); ++depth) ++widths_[depth];
    room_ += lane.length();
  }
  void rise(int slots) {
    room_ -= slots;
    for (filled_ += slots; room_ > 0 && filled_ >= widths_[row_]; ++row_) filled_ -= widths_[row_];
  }

  int room() const { return room_; }
  /// The lanes that there are at this depth; at least 1.
  int width() const { return std::max(1, widths_[row_]); }
  /// In parts of `kRow`.
  int depth() const { return row_ * kRow + filled_ * kRow / width(); }

 private:
  std::vector<int> widths_{0};  ///< by depth
  int room_ = 0;
  int row_ = 0;
  int filled_ = 0;  ///< of that row
};

/// The lanes and the loads of one group.
class Sweep {
 public:
  Sweep(Board& board, const Directions& directions, std::vector<int> lanes, Sweeping sweeping)
      : board_(board),
        orders_(board.orders()),
        directions_(directions),
        firmness_(sweeping.firmness),
        group_(lane(lanes.front()).group),
        current_(std::move(lanes)),
        tips_(directions.size()),
        stagger_(directions.size()) {
    std::ranges::stable_sort(current_, {},
                             [&](int index) { return orders_.across(board.place(lane(index).first).cell); });
    constexpr int kStagger = 80;
    int stagger = sweeping.staggered ? kStagger : 0;
    for (const int index : current_) {
      tips_[index] = lane(index).first;
      if (directions[index] == kOut) stagger_[index] = stagger = -stagger;
      levels_[directions[index]].add(lane(index));
    }
    for (Level& level : levels_) level.rise(0);
    std::vector<int> docks;
    for (int dock = 0; dock < std::min(orders_.home_count(), orders_.count()); ++dock) {
      if (board.lanes().dock_groups[dock] == group_) docks.push_back(dock);
    }
    std::ranges::stable_sort(docks, {}, [&](int dock) { return orders_.across(orders_.docks(kIn)[dock]); });
    dock_places_.resize(orders_.docks(kIn).size());
    for (const int dock : docks) dock_places_[dock] = dock_count_++;
    for (Rank load = 0; load < orders_.count(); ++load) loads_left_ += board.group_of(load) == group_ ? 1 : 0;
  }

  int room() const { return levels_[kOut].room() + levels_[kIn].room(); }

  void place_next() {
    for (const Way way : kWays) {
      while (!is_left(orders_.load_ranked(first_left_[way], way))) ++first_left_[way];
    }
    const bool out_lags = levels_[kIn].room() == 0 || levels_[kOut].depth() <= levels_[kIn].depth();
    const Way way = levels_[kOut].room() > 0 && out_lags ? kOut : kIn;
    retire_lanes_short_of(levels_[way].depth() / Level::kRow);
    const Rank load = orders_.load_ranked(first_left_[way], way);
    const int index = best_lane(load, way);
    board_.put(load, tips_[index]++);
    levels_[directions_[index]].rise(1);
    --loads_left_;
  }

 private:
  const Lane& lane(int index) const { return board_.lanes().all[index]; }
  bool is_full(int index) const { return tips_[index] == lane(index).end; }
  bool is_left(Rank load) const { return !board_.is_placed(load) && board_.group_of(load) == group_; }

  void retire_lanes_short_of(int depth) {
    if (depth <= retired_to_) return;
    retired_to_ = depth;
    std::erase_if(current_, [&](int index) {
      return is_full(index) && lane(index).depth + lane(index).length() <= depth;
    });
  }

  /// The docks share the current lanes in order, and each dock's loads go round its share.
  int home_of(Rank load) const {
    constexpr std::int64_t kWhole = 1024;
    constexpr std::int64_t kGolden = 633;
    const std::int64_t batch = orders_.arrives[load] / std::ssize(dock_places_);
    const std::int64_t share = dock_places_[orders_.home_dock(load)] * kWhole + batch * kGolden % kWhole;
    return static_cast<int>(share * std::ssize(current_) / (dock_count_ * kWhole));
  }

  int best_lane(Rank load, Way way) const {
    const int home = home_of(load);
    const int count = static_cast<int>(current_.size());
    // Ties must not always fall the same way, or one side of a wide floor would starve.
    const int side = load % 2 == 0 ? 1 : -1;
    int best = -1;
    int least = std::numeric_limits<int>::max();
    for (int away = 0; away < count && (away - kLanesBeyond) * kStep < least; ++away) {
      for (const int at : {home + side * away, home - side * away}) {
        if (at < 0 || at >= count || is_full(current_[at])) continue;
        const int index = current_[at];
        // A load that arrives at the mouth of a lane out must go round by the next lane.
        const bool goes_round = away == 0 && directions_[index] == kOut && lane(index).length() > 1;
        int cost = kStep * (goes_round ? 2 : away) + firmness_ * lead(index);
        if (cost < least) cost += firmness_ * trouble(load, way, index);
        if (cost < least) {
          least = cost;
          best = index;
        }
      }
    }
    return best;
  }

  /// The cost of being ahead of the other lanes of the same way. Lanes that keep abreast can serve one
  /// another, and none is left with room at the end; so it grows with the lead, and as the end nears.
  int lead(int index) const {
    constexpr int kFarAhead = 64;
    constexpr int kEndgameRows = 12;
    const Level& level = levels_[directions_[index]];
    const int depth = lane(index).depth + tips_[index] - lane(index).first;
    const int room = (lane(index).depth + lane(index).length()) * Level::kRow - level.depth();
    const int wanted = level.depth() + stagger_[index] * std::clamp(room, 0, level.depth()) / 100;
    const int ahead = 2 * (depth * Level::kRow - wanted) / Level::kRow;
    return ahead + ahead * std::min(std::abs(ahead), kFarAhead * kStep) / kStep +
           ahead * kEndgameRows * std::min(level.width(), level.room()) / level.room();
  }

  /// Each kind of trouble is worth a trip across the floor, more or less.
  int trouble(Rank load, Way way, int index) const {
    if (lane(index).length() == 1) return 0;
    const int trip = kStep * std::max(8, orders_.width());
    const Slot tip = tips_[index];
    const Ranks ranks = orders_.ranks_of(load);
    const Way along = directions_[index];
    const bool free = std::ranges::min(board_.ranks_around(tip, along)) == kOpen;
    const int gap = board_.margin(along) + 1;
    const int spacing = ranks[along] - board_.rank(board_.place(tip).around[0], along);
    int cost = 0;
    if (along != way && !(free && tip > lane(index).first)) cost += 2 * trip;
    if (spacing < gap && !free) cost += trip + trip * std::min(gap - spacing, orders_.width()) / gap;
    if (!likely_served(ranks[other(along)], other(along), tip)) cost += trip / 2;
    return cost;
  }

  /// Whether a load of this rank on `tip` has a neighbour that clears `way`, or should get one even if the
  /// lane beside it runs through the ranks twice as fast as expected.
  bool likely_served(int rank, Way way, Slot tip) const {
    if (passes_neighbour_test(false, rank, board_.ranks_around(tip, way), board_.margin(way))) return true;
    const std::int64_t ranks_left = orders_.count() - first_left_[way];
    const std::int64_t ranks_a_row = 2 * ranks_left * levels_[way].width() / loads_left_;
    return std::ranges::any_of(board_.place(tip).around, [&](Slot side) {
      const int index = board_.place(side).lane;
      if (index == Lanes::kNoLane || directions_[index] != way || lane(index).group != group_) return false;
      const int rows = side - tips_[index] + 1;
      return rows > 0 && first_left_[way] + ranks_a_row * rows + board_.margin(way) < rank;
    });
  }

  Board& board_;
  const Orders& orders_;
  const Directions& directions_;
  int firmness_;
  int group_;
  std::vector<int> current_;  ///< its lanes in order along the docks, less those that ended before this depth
  int retired_to_ = 0;
  std::vector<Slot> tips_;        ///< each lane's first empty slot
  std::vector<int> stagger_;      ///< by lane, how far ahead of the level it should run, in percent
  std::vector<int> dock_places_;  ///< each dock's place among those of the group
  int dock_count_ = 0;
  int loads_left_ = 0;
  Ranks first_left_{};
  std::array<Level, 2> levels_;
};

}  // namespace

bool sweep(Board& board, const Directions& directions, Sweeping sweeping, const Budget& budget) {
  std::map<int, std::vector<int>> by_group;
  for (int lane = 0; lane < board.lanes().count(); ++lane)
    by_group[board.lanes().all[lane].group].push_back(lane);
  int placed = 0;
  for (auto& [group, lanes] : by_group) {
    for (Sweep sweep(board, directions, std::move(lanes), sweeping); sweep.room() > 0; sweep.place_next()) {
      if (++placed % kLoadsBetweenChecks != 0) continue;
      if (budget.spent()) return false;
      budget.report("placing loads", placed, board.orders().count());
    }
  }
  return true;
}

}  // namespace gridproof::core::arranging
