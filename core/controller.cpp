#include "gridproof/core/controller.hpp"

#include "gridproof/core/planners/lookahead/lookahead.hpp"
#include "gridproof/core/planners/paper/prioritized.hpp"
#include "gridproof/core/planners/shared/preconditions.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::core {
namespace {

std::unique_ptr<Dispatcher> dispatcher_for(const Instance& instance, Phase phase,
                                           const PlannerOptions& options, int stored_batches = 0) {
  require_plannable(instance, phase, options.planner);
  const auto batch = std::ssize(floor_of(instance).inbound_docks());
  if (stored_batches < 0 || stored_batches * batch > instance.loads.count()) {
    throw InputError({.place = "stored_batches",
                      .cause = "the instance does not have that many whole batches",
                      .remedy = "Give a number from 0 to the loads over the inbound docks"});
  }
  const Demand demand = demand_of(instance, phase, stored_batches);
  if (phase == Phase::Stream) return lookahead_stream(demand, options);
  if (options.planner == Planner::Prioritized) {
    return (phase == Phase::Storage ? prioritized_storage : prioritized_retrieval)(demand, options.search);
  }
  return (phase == Phase::Storage ? lookahead_storage : lookahead_retrieval)(demand, options.search);
}

}  // namespace

Controller::Controller(std::unique_ptr<Dispatcher> dispatcher) : dispatcher_(std::move(dispatcher)) {}
Controller::Controller(Controller&&) noexcept = default;
Controller& Controller::operator=(Controller&&) noexcept = default;
Controller::~Controller() = default;

bool Controller::done() const { return dispatcher_->done(); }
Outcome<Commands> Controller::step() { return dispatcher_->step(); }
Step Controller::now() const { return dispatcher_->site().now(); }
const PlannerCounts& Controller::counts() const { return dispatcher_->site().counts; }
void Controller::skip_to(Step step) { dispatcher_->skip_to(step); }

std::optional<Step> Controller::next_busy_step() const {
  const Step step = dispatcher_->next_busy_step();
  return step < kForever ? std::optional(step) : std::nullopt;
}

PerRobot<Pose> Controller::robots() const {
  const Fleet& fleet = dispatcher_->site().fleet;
  PerRobot<Pose> poses;
  for (const RobotId robot : fleet.ids()) poses.push_back(fleet.pose(robot));
  return poses;
}

StorageController::StorageController(const Instance& instance, const PlannerOptions& options,
                                     int stored_batches)
    : Controller(dispatcher_for(instance, Phase::Storage, options, stored_batches)) {}

RetrievalController::RetrievalController(const Instance& instance, const PlannerOptions& options)
    : Controller(dispatcher_for(instance, Phase::Retrieval, options)) {}

void RetrievalController::reveal(LoadId load) { reveal_truck({&load, 1}); }
void RetrievalController::reveal_truck(std::span<const LoadId> loads) { dispatcher().call(loads, Step{}); }

StreamController::StreamController(const Instance& instance, const PlannerOptions& options)
    : Controller(dispatcher_for(instance, Phase::Stream, options)) {}

void StreamController::announce(LoadId load, Step release, std::optional<Step> expected_due, int place) {
  dispatcher().announce({load, release},
                        expected_due ? std::optional(Turn{*expected_due, place}) : std::nullopt);
}

void StreamController::call(std::span<const LoadId> truck, Step due) { dispatcher().call(truck, due); }

}  // namespace gridproof::core
