#include <utility>

#include "gridproof/core/planners/lookahead/lookahead.hpp"
#include "gridproof/core/planners/lookahead/placer.hpp"
#include "gridproof/core/planners/shared/provisional.hpp"

namespace gridproof::core {
namespace {

/// A lift, a drop and the receipt, and three turns on each leg.
constexpr int kHandlingAndTurns = 9;

/// A blocker goes where an arrival with its turn would; failing that, to any free cell for the moment.
class PlacedRefuges final : public Refuges {
 public:
  PlacedRefuges(const Site& site, const Departures& departures, Placer& placer)
      : site_(site), departures_(departures), placer_(placer) {}

  int cost(LoadId /*blocker*/) const override { return 1; }

  std::optional<Cell> choose(const Route& way, LoadId blocker) override {
    const Cell from = site_.stock.cell_of(blocker);
    if (const std::optional<Cell> cell = placer_.choose(site_, departures_, blocker, from, way)) return cell;
    // The farthest of the nearest few, so that the way's other blockers find room too.
    Flood& flood = site_.stock.flood().from(from);
    flood.spread(site_.stock.free());
    auto wanted = std::ranges::count_if(way, [&](Cell cell) { return !site_.stock.is_free(cell); }) - 1;
    std::optional<Cell> refuge;
    for (const Cell cell : flood.cells()) {
      if (std::ranges::count(way, cell) == 0 && wanted-- > 0) refuge = cell;
    }
    return refuge;
  }

 private:
  const Site& site_;
  const Departures& departures_;
  Placer& placer_;
};

/// Serves arrivals and departures in the order in which they must start. Between two of them every load of
/// the stock is on a storage cell, so the docks and aisles are free for the next.
class LookaheadStream final : public Dispatcher {
 public:
  LookaheadStream(const Demand& demand, const PlannerOptions& options)
      : Dispatcher(demand, options.search),
        placer_(demand.floor, options.placement),
        crossing_((demand.floor.rows() + demand.floor.cols()) / 2) {}

 private:
  void dispatch() override {
    while (next_work() <= site_.now() && has_robot_soon()) {
      if (departure_start() <= arrival_start()) {
        if (!send_out()) return;
      } else if (!bring_in()) {
        waits_for_ = departures_.next();
      }
    }
  }

  Step next_work() const override {
    const Step start = std::min(arrival_start(), departure_start());
    // A called load that can neither come nor go is a standstill, and no reason to wait.
    return start == kForever && departures_.next_load() ? site_.now() : start;
  }

  std::unique_ptr<Refuges> refuges() override {
    return std::make_unique<PlacedRefuges>(site_, departures_, placer_);
  }
  void on_change_of_plan() override { may_have_strays_ = true; }

  /// Under a backlog, choices wait until they are needed.
  bool has_robot_soon() const {
    for (const RobotId robot : site_.fleet.ids()) {
      if (site_.fleet.free_at(robot) <= site_.now() + crossing_) return true;
    }
    return false;
  }

  bool has_room() const { return site_.stock.count() < site_.floor().storage_count(); }
  bool leaves_next(LoadId load) const { return std::ranges::count(departures_.next_truck(), load) > 0; }

  /// The next arrival or, while there is no room for that, one of its batch that can go straight through.
  std::optional<int> next_arrival() const {
    const int next = arrivals_.next();
    if (arrivals_.all_claimed() || waits_for_ == departures_.next()) return std::nullopt;
    if (has_room()) return next;
    const int end =
        std::min(arrivals_.count(), next - next % arrivals_.batch_size() + arrivals_.batch_size());
    for (int rank = next; rank < end; ++rank) {
      if (!arrivals_.is_claimed(rank) && leaves_next(arrivals_[rank].load)) return rank;
    }
    return std::nullopt;
  }

  Step arrival_start() const {
    const std::optional<int> rank = next_arrival();
    if (!rank) return kForever;
    const Arrival& arrival = arrivals_[*rank];
    return (has_room() ? arrival.release : departures_.turn_of(arrival.load).due) - crossing_;
  }

  /// From the nearest robot's parking; 0 if the load is not on the floor, or walls part them.
  int way_to(LoadId load) const {
    if (!site_.stock.has(load)) return 0;
    int way = kUnreached;
    for (const RobotId robot : site_.fleet.ids())
      way = std::min(way, site_.distances().between(site_.fleet.parking(robot), site_.stock.cell_of(load)));
    return or_zero(way);
  }

