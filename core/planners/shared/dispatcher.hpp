// The one dispatcher. A step is "queue what paths you can, then move everything"; a planner says which paths.
#pragma once

#include "gridproof/core/controller.hpp"
#include "gridproof/core/planners/shared/arrivals.hpp"
#include "gridproof/core/planners/shared/departures.hpp"
#include "gridproof/core/planners/shared/unblock.hpp"

namespace gridproof::core {

class Dispatcher {
 public:
  Dispatcher(const Demand& demand, Search search);
  virtual ~Dispatcher() = default;

  Phase phase() const { return phase_; }
  const Site& site() const { return site_; }
  const Arrivals& arrivals() const { return arrivals_; }
  const Departures& departures() const { return departures_; }

  /// Both throw InputError, and change nothing, for a load or a step that contradicts what is known.
  void announce(const Arrival& arrival, std::optional<Turn> expected);
  void call(std::span<const LoadId> truck, Step due);

  /// Whether all that is known or expected has been served.
  bool done() const { return arrivals_.all_claimed() && departures_.all_gone() && site_.fleet.all_idle(); }
  Outcome<Commands> step();
  /// The first step in which anything may happen, unless there is news before; kForever if there is none.
  Step next_busy_step() const;
  /// Leaves out the idle steps before `step`.
  void skip_to(Step step);

 protected:
  /// Queues paths. From `next_work` on, it must leave some robot busy.
  virtual void dispatch() = 0;
  /// The first state in which `dispatch` has something to do, or kForever.
  virtual Step next_work() const;
  /// Called when next_free_load has changed a truck's order or given robots other work.
  virtual void on_change_of_plan() {}
  /// Where the loads go that are in another's way.
  virtual std::unique_ptr<Refuges> refuges();

  /// The next load to leave, if it is called, on the floor and can be freed. Of a truck it is the first that
  /// has a way out. Where none has, loads are relocated first.
  std::optional<LoadId> next_free_load();

  Site site_;
  Arrivals arrivals_;
  Departures departures_;

 private:
  std::optional<LoadId> free_one_of(std::span<const LoadId> truck);
  void expect(LoadId load, Turn turn);
  bool is_known(LoadId load) const {
    return index_of(load) >= 0 && index_of(load) < is_known_.count() && is_known_[load];
  }
  std::string name(LoadId load) const;
  Outcome<Commands> standstill() const;

  Phase phase_;
  std::shared_ptr<const PerLoad<LoadName>> names_;
  PerLoad<bool> is_known_;
  int freed_rank_ = -1;
  std::optional<LoadId> shut_in_;
};

}  // namespace gridproof::core
