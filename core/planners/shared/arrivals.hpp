// The inbound conveyor: which loads have a path, and when each is pushed.
#pragma once

#include <set>

#include "gridproof/core/planners/shared/site.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

/// A load is known here by its rank in the arrival order. Loads get paths a batch at a time.
class Arrivals {
 public:
  explicit Arrivals(const Floor& floor) : floor_(floor) {}

  void announce(const Arrival& arrival);
  int count() const { return static_cast<int>(arrivals_.size()); }
  const Arrival& operator[](int rank) const { return arrivals_[rank]; }
  int batch_size() const { return static_cast<int>(floor_.inbound_docks().size()); }
  Cell dock(int rank) const { return floor_.inbound_docks()[rank % batch_size()]; }

  /// The first load with no path yet; count() if all have one.
  int next() const { return next_; }
  bool is_claimed(int rank) const { return pushes_[rank] != Step{}; }
  bool all_claimed() const { return next_ == count(); }
  int pushed() const { return pushed_; }

  /// The haul, to its target, of a load in the batch of next().
  Haul haul(int rank, Step now) const;
  /// Notes the push of a load whose haul the site has queued.
  void claim(int rank, const Site& site);

  /// The first step at which the batch of next() can be pushed.
  Step batch_ready(Step now) const { return ready(next_ / batch_size(), now); }
  /// Brings a claimed load's push forward to `wanted`, or as near as the table allows, and gives its step.
  /// The load then waits on its dock.
  Step push_early(int rank, Step wanted, Site& site);
  /// The same for the whole batch before next()'s, so that the batch of next() appears sooner.
  void push_batch_early(Step wanted, Site& site);

  /// The loads to push at `step`. Call it for each step in turn.
  std::vector<LoadId> take_pushes(Step step);

 private:
  Step ready(int batch, Step now) const;

  Floor floor_;
  std::vector<Arrival> arrivals_;
  std::vector<Step> pushes_;
  std::set<ConveyorEvent> due_;
  int next_ = 0;
  int pushed_ = 0;
};

}  // namespace gridproof::core
