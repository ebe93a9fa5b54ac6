// The planners as objects that a site's controller drives one step at a time.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "gridproof/core/outcome.hpp"
#include "gridproof/core/planner_options.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

/// What everything does in one step.
struct Commands {
  Step step;
  PerRobot<Action> robots;
  std::vector<LoadId> conveyor;  ///< `pushes` and then `receipt`; in storage and retrieval only one of them
  std::vector<LoadId> pushes = {};
  std::optional<LoadId> receipt = {};
};

class Dispatcher;

/// What every controller offers. They assume that each step is carried out as given.
class Controller {
 public:
  Controller(Controller&&) noexcept;
  Controller& operator=(Controller&&) noexcept;
  ~Controller();

  /// Whether every load that it knows of is stored, or gone if it is to leave.
  bool done() const;
  /// Plans what is needed, and gives the next step. Anything but Commands ends the phase.
  Outcome<Commands> step();

  /// The last step given or skipped.
  Step now() const;
  /// The first step in which anything may happen, unless it is told more before then. None if it only waits.
  std::optional<Step> next_busy_step() const;
  /// Takes at once the idle steps before `step`, or before the next busy step if that is sooner.
  void skip_to(Step step);

  /// Where the robots are after the steps given so far.
  PerRobot<Pose> robots() const;
  const PlannerCounts& counts() const;

 protected:
  explicit Controller(std::unique_ptr<Dispatcher> dispatcher);
  Dispatcher& dispatcher() { return *dispatcher_; }

 private:
  std::unique_ptr<Dispatcher> dispatcher_;
};

class StorageController : public Controller {
 public:
  /// Reads the floor, robots, arrival order and arrangement. Throws InputError if one is missing, if the
  /// planner does not take the floor or the fleet, or if the arrangement does not satisfy the order.
  ///
  /// To resume storage, say how many whole batches are on their cells already.
  explicit StorageController(const Instance& instance, const PlannerOptions& options = {},
                             int stored_batches = 0);
};

class RetrievalController : public Controller {
 public:
  /// Reads the floor, robots and arrangement, and `departure` as a forecast; never `actual_departure`.
  /// Throws InputError if there is no arrangement, or if the planner does not take the floor or the fleet.
  explicit RetrievalController(const Instance& instance, const PlannerOptions& options = {});

  /// Says which load leaves after those already revealed. With none outstanding, the robots wait.
  /// Throws InputError for a load that is unknown or already revealed.
  void reveal(LoadId load);
  /// The same for loads that may leave in any order among themselves.
  void reveal_truck(std::span<const LoadId> loads);
};

class StreamController : public Controller {
 public:
  /// Reads the floor, the robots, the stock and the forecast for the stock. All else it must be told.
  explicit StreamController(const Instance& instance, const PlannerOptions& options = {});

  /// Says which load arrives after those already announced, from step `release` on. Its id need not be in the
  /// instance; tables grow with the largest id. With no `expected_due` it is expected to stay. Loads with the
  /// same due are expected in order of `place`, and as one truck if that is the same too.
  ///
  /// Throws InputError, and changes nothing, for an id in use or a release before the last one.
  void announce(LoadId load, Step release, std::optional<Step> expected_due = {}, int place = 0);
  /// Says which loads leave after those already called, in any order among themselves, from step `due` on.
  ///
  /// Throws InputError, and changes nothing, for a load that is unknown or called, or a due before the last
  /// one.
  void call(std::span<const LoadId> truck, Step due);
};

}  // namespace gridproof::core
