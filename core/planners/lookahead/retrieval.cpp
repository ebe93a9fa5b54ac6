#include "gridproof/core/planners/lookahead/exits.hpp"
#include "gridproof/core/planners/lookahead/lookahead.hpp"
#include "gridproof/core/planners/lookahead/staging.hpp"
#include "gridproof/core/planners/lookahead/tours.hpp"
#include "gridproof/core/planners/shared/provisional.hpp"

namespace gridproof::core {
namespace {

/// Jobs whose place on the tours is looked at again for each load that gets a path.
constexpr int kJobsRevised = 8;
/// An expected load may set out with this many steps to spare, and make a detour of half of what it has less.
constexpr int kMostToSpare = 16;
/// With fewer, no later load may take its dock.
constexpr int kLittleToSpare = 8;
constexpr int kDocksTried = 3;
/// Staged loads hold their docks for long, so drops follow one another this much more slowly.
constexpr double kStagedPace = 1.45;

/// Called loads get their paths in order, but a robot may drop its load long before the conveyor wants it.
/// Where few are called and the forecast has been good, the loads that it expects next go to the docks too.
class LookaheadRetrieval final : public Lookahead {
 public:
  LookaheadRetrieval(const Demand& demand, Search search)
      : Lookahead(demand, search),
        round_(std::max(static_cast<int>(demand.floor.outbound_docks().size()), site_.fleet.count())),
        tours_(site_, Phase::Retrieval, round_),
        may_stage_(has_room_to_stage(site_)) {}

  std::unique_ptr<Lookahead> clone() const override { return std::make_unique<LookaheadRetrieval>(*this); }
  void vary(std::uint64_t seed, int noise) override { tours_.vary(seed, noise); }

 private:
  struct Toured {
    LoadId load{};
    int rank = 0;                   ///< its job's
    std::optional<Cell> exit = {};  ///< worked out when first needed
  };

  void dispatch() override {
    while (const std::optional<LoadId> load = next_free_load()) {
      if (can_wait()) return;
      revise_tours();
      if (std::ranges::count(toured_, *load, &Toured::load) == 0) add_job(*load);
      const Haul haul = site_.haul_of(*load, std::nullopt);
      const RobotId robot = tours_.robot_of(rank_of(*load));
      if (!try_haul_aside(robot, haul) && !try_haul(site_, robot, haul) && !haul_by_any_robot(site_, haul))
        return;
      remove_job(*load);
    }
    if (acts_on_forecast()) stage_expected_loads();
  }

  /// Keeps a load that may have to wait for the conveyor off the docks that the next loads reach meanwhile.
  bool try_haul_aside(RobotId robot, const Haul& haul) {
    constexpr int kLateEnough = 4;
    constexpr int kWaitWorthSparing = 2;
    constexpr int kLoadsConsidered = 12;
    if (tours_.end_of(rank_of(haul.load)) > departures_.last_receipt() + kLateEnough) return false;
    std::optional<Cell> own;
    std::vector<Cell> later;
    for (Toured& next :
         std::span(toured_).first(std::min<std::size_t>(toured_.size(), 1 + kLoadsConsidered))) {
      if (next.load != haul.load && tours_.end_of(next.rank) + kWaitWorthSparing > departures_.last_receipt())
        continue;
      if (!next.exit && site_.stock.has(next.load)) next.exit = likely_exit(next.load, site_, departures_);
      if (next.load == haul.load) {
        own = next.exit;
      } else if (next.exit) {
        later.push_back(*next.exit);
      }
    }
    return own && try_haul_to(docks_out_of_the_way(*own, later, site_), robot, haul);
  }

  bool try_haul_to(const std::vector<Cell>& docks, RobotId robot, Haul haul) {
    haul.may_use = [&](Cell dock) { return std::ranges::count(docks, dock) > 0; };
    return !docks.empty() && try_haul(site_, robot, haul);
  }

  int under_way() const { return departures_.next() - departures_.gone(); }

  /// With enough loads on their way, it pays to learn more of the order before the next is given to a robot.
  bool can_wait() const {
    const bool sees_enough =
        departures_.called() >= std::min(departures_.count(), departures_.next() + tours_.capacity());
    // A long notice is no reason to fix paths far ahead: that would only make the table large and one step
    // slow.
    return !site_.fleet.all_idle() && under_way() > (sees_enough ? 3 * round_ : 3 * round_ / 2);
  }

  /// With nothing called the robots wait, and a load that comes far too early would only take up a dock.
  bool acts_on_forecast() const {
    const int outstanding = departures_.called() - departures_.gone();
    const auto docks = static_cast<int>(site_.floor().outbound_docks().size());
    return may_stage_ && outstanding > 0 && outstanding < 2 * round_ &&
           departures_.called() < departures_.count() && 2 * departures_.forecast_error() < docks;
  }

