#include "gridproof/core/planners/lookahead/lookahead.hpp"
#include "gridproof/core/planners/lookahead/storage_order.hpp"
#include "gridproof/core/planners/lookahead/tours.hpp"
#include "gridproof/core/planners/shared/provisional.hpp"

namespace gridproof::core {
namespace {

/// Far enough that a batch's pushes are still to come when the next batch wants them brought forward.
constexpr int kRoundsAhead = 3;
constexpr int kPasses = 3;
/// A batch is due this share of a round trip before the average robot is back at the docks.
constexpr double kLead = 0.1;
/// As a share of the time that a batch takes.
constexpr double kPatience = 0.6;

class LookaheadStorage final : public Lookahead {
 public:
  LookaheadStorage(const Demand& demand, Search search)
      : Lookahead(demand, search),
        order_(demand.floor, arrivals_),
        tours_(site_, Phase::Storage, arrivals_.batch_size()) {}

  std::unique_ptr<Lookahead> clone() const override { return std::make_unique<LookaheadStorage>(*this); }
  void vary(std::uint64_t seed, int noise) override { tours_.vary(seed, noise); }

 private:
  void dispatch() override {
    const int round = std::max(arrivals_.batch_size(), site_.fleet.count());
    const int horizon = std::min(arrivals_.count(), arrivals_.pushed() + kRoundsAhead * round);
    while (arrivals_.next() < horizon) {
      if (arrivals_.next() == batch_end_) begin_batch();
      const int first = first_on_tour();
      const int rank = free_to_store(first);
      // A load that must go first takes the other's place too, or that robot would only wait for it.
      if (rank != first) tours_.swap(first, rank);
      if (!store(rank)) return;
    }
  }

  /// Shares the batch among the robots, and has it on the conveyor by the time the first of them comes.
  void begin_batch() {
    batch_end_ = std::min(arrivals_.count(), batch_end_ + arrivals_.batch_size());
    pace_ = batch_pace();
    fill_tours();
    for (int pass = 0; pass < kPasses; ++pass) {
      for (int rank = arrivals_.next(); rank < toured_; ++rank) tours_.improve(rank);
    }
    // The batch appears with the last push of the one before; its own push and the robot's entry follow.
    arrivals_.push_batch_early(tours_.first_start(first_robot()) - 2, site_);
    pace_.ready = arrivals_.batch_ready(site_.now()) + 1;
  }

  Pace batch_pace() const {
    const Fleet& fleet = site_.fleet;
    double round_trips = 0;
    for (int rank = arrivals_.next(); rank < batch_end_; ++rank) round_trips += 2 * job(rank).steps;
    double returns = 0;
    for (const RobotId robot : fleet.ids()) {
      returns += fleet.free_at(robot).value + site_.distances().to_inbound(fleet.free_pose(robot).cell) + 2;
    }
    const double round_trip = round_trips / (batch_end_ - arrivals_.next());
    const double batch_time = round_trip * arrivals_.batch_size() / fleet.count();
    return {.first = static_cast<float>(returns / fleet.count() - kLead * round_trip),
            .patience = static_cast<float>(kPatience * batch_time)};
  }

  Job job(int rank) const {
    return tours_.job(rank, arrivals_.dock(rank), arrivals_[rank].target.value(), site_.distances());
  }

  void fill_tours() {
    tours_.refresh(site_, pace_);
    while (toured_ < batch_end_ && tours_.size() < tours_.capacity()) tours_.add(job(toured_++));
  }

  /// The robot that reaches its next load soonest.
  RobotId first_robot() const {
    std::pair<Step, RobotId> first{kForever, {}};
    for (const RobotId robot : site_.fleet.ids()) {
      if (!tours_.jobs_of(robot).empty()) first = std::min(first, {tours_.first_start(robot), robot});
    }
    return first.second;
  }

  /// Paths are planned in the order in which they start. Traffic has shifted the times since the tours were
  /// made.
  int first_on_tour() {
    fill_tours();
    const auto first = [&] { return tours_.jobs_of(first_robot()).front().rank; };
    for (int pass = 0; pass < kPasses; ++pass) {
      if (!tours_.improve(first())) break;
    }
    return first();
  }

  /// That load, or one that it would shut in and that must therefore go first.
  int free_to_store(int rank) {
    while (const std::optional<int> earlier = order_.must_precede(rank, arrivals_, site_)) rank = *earlier;
    return rank;
  }

  bool store(int rank) {
    const Haul haul = arrivals_.haul(rank, site_.now());
    if (!try_haul(site_, tours_.robot_of(rank), haul) && !haul_by_any_robot(site_, haul)) return false;
    arrivals_.claim(rank, site_);
    order_.note_stored(rank);
    tours_.remove(rank);
    return true;
  }

  StorageOrder order_;
  Tours tours_;
  Pace pace_;
  int toured_ = 0;  ///< the first rank that no tour has had
  int batch_end_ = 0;
};

}  // namespace

std::unique_ptr<Lookahead> lookahead_storage(const Demand& demand, Search search) {
  return std::make_unique<LookaheadStorage>(demand, search);
}

}  // namespace gridproof::core
