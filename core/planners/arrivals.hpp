// The conveyor in storage: which loads have a path, and when each is pushed.
#pragma once

#include <set>

#include "gridproof/core/planners/site.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

/// A load is known here by its rank in the arrival order. Loads get paths a batch at a time.
class Arrivals {
 public:
  Arrivals(const Instance& instance, int stored_batches);

  int count() const { return static_cast<int>(order_.size()); }
  LoadId load(int rank) const { return order_[rank]; }
  Cell pickup(int rank) const { return {floor_.io_row(), rank % floor_.cols}; }
  Cell destination(int rank) const { return arrangement_[load(rank)]; }
  int batch_of(int rank) const { return rank / floor_.cols; }

  /// The first load with no path yet; count() if all have one.
  int next() const { return next_; }
  bool all_claimed() const { return next_ == count(); }
  int pushed() const { return pushed_; }

  /// The haul of a load in the batch of next().
  Haul haul(int rank, Step now) const;
  /// Notes the push of a load whose haul the site has queued.
  void claim(int rank, const Site& site);

  /// The first step at which the batch of next() can be pushed.
  Step batch_ready(Step now) const;
  /// Brings the pushes of the batch before next()'s forward to `wanted`, or as near as the table allows.
  /// Those loads then wait on the I/O row, and the batch of next() appears sooner.
  void push_early(Step wanted, Site& site);

  /// The loads to push at `step`. Call it for each step in turn.
  std::vector<LoadId> take_pushes(Step step);

 private:
  Step last_push_of(int batch) const;

  Grid floor_;
  Order order_;
  Arrangement arrangement_;
  std::vector<Step> pushes_;
  std::set<ConveyorEvent> due_;
  Step last_push_of_previous_batch_;
  int next_ = 0;
  int pushed_ = 0;
};

}  // namespace gridproof::core
