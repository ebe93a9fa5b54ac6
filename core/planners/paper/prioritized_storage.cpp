#include "gridproof/core/planners/paper/prioritized.hpp"
#include "gridproof/core/planners/shared/make_way.hpp"

namespace gridproof::core {
namespace {

class PrioritizedStorage final : public Dispatcher {
 public:
  using Dispatcher::Dispatcher;

 private:
  void dispatch() override {
    algorithm_1();
    // Theorem 1 rules this out for robots that start on the front row.
    if (!arrivals_.all_claimed() && site_.fleet.all_idle() &&
        force_haul(site_, arrivals_.haul(arrivals_.next(), site_.now()))) {
      arrivals_.claim(arrivals_.next(), site_);
    }
  }

  /// The body of Algorithm 1's outer loop. The search times the push, and the robot stays beneath its load.
  void algorithm_1() {
    std::vector<RobotId> idle = idle_robots(site_.fleet);
    while (!idle.empty() && !arrivals_.all_claimed()) {
      const int load = arrivals_.next();
      const RobotId robot = take_nearest(idle, site_.fleet, arrivals_.dock(load));
      const Haul haul = arrivals_.haul(load, site_.now());
      if (site_.send(site_.errand(robot, haul, {.cell = haul.to}))) {
        arrivals_.claim(load, site_);
      }
    }
  }
};

}  // namespace

std::unique_ptr<Dispatcher> prioritized_storage(const Demand& demand, Search search) {
  return std::make_unique<PrioritizedStorage>(demand, search);
}

}  // namespace gridproof::core
