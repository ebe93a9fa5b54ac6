#include "gridproof/core/arrange/automatic.hpp"

#include <range/v3/algorithm/count_if.hpp>
#include <range/v3/view/sliding.hpp>

#include <algorithm>

#include "gridproof/core/arrange/bounds.hpp"
#include "gridproof/core/arrange/grow.hpp"
#include "gridproof/core/arrange/lanes/anneal.hpp"
#include "gridproof/core/arrange/lanes/sweep.hpp"
#include "gridproof/core/arrange/paper/stormr.hpp"
#include "gridproof/core/arrange/repair.hpp"

namespace gridproof::core::arranging {
namespace {

/// In loads.
constexpr int kTiny = 64;
/// Visits to a cell: about a second's worth.
constexpr std::int64_t kRepairWork = 20'000'000;

/// Whether successive departures often arrive together too, as where goods leave as they came or by the
/// truckload. They then come in at neighbouring docks, and would share a lane out.
bool are_bunched(const Orders& orders) {
  constexpr int kTogether = 3;
  const auto together = [](const auto& pair) { return std::abs(pair[0] - pair[1]) <= kTogether; };
  const auto beyond_chance =
      ranges::count_if(orders.arrives | ranges::views::sliding(2), together) - 2 * kTogether;
  return 12 * beyond_chance > orders.count();
}

/// Retrieval starts at the front, where trips are so short that the conveyor sets the pace and robots idle.
/// On a deep floor that lasts long.
bool is_deep(const Orders& orders, int lanes) {
  constexpr int kDeep = 40;
  return orders.count() >= kDeep * lanes;
}

/// Staggering pays only where there is room for enough robots to outrun the conveyor. In very long lanes it
/// also leaves more loads without a way than can be mended.
bool gains_by_staggering(const Orders& orders, int lanes) {
  constexpr int kDeepest = 320;
  return is_deep(orders, lanes) && orders.count() <= std::min(kDeepest, lanes) * lanes;
}

/// More lanes in make storage quicker and more lanes out retrieval. For random orders the sum is least near
/// two fifths out. With fewer, departures reach deep loads sooner.
int quickest_lanes_out(const Orders& orders, int lanes) {
  const int fewest = (lanes + 2) / 3;
  if (are_bunched(orders)) return std::max(fewest, (lanes + 1) / 2);
  return is_deep(orders, lanes) ? fewest : std::max(fewest, 2 * lanes / 5);
}

/// Any k + 1 consecutive departures need as many lanes, and a few more leave them a choice. Where the order
/// is in doubt at all, half the lanes lead out: most loads then have two ways, and more docks can hold a load
/// that is not yet called.
int lanes_out(const Orders& orders, int lanes, int k, int attempt) {
  const int quickest = std::max(quickest_lanes_out(orders, lanes), k > 0 ? (lanes + 1) / 2 : 0);
  const int needed = k + 1 < lanes ? k + 1 : 0;
  const int roomy = std::min((k + 1) * 23 / 20, 2 * lanes / 3);
  constexpr std::array kMore{0, 0, 1, 1, 0, 2};
  return std::min(std::max({quickest, needed, roomy}) + kMore[attempt % kMore.size()], lanes - 1);
}

/// Tiny floors gain little and are arranged by the thousand; huge ones must finish. Where the orders are
/// bunched the sweep leaves more to gain, and loads must go further for it.
Polishing polishing_for(const Orders& orders) {
  constexpr int kMostTries = 8'000'000;
  if (orders.count() <= kTiny) return {20, 2, 7};
  Polishing polishing = are_bunched(orders) ? Polishing{450, 11, 15} : Polishing{160, 2, 7};
  // A try takes longer in a deep lane, where loads slide further.
  const int most_rounds = kMostTries / orders.count() / (1 + orders.count() / orders.width() / 200);
  polishing.rounds = most_rounds < 4 ? 0 : std::min(polishing.rounds, most_rounds);
  return polishing;
}

struct Draft {
  CellsByRank placement;
  int blockers = kUnreached;
};

/// Drafts on one shape, of which the one with the fewest blockers is kept.
class Drafts {
 public:
  Drafts(const Orders& orders, Shape shape, int k, const Budget& budget)
      : orders_(orders), shape_(std::move(shape)), lanes_(orders, shape_), k_(k), budget_(budget) {}

  const Draft& best() const { return best_; }
  bool is_mostly_lanes() const { return 3 * lanes_.in_lanes() >= 2 * orders_.count(); }

  std::optional<CellsByRank> find_robust() {
    if (lanes_.count_free_slots() < count_unblockable(orders_, k_)) return std::nullopt;
    if (is_mostly_lanes()) draw_up(true);
    if (is_for_lanes_alone())
      return best_.blockers == 0 ? std::optional(std::move(best_.placement)) : std::nullopt;
    draw_up(false);
    if (best_.blockers > 0 && is_near_miss(best_.blockers / 2)) {
      Random random(0);
      best_.blockers = repair(orders_, best_.placement, k_, kRepairWork / (k_ > 0 ? 8 : 1), random, budget_);
    }
    return best_.blockers == 0 ? std::optional(std::move(best_.placement)) : std::nullopt;
  }

