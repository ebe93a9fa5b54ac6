// One robot's way through its letters, where an action takes several ticks. With one tick to an action, a
// tick is a step.
#pragma once

#include <span>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::validator {

/// A wait changes nothing, even between cells. Any other letter starts an action, or goes on with the one
/// under way, whichever that is. The pose changes only in an action's last tick.
class Track {
 public:
  /// `letters` must outlive it.
  Track(std::span<const Repeat> letters, Pose start, int per_action)
      : letters_(letters), per_action_(per_action), pose_(start) {}

  /// Takes time in proportion to the repeats passed, not to the ticks. Stops where the letters end.
  void advance_to(Step tick);

  bool ended() const { return letters_.empty(); }
  Step now() const { return now_; }
  Pose pose() const { return pose_; }
  /// The action under way has had so many of its ticks; 0 if there is none.
  int counter() const { return counter_; }
  char under_way() const { return counter_ > 0 ? under_way_ : 'W'; }
  std::int64_t moves() const { return moves_; }
  std::int64_t turns() const { return turns_; }

  /// The change of row and column that the action under way will bring.
  Cell direction() const { return direction_of(under_way()); }
  /// The same for the action of the next tick.
  Cell next_direction() const { return direction_of(next_action()); }
  /// Until this tick `next_direction` holds, and until just before it the cell does. Not once it has ended.
  Step steady_until() const;

 private:
  char next_action() const;
  Cell direction_of(char action) const;
  int ticks_left() const { return letters_.front().times - used_; }
  void complete(char action, int times);

  std::span<const Repeat> letters_;
  int used_ = 0;  // of the first of `letters_`
  int per_action_;
  Step now_;
  Pose pose_;
  int counter_ = 0;
  char under_way_ = 'W';
  std::int64_t moves_ = 0;
  std::int64_t turns_ = 0;
};

}  // namespace gridproof::validator
