#include <range/v3/view/take.hpp>

#include "gridproof/core/planners/lookahead/departure_tours.hpp"
#include "gridproof/core/planners/lookahead/exits.hpp"
#include "gridproof/core/planners/lookahead/lookahead.hpp"
#include "gridproof/core/planners/lookahead/staging.hpp"
#include "gridproof/core/planners/shared/provisional.hpp"

namespace gridproof::core {
namespace {

/// Called loads get their paths in order, but a robot may drop its load long before the conveyor wants it.
/// Where few are called and the forecast has been good, the loads that it expects next go to the docks too.
class LookaheadRetrieval final : public Lookahead {
 public:
  LookaheadRetrieval(const Demand& demand, Search search)
      : Lookahead(demand, search),
        round_(std::max(static_cast<int>(demand.floor.outbound_docks().size()), site_.fleet.count())),
        tours_(site_, round_),
        may_stage_(has_room_to_stage(site_)) {}

  std::unique_ptr<Lookahead> clone() const override { return std::make_unique<LookaheadRetrieval>(*this); }
  void vary(std::uint64_t seed, int noise) override { tours_.vary(seed, noise); }

 private:
  void dispatch() override {
    while (const std::optional<LoadId> load = next_free_load()) {
      if (can_wait()) return;
      revise_tours();
      const Haul haul = site_.haul_of(*load, std::nullopt);
      const RobotId robot = tours_.robot_of(*load);
      if (!try_haul_aside(robot, haul) && !try_haul(site_, robot, haul) && !haul_by_any_robot(site_, haul))
        return;
      tours_.remove(*load);
    }
    if (acts_on_forecast()) stage_expected_loads();
  }

  /// Keeps a load that may have to wait for the conveyor off the docks that the next loads reach meanwhile.
  bool try_haul_aside(RobotId robot, const Haul& haul) {
    constexpr int kLateEnough = 1;
    constexpr int kWaitWorthSparing = 4;
    constexpr double kRoundsConsidered = 0.65;
    const Step receipt = departures_.last_receipt();
    if (tours_.drop_of(haul.load) > receipt + kLateEnough) return false;
    std::vector<Cell> later;
    for (const LoadId load :
         tours_.loads() | ranges::views::take(2 + static_cast<int>(kRoundsConsidered * round_))) {
      if (load == haul.load || tours_.drop_of(load) + kWaitWorthSparing > receipt) continue;
      if (const std::optional<Cell> exit = exit_of(load)) later.push_back(*exit);
    }
    const std::optional<Cell> own = later.empty() ? std::nullopt : exit_of(haul.load);
    return own && try_haul_to(docks_out_of_the_way(*own, later, site_), robot, haul);
  }

  std::optional<Cell> exit_of(LoadId load) {
    std::optional<Cell>& exit = entry_of(exits_, load);
    if (!exit) exit = likely_exit(load, site_, departures_);
    return exit;
  }

  bool try_haul_to(const std::vector<Cell>& docks, RobotId robot, Haul haul) {
    haul.may_use = [&](Cell dock) { return std::ranges::count(docks, dock) > 0; };
    return !docks.empty() && try_haul(site_, robot, haul);
  }

  int outstanding() const { return departures_.called() - departures_.gone(); }
  int dock_count() const { return static_cast<int>(site_.floor().outbound_docks().size()); }
  bool has_little_notice() const {
    return outstanding() < 2 * round_ && departures_.called() < departures_.count();
  }
  bool forecast_is_good() const { return 2 * departures_.forecast_error() < dock_count(); }

  /// With nothing called the robots wait, and a load that comes far too early would only take up a dock.
  bool acts_on_forecast() const {
    return may_stage_ && outstanding() > 0 && has_little_notice() && forecast_is_good();
  }

  /// How many departures the tours may count on.
  int known() const {
    const bool by_forecast = acts_on_forecast() || (forecast_is_good() && !has_little_notice());
    return by_forecast ? departures_.count() : departures_.called();
  }

  /// With enough loads on their way, it pays to learn more of the order before the next is given to a robot.
  bool can_wait() const {
    const bool sees_enough =
        known() >= std::min(departures_.count(), departures_.next() + std::min(round_, tours_.capacity()));
    // A long notice is no reason to fix paths far ahead: that would only make the table large and one step
    // slow.
    return !site_.fleet.all_idle() && departures_.under_way() > (sees_enough ? 3 * round_ : 3 * round_ / 2);
  }

  /// Each free robot drives beneath its next load, and takes it to a dock once its turn is near.
  void stage_expected_loads() {
    revise_tours();
    const int error = departures_.forecast_error();
    std::vector<Staging> stagings;
    for (const LoadId load : tours_.loads())
      stagings.push_back(staging_of(load, tours_.ahead_of(load), error, site_));
    std::ranges::stable_sort(stagings, {}, &Staging::precedence);
    CellSet spoken_for(site_.floor());
    for (const Staging& staging : stagings) {
      const RobotId robot = tours_.robot_of(staging.load);
      const Cell cell = site_.stock.cell_of(staging.load);
      const bool is_free = tours_.is_its_robots_next(staging.load) && site_.fleet.is_idle(robot);
      const bool is_there = site_.fleet.pose(robot).cell == cell;
      if (is_free && !is_there) try_drive(site_, robot, cell);

      const bool goes = is_free && is_there && staging.may_go;
      if (!goes && !staging.keeps_dock) continue;
      constexpr int kDocksTried = 4;
      const std::vector<Cell> docks =
          harmless_docks(site_, staging.load, spoken_for, staging.longest_way, goes ? kDocksTried : 1);
      if (docks.empty()) continue;
      if (goes && try_haul_to(docks, robot, site_.haul_of(staging.load, std::nullopt))) {
        tours_.remove(staging.load);
      } else {
        spoken_for.insert(docks.front());
      }
    }
  }

  void revise_tours() {
    const bool is_staging = acts_on_forecast();
    const int on_docks = is_staging ? round_ : 0;
    tours_.revise(departures_.expected(std::min(known() - departures_.next(), tours_.capacity() + on_docks)),
                  is_staging && 2 * outstanding() < dock_count() ? Bottleneck::Docks : Bottleneck::Robots,
                  site_, departures_);
  }

  void on_change_of_plan() override {
    for (const LoadId load : tours_.loads()) entry_of(exits_, load).reset();
    tours_.clear();
  }

  int round_;  ///< a load for each dock, or for each robot if those are more
  DepartureTours tours_;
  PerLoad<std::optional<Cell>> exits_;  ///< worked out when first needed
  bool may_stage_;
};

}  // namespace

std::unique_ptr<Lookahead> lookahead_retrieval(const Demand& demand, Search search) {
  return std::make_unique<LookaheadRetrieval>(demand, search);
}

}  // namespace gridproof::core
