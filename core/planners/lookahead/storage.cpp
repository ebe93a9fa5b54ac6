#include "gridproof/core/planners/lookahead/lookahead.hpp"
#include "gridproof/core/planners/lookahead/storage_order.hpp"
#include "gridproof/core/planners/lookahead/tours.hpp"
#include "gridproof/core/planners/shared/provisional.hpp"

namespace gridproof::core {
namespace {

/// Far enough that a batch's pushes are still to come when the next batch wants them brought forward.
constexpr int kRoundsAhead = 3;
constexpr int kBatchesToured = 3;
constexpr int kPasses = 2;
/// A later batch is taken to be on the conveyor this share of a batch's time before it is due.
constexpr float kEarliest = 0.4F;
/// The lateness whose square costs as much as a step sideways, as a share of a batch's time.
constexpr float kPatience = 0.35F;
/// The last loads should be stored this long before the robots, with equal shares, would be back.
constexpr float kLastWayBack = 6;

/// When the robots are expected to come for the batches.
struct Pace {
  int batch = 0;  ///< the one that is being given paths
  int ready = 0;  ///< when it can be lifted, once that is known
  float due = 0;  ///< when the average robot is back at the docks
  float batch_time = 1;
  float deadline = kBoundless;
};

class LookaheadStorage final : public Lookahead {
 public:
  LookaheadStorage(const Demand& demand, Search search)
      : Lookahead(demand, search),
        order_(demand.floor, arrivals_),
        tours_(site_, Phase::Storage, kBatchesToured * arrivals_.batch_size()) {}

  std::unique_ptr<Lookahead> clone() const override { return std::make_unique<LookaheadStorage>(*this); }
  void vary(std::uint64_t seed, int noise) override { tours_.vary(seed, noise); }

 private:
  /// A load for each dock, or for each robot if those are more.
  int round() const { return std::max(arrivals_.batch_size(), site_.fleet.count()); }

  void dispatch() override {
    const int horizon = std::min(arrivals_.count(), arrivals_.pushed() + kRoundsAhead * round());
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
    renew_terms();
    fill_tours();
    for (int pass = 0; pass < kPasses; ++pass) {
      for (int rank = arrivals_.next(); rank < toured_; ++rank) tours_.improve(rank);
    }
    // The batch appears with the last push of the one before; its own push and the robot's entry follow.
    arrivals_.push_batch_early(Step{tours_.of(first_robot()).start(0) - 2}, site_);
    pace_.ready = arrivals_.batch_ready(site_.now()).value + 1;
    renew_terms();
  }

  /// Of the loads from the next to `end`, there and back.
  float work_up_to(int end) const {
    float work = 0;
    for (int rank = arrivals_.next(); rank < end; ++rank) work += static_cast<float>(2 * job(rank).steps);
    return work;
  }

  Pace batch_pace() const {
    const Fleet& fleet = site_.fleet;
    const auto robots = static_cast<float>(fleet.count());
    double returns = 0;
    for (const RobotId robot : fleet.ids()) {
      const int way = site_.distances().to_inbound(fleet.free_pose(robot).cell);
      returns += fleet.free_at(robot).value + (way < kUnreached ? way : 0) + 2;
    }
    const auto back = static_cast<float>(returns / robots);
    const float round_trip = work_up_to(batch_end_) / static_cast<float>(batch_end_ - arrivals_.next());
    const bool is_ending = arrivals_.count() - arrivals_.next() <= round();
    return {
        .batch = arrivals_.next() / arrivals_.batch_size(),
        .due = back,
        .batch_time = round_trip * static_cast<float>(arrivals_.batch_size()) / robots,
        .deadline = is_ending ? back + work_up_to(arrivals_.count()) / robots - kLastWayBack : kBoundless};
  }

  Terms terms_of(const Job& job) const {
    const int batch = job.id / arrivals_.batch_size();
    const float due = pace_.due + static_cast<float>(batch - pace_.batch) * pace_.batch_time;
    return {
        .order = batch,
        .ready = batch == pace_.batch ? pace_.ready : static_cast<int>(due - kEarliest * pace_.batch_time),
        .due = due + static_cast<float>(job.steps),
        .urgency = 1 / (kPatience * pace_.batch_time),
        .deadline = pace_.deadline};
  }

  void renew_terms() {
    tours_.refresh(site_, [&](const Job& job) { return terms_of(job); });
  }

  Job job(int rank) const {
    return tours_.job(rank, arrivals_.dock(rank), arrivals_[rank].target.value(), site_.distances());
  }

  void fill_tours() {
    const int end = std::min(arrivals_.count(), batch_end_ + (kBatchesToured - 1) * arrivals_.batch_size());
    while (toured_ < end && tours_.size() < tours_.capacity()) {
      Job next = job(toured_++);
      next.terms = terms_of(next);
      tours_.add(next);
    }
  }

  /// The robot that reaches a load of this batch soonest.
  RobotId first_robot() const {
    std::pair<int, RobotId> first{kForever.value, {}};
    for (const RobotId robot : site_.fleet.ids()) {
      const Tour& tour = tours_.of(robot);
      if (tour.size() > 0 && tour.jobs.front().id < batch_end_)
        first = std::min(first, {tour.start(0), robot});
    }
    return first.second;
  }

  /// Paths are planned in the order in which they start. Traffic has shifted the times since the tours were
  /// made.
  int first_on_tour() {
    tours_.refresh(site_);
    fill_tours();
    const auto first = [&] { return tours_.of(first_robot()).jobs.front().id; };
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