  /// Drafts again and again until one has no blockers, or there is little hope of that.
  void draw_up(bool in_lanes) {
    const int attempts = std::clamp((in_lanes ? 400'000 : 20'000) / orders_.count(), in_lanes ? 3 : 1, 12);
    int nearest_miss = kUnreached;
    for (int attempt = 0; attempt < attempts && best_.blockers > 0 && !budget_.spent(); ++attempt) {
      nearest_miss = std::min(nearest_miss, draft(in_lanes, attempt));
      if (attempt >= 2 && !is_near_miss(nearest_miss)) break;
    }
  }

 private:
  /// On a full grid of some size, trees and repair are slow, and seldom reach a k that lanes do not.
  bool is_for_lanes_alone() const {
    return k_ > 0 && orders_.floor.is_grid() && orders_.spare_cells == 0 && orders_.count() > kTiny;
  }

  /// Another start cures bad luck, but not a k that is far out of reach.
  bool is_near_miss(int faults) const { return faults <= 3 + orders_.width() / 8; }

  /// Returns how many loads were left without a way, or about that.
  int draft(bool in_lanes, int attempt) {
    const int width = orders_.width();
    Random random(attempt);
    Board board(orders_, lanes_, k_);
    if (in_lanes) {
      const Directions directions =
          mixed_directions(lanes_, lanes_out(orders_, lanes_.count(), k_, attempt), attempt % 2 == 1, random);
      const Sweeping sweeping{
          .firmness = (1 + attempt) * (1 + width / 200),
          .staggered = attempt == 0 && k_ == 0 && gains_by_staggering(orders_, lanes_.count())};
      if (!sweep(board, directions, sweeping, budget_)) return kUnreached;
    }
    int blockers = kUnreached;
    if (!in_lanes || lanes_.in_lanes() < orders_.count()) {
      CellsByRank placement = board.placement();
      if (!grow(orders_, shape_, k_, placement, random, budget_)) return kUnreached;
      board.put_all(placement);
      // The neighbour test can fail where there is a way, so mending might only do harm.
      blockers = count_blockers(orders_, placement, k_);
      offer({std::move(placement), blockers});
      if (blockers == 0) return 0;
    }
    const int failing =
        mend(board, 400 * std::clamp(orders_.count(), 5, 50) * (1 + width / 100), random, budget_);
    CellsByRank placement = board.placement();
    const int left = failing == 0 ? 0 : count_blockers(orders_, placement, k_);
    offer({std::move(placement), left});
    return std::min({blockers, failing, left});
  }

  void offer(Draft draft) {
    if (draft.blockers < best_.blockers) best_ = std::move(draft);
  }

  const Orders& orders_;
  Shape shape_;
  Lanes lanes_;
  int k_;
  const Budget& budget_;
  Draft best_;
};

/// The least depth that leaves no more cells to spend on aisles, or else the greatest that is of use.
int deepest(const Orders& orders) {
  return std::min(greatest_useful_depth(orders),
                  (orders.count() + orders.spare_cells + orders.width() - 1) / orders.width());
}

/// Bisects on the depth, since more room seldom makes things harder.
std::optional<CellsByRank> place_among_aisles(const Orders& orders, int k, const Budget& budget) {
  const auto within = [&](int depth) {
    return Drafts(orders, shape_within(orders, depth), k, budget).find_robust();
  };
  int too_shallow = orders.count() / orders.width();
  int enough = deepest(orders);
  if (orders.spare_cells == 0 || enough <= too_shallow || budget.spent()) return std::nullopt;
  std::optional<CellsByRank> best = within(enough);
  while (best && enough - too_shallow > 1) {
    const int depth = (too_shallow + enough) / 2;
    std::optional<CellsByRank> found = within(depth);
    (found ? enough : too_shallow) = depth;
    if (found) best = std::move(found);
  }
  return best;
}

}  // namespace

std::optional<CellsByRank> place_robustly(const Orders& orders, int k, const Budget& budget) {
  Drafts compact(orders, shape_within(orders), k, budget);
  // Trees wind, so where lanes reach little, cells spent on aisles are well spent.
  const bool aisles_first = !compact.is_mostly_lanes();
  std::optional<CellsByRank> found = aisles_first ? place_among_aisles(orders, k, budget) : std::nullopt;
  if (!found) found = compact.find_robust();
  if (!found && !budget.spent() && k == 0 && orders.floor.is_grid() && orders.width() >= 3) {
    return stormr_on_strips(orders);
  }
  return found || aisles_first ? found : place_among_aisles(orders, k, budget);
}

std::optional<CellsByRank> place_with_blockers(const Orders& orders, const Budget& budget) {
  Draft best;
  for (const int depth : {0, deepest(orders)}) {
    Drafts drafts(orders, shape_within(orders, depth), 0, budget);
    drafts.draw_up(false);
    if (drafts.best().blockers < best.blockers) best = drafts.best();
    if (orders.spare_cells == 0) break;
  }
  if (best.blockers == kUnreached) return std::nullopt;
  Random random(1);
  repair(orders, best.placement, 0, 2 * kRepairWork, random, budget);
  return std::move(best.placement);
}

CellsByRank polished(const Orders& orders, const CellsByRank& placement, int k, const Budget& budget) {
  const Polishing polishing = polishing_for(orders);
  if (polishing.rounds == 0) return placement;
  const Lanes lanes(orders, placement);
  Board board(orders, lanes, k);
  board.put_all(placement);
  Random random(0);
  polish(board, polishing, random, budget);
  return board.placement();
}

}  // namespace gridproof::core::arranging