  /// Each free robot drives beneath its next load, and takes it to a dock once its turn is near.
  void stage_expected_loads() {
    revise_tours();
    const Order expected = departures_.expected(2 * round_ + tours_.capacity());
    CellSet spoken_for(site_.floor());
    for (int place = 0; place < std::ssize(expected); ++place) {
      const LoadId load = expected[place];
      if (std::ranges::count(toured_, load, &Toured::load) == 0) continue;
      const RobotId robot = tours_.robot_of(rank_of(load));
      const Cell cell = site_.stock.cell_of(load);
      const bool is_free = tours_.jobs_of(robot).front().rank == rank_of(load) && site_.fleet.is_idle(robot);
      const bool is_there = site_.fleet.pose(robot).cell == cell;
      if (is_free && !is_there) try_drive(site_, robot, cell);

      const int way = site_.distances().to_outbound(cell);
      const int spare = place + under_way() - departures_.forecast_error() - way - kHandling;
      const bool goes = is_free && is_there && spare <= kMostToSpare;
      if (!goes && spare > kLittleToSpare) continue;
      const std::vector<Cell> docks =
          harmless_docks(site_, load, spoken_for, way + (kMostToSpare - spare) / 2, goes ? kDocksTried : 1);
      if (docks.empty()) continue;
      if (goes && try_haul_to(docks, robot, site_.haul_of(load, std::nullopt))) {
        remove_job(load);
      } else {
        spoken_for.insert(docks.front());
      }
    }
  }

  void revise_tours() {
    const int known = acts_on_forecast() ? departures_.count() : departures_.called();
    const int on_docks = acts_on_forecast() ? round_ : 0;
    Order coming = departures_.expected(std::min(known - departures_.next(), tours_.capacity() + on_docks));
    std::erase_if(coming, [&](LoadId load) { return site_.stock.is_at_exit(load); });
    coming.resize(std::min<std::size_t>(coming.size(), tours_.capacity()));
    if (coming.empty()) return;
    if (staged_ && !acts_on_forecast()) on_change_of_plan();
    staged_ = acts_on_forecast();

    tours_.refresh(site_, pace(coming));
    for (const LoadId load : coming) {
      if (std::ranges::count(toured_, load, &Toured::load) == 0) add_job(load);
    }
    for (int i = kJobsRevised - 1; i >= 0; --i)
      tours_.improve(toured_[toured_.size() * i / kJobsRevised].rank);
  }

  int rank_of(LoadId load) const { return std::ranges::find(toured_, load, &Toured::load)->rank; }

  void add_job(LoadId load) {
    const Cell from = site_.stock.cell_of(load);
    const Job job =
        tours_.job(jobs_made_++, from, site_.distances().nearest_outbound(from), site_.distances());
    tours_.add(job);
    toured_.push_back({load, job.rank});
  }

  void remove_job(LoadId load) {
    tours_.remove(rank_of(load));
    toured_.erase(std::ranges::find(toured_, load, &Toured::load));
  }

  /// Drops are due at the rate that the robots can keep up. The nearer that is to the conveyor's one load a
  /// step, the less a late load can be made up for, and the less patience there is.
  Pace pace(const Order& coming) const {
    const Fleet& fleet = site_.fleet;
    double round_trips = 0;
    for (const LoadId load : coming)
      round_trips += 2 * (site_.distances().to_outbound(site_.stock.cell_of(load)) + kHandling);
    double free_at = 0;
    for (const RobotId robot : fleet.ids()) free_at += fleet.free_at(robot).value;
    const double round_trip = round_trips / static_cast<double>(coming.size());
    const double interval = std::max(1.0, round_trip / fleet.count()) * (staged_ ? kStagedPace : 1);
    const double patience = (staged_ ? 2 : 2.5) * (interval - 0.9) * round_;
    // In the last two rounds no robot's time is worth saving for a later load.
    const bool is_ending = departures_.count() - departures_.next() <= 2 * fleet.count();
    return {.rank = jobs_made_ - static_cast<int>(toured_.size()),
            .first = static_cast<float>(free_at / fleet.count() + (staged_ ? 0 : round_trip / 2)),
            .interval = static_cast<float>(is_ending ? 1 : interval),
            .patience = static_cast<float>(is_ending ? patience / 5 : patience)};
  }

  void on_change_of_plan() override {
    tours_.clear();
    toured_.clear();
  }

  int round_;  ///< a load for each dock, or for each robot if those are more
  Tours tours_;
  std::vector<Toured> toured_;  ///< in order of rank
  int jobs_made_ = 0;
  bool may_stage_;
  bool staged_ = false;  ///< the tours hold loads that are not called
};

}  // namespace

std::unique_ptr<Lookahead> lookahead_retrieval(const Demand& demand, Search search) {
  return std::make_unique<LookaheadRetrieval>(demand, search);
}

}  // namespace gridproof::core
