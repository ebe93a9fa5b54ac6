#include "gridproof/core/planners/paper/parking_column.hpp"
#include "gridproof/core/planners/paper/prioritized.hpp"
#include "gridproof/core/planners/shared/make_way.hpp"

namespace gridproof::core {
namespace {

/// A robot claims a load by queueing a path that ends beneath it. Loads are claimed in order of departure.
class PrioritizedRetrieval final : public Dispatcher {
 public:
  PrioritizedRetrieval(const Demand& demand, Search search)
      : Dispatcher(demand, search), is_claimed_(demand.stock.size(), false) {}

 private:
  struct Claim {
    RobotId robot{};
    LoadId load{};
  };

  void dispatch() override {
    // A robot that is already beneath the load that it claims is still idle, and can deliver it at once.
    while (algorithm_2()) {
    }
    // Theorem 2 rules this out on a full grid.
    const std::optional<LoadId> load = next_free_load();
    if (load && site_.fleet.all_idle() && force_haul(site_, site_.haul_of(*load, std::nullopt))) {
      on_change_of_plan();
      departures_.schedule_receipts(site_);
    }
    if (departures_.next() == departures_.count()) cut_parking_short();
  }

  /// The body of Algorithm 2's outer loop. Returns whether a robot claimed a load without having to move.
  bool algorithm_2() {
    // Robots with a claim come first, in order. Each waits until the load before its own has a path.
    while (next_free_load() && !claims_.empty()) {
      const Claim claim = claims_.front();
      if (!site_.fleet.is_idle(claim.robot) || !deliver(claim)) break;
      claims_.pop_front();
    }
    std::vector<RobotId> idle = idle_robots(site_.fleet);
    for (const Claim& claim : claims_) std::erase(idle, claim.robot);
    bool claimed_in_place = false;
    while (!idle.empty()) {
      const std::optional<LoadId> load = next_unclaimed();
      if (!load) break;
      const RobotId robot = take_nearest(idle, site_.fleet, site_.stock.cell_of(*load));
      claimed_in_place |= claim_next(robot, std::nullopt) && site_.fleet.is_idle(robot);
    }
    return claimed_in_place;
  }

  /// Takes the claimed load to the I/O row, and the robot back to where it hinders no one.
  bool deliver(Claim claim) {
    const Haul haul = site_.haul_of(claim.load, std::nullopt);
    return claim_next(claim.robot, haul) || park_under_any_load(claim.robot, haul) ||
           park_in_back_row(claim.robot, haul);
  }

  bool claim_next(RobotId robot, const std::optional<Haul>& first) {
    const std::optional<LoadId> load = next_unclaimed();
    if (!load || !site_.send(site_.errand(robot, first, {.cell = site_.stock.cell_of(*load)}))) return false;
    claims_.push_back({robot, *load});
    is_claimed_[*load] = true;
    return true;
  }

  bool park_under_any_load(RobotId robot, const Haul& haul) {
    if (all_claimed()) return false;
    const auto under_unclaimed_load = [&](Cell cell) {
      const std::optional<LoadId> load = site_.stock.load_at(cell);
      return load && site_.floor().is_storage(cell) && !is_claimed_[*load];
    };
    if (!site_.send(site_.errand(robot, haul, {.allows = under_unclaimed_load}))) return false;
    ++site_.counts.parked_under_other_load;
    return true;
  }

  bool park_in_back_row(RobotId robot, const Haul& haul) {
    const std::vector<bool> safe = safe_parking_columns(site_, departures_, robot);
    const auto back_of_safe_column = [&](Cell cell) { return cell.row == 0 && safe[cell.col]; };
    if (std::ranges::count(safe, true) == 0) return false;
    const Firmness firmness = all_claimed() ? Firmness::ToTheDrop : Firmness::WholePath;
    if (!site_.send(site_.errand(robot, haul, {.allows = back_of_safe_column}), firmness)) return false;
    ++site_.counts.parked_in_back_row;
    return true;
  }

  /// Once the last load has its path there is no one left to make way for, so each robot stops where it first
  /// can.
  void cut_parking_short() {
    for (const RobotId robot : site_.fleet.ids()) {
      if (!site_.fleet.provisional(robot).actions.empty()) site_.send(site_.errand(robot, std::nullopt));
    }
  }

  bool all_claimed() const { return departures_.count() - departures_.next() == std::ssize(claims_); }

  std::optional<LoadId> next_unclaimed() {
    for (unclaimed_ = std::max(unclaimed_, departures_.next()); unclaimed_ < departures_.called();
         ++unclaimed_) {
      const LoadId load = departures_.load(unclaimed_);
      if (!is_claimed_[load] && !site_.stock.is_at_exit(load)) return load;
    }
    return std::nullopt;
  }

  /// Robots and loads may have been moved apart, so claiming starts again.
  void on_change_of_plan() override {
    for (const RobotId robot : site_.fleet.ids()) site_.fleet.make_firm(robot);
    for (const Claim& claim : claims_) is_claimed_[claim.load] = false;
    claims_.clear();
    unclaimed_ = 0;
  }

  std::deque<Claim> claims_;
  PerLoad<bool> is_claimed_;
  int unclaimed_ = 0;  ///< no load before this rank needs a claim
};

}  // namespace

std::unique_ptr<Dispatcher> prioritized_retrieval(const Demand& demand, Search search) {
  return std::make_unique<PrioritizedRetrieval>(demand, search);
}

}  // namespace gridproof::core
