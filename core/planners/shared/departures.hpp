// The outbound conveyor: the trucks that are called, the forecast for the rest, and when each load is
// received.
#pragma once

#include <deque>
#include <map>

#include "gridproof/core/planners/shared/site.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

/// A load's rank is its place among those called. Within a truck that place may change until its receipt is
/// fixed.
class Departures {
 public:
  void expect(LoadId load, Turn turn);
  void call(std::span<const LoadId> truck, Step due);

  bool is_called(LoadId load) const { return state_of(load).is_called; }
  /// The call, or else the forecast. Calls come before forecasts for the same step.
  Turn turn_of(LoadId load) const { return state_of(load).turn; }
  int called() const { return static_cast<int>(called_.size()); }
  /// Those called, and those expected.
  int count() const { return called() + static_cast<int>(forecast_.size()); }
  LoadId load(int rank) const { return called_[rank]; }

  /// The rank of the first load whose receipt is not yet fixed.
  int next() const { return next_; }
  /// That load, if it is called.
  std::optional<LoadId> next_load() const;
  /// That load, and the rest of its truck.
  std::span<const LoadId> next_truck() const;
  /// Makes a load of that truck the next.
  void take_first(LoadId load);
  /// Those whose receipt is fixed and still to come.
  int under_way() const { return static_cast<int>(due_.size()); }
  int gone() const { return next_ - under_way(); }
  bool all_gone() const { return gone() == count(); }

  /// The best guess at the next loads to leave, at most `most`: those called, and then the forecast.
  Order expected(int most) const;
  /// How far down the forecast the latest calls have reached, up to `kFar`: 0 where it has been exact.
  int forecast_error() const;
  static constexpr int kFar = 256;

  /// Fixes the receipt of each next load that the queued paths leave on an outbound dock.
  void schedule_receipts(Site& site);
  /// The step of the first receipt that is fixed and still to come, or kForever.
  Step next_receipt() const { return due_.empty() ? kForever : due_.front().step; }
  /// The step of the latest receipt that is fixed.
  Step last_receipt() const { return last_receipt_; }
  /// The load to receive at `step`, if any. Call it for each step that has a receipt, in turn.
  std::optional<LoadId> take_receipt(Step step);

 private:
  /// The number tells apart the loads of one truck, and keeps them as they were listed.
  using Key = std::pair<Turn, int>;
  struct State {
    Turn turn;
    int number = -1;
    bool is_called = false;
  };

  State state_of(LoadId load) const { return index_of(load) < states_.count() ? states_[load] : State{}; }
  void note_error(const State& state);

  PerLoad<State> states_;
  std::map<Key, LoadId> forecast_;
  int forecasts_ = 0;
  std::deque<int> errors_;
  Order called_;
  std::deque<ConveyorEvent> due_;
  Step last_receipt_;
  int next_ = 0;
};

}  // namespace gridproof::core