  /// In time for the fleet to have this load and those after it on the docks when they are due.
  Step departure_start() const {
    if (std::ranges::none_of(departures_.next_truck(), [&](LoadId load) { return site_.stock.has(load); }))
      return kForever;
    const int end = std::min(departures_.called(), departures_.next() + 8 * site_.fleet.count());
    Step start = kForever;
    int work = 0;
    for (int rank = departures_.next(); rank < end; ++rank) {
      const LoadId load = departures_.load(rank);
      const int way =
          site_.stock.has(load) ? or_zero(site_.distances().to_outbound(site_.stock.cell_of(load))) : 0;
      const int fetch = rank == departures_.next() ? std::max(crossing_, way_to(load)) : crossing_;
      start = std::min(start, departures_.turn_of(load).due - fetch - way - kHandlingAndTurns -
                                  work / site_.fleet.count());
      work += crossing_ + way;
    }
    return start;
  }

  bool bring_in() {
    const int rank = next_arrival().value();
    Haul haul = arrivals_.haul(rank, site_.now());
    const bool goes_through =
        leaves_next(haul.load) &&
        departures_.turn_of(haul.load).due <= std::max(haul.ready, site_.now() + crossing_) + crossing_;
    if (goes_through && try_haul_by_any_robot(site_, haul)) {
      departures_.take_first(haul.load);
    } else {
      haul.to = has_room() ? cell_for(haul.load, haul.from) : std::nullopt;
      if (!haul.to || !haul_by_any_robot(site_, haul)) return false;
    }
    arrivals_.claim(rank, site_);
    arrivals_.push_early(rank, Step{}, site_);
    departures_.schedule_receipts(site_);
    return true;
  }

  bool send_out() {
    const int sent = departures_.next();
    if (const std::optional<LoadId> load = next_free_load()) {
      const Haul haul = site_.haul_of(*load, std::nullopt);
      if (!try_haul_by_any_robot(site_, clear_of_arrivals(haul)) && !haul_by_any_robot(site_, haul))
        return false;
      departures_.schedule_receipts(site_);
    }
    return store_strays() && departures_.next() > sent;
  }

  /// Keeps a load that waits for its truck off the docks that arrivals need meanwhile.
  Haul clear_of_arrivals(Haul haul) const {
    const Step gone = std::max(departures_.turn_of(haul.load).due, site_.now() + 2 * crossing_);
    std::set<Cell> needed;
    const int end = std::min(arrivals_.count(), arrivals_.next() + arrivals_.batch_size());
    for (int rank = arrivals_.next(); rank < end && arrivals_[rank].release <= gone; ++rank)
      needed.insert(arrivals_.dock(rank));
    haul.may_use = [needed](Cell dock) { return !needed.contains(dock); };
    return haul;
  }

  /// Moves loads up into the free storage cell that the fewest of them keep from `cells`.
  bool shift_into_hole(std::span<const Cell> cells) {
    const Stock& stock = site_.stock;
    const auto hole = stock.flood().from(cells).spread_by(
        [&](Cell cell) { return stock.is_free(cell) ? 1 : 2 * crossing_; },
        [&](Cell cell) { return stock.is_free(cell) && stock.floor().is_storage(cell); });
    return hole && shift_loads(site_, stock.route_to(*hole));
  }

  std::optional<Cell> cell_for(LoadId load, Cell dock) {
    if (const std::optional<Cell> cell = placer_.choose(site_, departures_, load, dock)) return cell;
    return shift_into_hole({&dock, 1}) ? placer_.choose(site_, departures_, load, dock) : std::nullopt;
  }

  /// Puts back the loads that a dig has left on docks and aisles, those that stay longest first.
  bool store_strays() {
    if (!std::exchange(may_have_strays_, false)) return true;
    const Stock& stock = site_.stock;
    std::vector<Cell> strays = site_.floor().open_cells();
    const auto is_no_stray = [&](Cell cell) { return stock.is_free(cell) || stock.floor().is_storage(cell); };
    for (std::erase_if(strays, is_no_stray); !strays.empty(); std::erase_if(strays, is_no_stray)) {
      std::ranges::stable_sort(strays, std::greater{},
                               [&](Cell cell) { return departures_.turn_of(*stock.load_at(cell)); });
      const auto is_stored = [&](Cell from) {
        const LoadId load = *stock.load_at(from);
        const std::optional<Cell> cell = placer_.choose(site_, departures_, load, from);
        return cell && haul_by_any_robot(site_, site_.haul_of(load, cell));
      };
      if (std::ranges::none_of(strays, is_stored) && !shift_into_hole(strays)) return false;
    }
    return true;
  }

  Placer placer_;
  int crossing_;        ///< about the steps from anywhere to anywhere
  int waits_for_ = -1;  ///< the rank of the departure after which an arrival that failed is tried again
  bool may_have_strays_ = false;
};

}  // namespace

std::unique_ptr<Dispatcher> lookahead_stream(const Demand& demand, const PlannerOptions& options) {
  return std::make_unique<LookaheadStream>(demand, options);
}

}  // namespace gridproof::core
