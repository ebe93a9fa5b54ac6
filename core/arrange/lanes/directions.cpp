#include "gridproof/core/arrange/lanes/directions.hpp"

#include <algorithm>
#include <map>

#include "gridproof/core/arrange/tolerance.hpp"

namespace gridproof::core::arranging {
namespace {

/// The lanes that some slots are in or beside, in order, after as many kNoLane as it takes.
using Company = std::array<int, 5>;

/// How many slots have each company. Those with an open side, or too few lanes to choose from, are left out.
std::map<Company, int> companies_of(const Lanes& lanes) {
  std::map<Company, int> companies;
  auto last = companies.end();
  for (Slot slot = 0; slot < lanes.shape_size; ++slot) {
    const Lanes::Place& place = lanes.places[slot];
    if (std::ranges::any_of(place.around, [&](Slot next) { return lanes.is_open(next); })) continue;
    Company company{place.lane};
    for (int side = 0; side < 4; ++side) {
      const int lane = lanes.places[place.around[side]].lane;
      // A lane that only ends here is reached too late to be of help.
      const bool abreast = place.lane == Lanes::kNoLane || side % 2 == 1;
      company[side + 1] = abreast && lane != place.lane ? lane : Lanes::kNoLane;
    }
    std::ranges::sort(company);
    if (company[3] == Lanes::kNoLane) continue;
    if (last == companies.end() || last->first != company) last = companies.try_emplace(company).first;
    ++last->second;
  }
  return companies;
}

/// The cost is the slots that lack a way, and a little for each slot by which the lanes out grow or shrink.
class Trading {
 public:
  static constexpr int kLackingSlot = 4;

  Trading(const Lanes& lanes, Directions& directions)
      : lanes_(lanes), directions_(directions), companies_(companies_of(lanes)), by_lane_(lanes.count()) {
    for (const Entry& entry : companies_) {
      lacking_ += lacking(entry);
      for (const int lane : entry.first) {
        if (lane != Lanes::kNoLane) by_lane_[lane].push_back(&entry);
      }
    }
  }

  bool all_served() const { return lacking_ == 0; }
  int cost() const { return kLackingSlot * lacking_ + std::abs(gained_out_); }

  void flip(int lane) {
    for (const Entry* entry : by_lane_[lane]) lacking_ -= lacking(*entry);
    directions_[lane] = other(directions_[lane]);
    for (const Entry* entry : by_lane_[lane]) lacking_ += lacking(*entry);
    gained_out_ += (directions_[lane] == kOut ? 1 : -1) * lanes_.all[lane].length();
  }

 private:
  using Entry = std::pair<const Company, int>;

  int lacking(const Entry& entry) const {
    std::array<bool, 2> served{};
    for (const int lane : entry.first) {
      if (lane != Lanes::kNoLane) served[directions_[lane]] = true;
    }
    return served[kOut] && served[kIn] ? 0 : entry.second;
  }

  const Lanes& lanes_;
  Directions& directions_;
  std::map<Company, int> companies_;
  std::vector<std::vector<const Entry*>> by_lane_;
  int lacking_ = 0;
  int gained_out_ = 0;
};

Directions traded(const Lanes& lanes, Directions directions, Random& random) {
  constexpr int kRounds = 400;
  Trading trading(lanes, directions);
  if (trading.all_served()) return directions;
  Directions best = directions;
  int least = trading.cost();
  const int first_heat = Trading::kLackingSlot * lanes.in_lanes() / lanes.count() / 2;
  for (int round = 0; round < kRounds; ++round) {
    for (int lane = 0; lane < lanes.count(); ++lane) {
      const int partner = one_in(4, random) ? random.below(lanes.count()) : (lane + 1) % lanes.count();
      const int allowed =
          trading.cost() + draw_tolerance(random, 1 + first_heat * (kRounds - round) / kRounds);
      const auto trade = [&] {
        trading.flip(lane);
        if (partner != lane) trading.flip(partner);
      };
      trade();
      if (trading.cost() > allowed) trade();
    }
    if (trading.cost() >= least) continue;
    least = trading.cost();
    best = directions;
  }
  return best;
}

}  // namespace

Directions mixed_directions(const Lanes& lanes, int lanes_out, bool mirrored, Random& random) {
  const Way scarce = 2 * lanes_out <= lanes.count() ? kOut : kIn;
  const int count = scarce == kOut ? lanes_out : lanes.count() - lanes_out;
  Directions directions(lanes.count(), other(scarce));
  for (int i = 0; i < count; ++i) directions[spaced(i, count, lanes.count())] = scarce;
  if (mirrored) std::ranges::reverse(directions);
  // Too few lead in to serve every slot. Only a high k asks for that, and trading would take its lanes away.
  if (3 * lanes_out > 2 * lanes.count()) return directions;
  return traded(lanes, std::move(directions), random);
}

Directions directions_of(const Board& board) {
  Directions directions;
  for (const Lane& lane : board.lanes().all) {
    std::array<int, 2> in_order{};
    for (Slot slot = lane.first + 1; slot < lane.end; ++slot) {
      for (const Way way : kWays) in_order[way] += board.rank(slot - 1, way) < board.rank(slot, way) ? 1 : 0;
    }
    directions.push_back(in_order[kOut] > in_order[kIn] ? kOut : kIn);
  }
  return directions;
}

}  // namespace gridproof::core::arranging
