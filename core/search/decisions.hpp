// The planners' small decisions, written once for plain values and for Z3 terms, so that `prove lemmas`
// checks the code that runs. `Int` is int or z3::expr; `Bool` is bool or z3::expr.
#pragma once

namespace gridproof::core {

/// The plain twin of z3::ite, which argument-dependent lookup finds for terms.
constexpr int ite(bool condition, int then, int otherwise) { return condition ? then : otherwise; }

template <class Int>
constexpr Int later(const Int& a, const Int& b) {
  return ite(a < b, b, a);
}

/// A way is a heading (0 to 3), or one of these.
inline constexpr int kNoWay = 4;   ///< not known, or no move: no robot may go in line with it
inline constexpr int kAnyWay = 5;  ///< a push or a resting load, which the directional rule does not bind

/// A cell is held in states `from` to `to`, by something that came in way `entry` and leaves way `exit`.
template <class Int>
struct Hold {
  Int from;
  Int to;
  Int entry;
  Int exit;
};

template <class Int>
constexpr auto in_line(const Int& way, const Int& heading) {
  return way == heading || way == kAnyWay;
}

// The table's rule, a step at a time. The plain search asks it of every hold on the cells concerned.

/// May a robot be on the held cell in state `step`?
template <class Int>
constexpr auto admits_presence(const Hold<Int>& hold, const Int& step) {
  return step < hold.from || hold.to < step;
}

/// May a robot drive onto the held cell at `step`? It may not cut in behind the holder.
template <class Int>
constexpr auto admits_entry(const Hold<Int>& hold, const Int& step, const Int& heading) {
  return admits_presence(hold, step) && (hold.to + 1 != step || in_line(hold.exit, heading));
}

/// May a robot drive off the held cell at `step`? It may not turn away as the holder follows it in.
template <class Int>
constexpr auto admits_exit(const Hold<Int>& hold, const Int& step, const Int& heading) {
  return hold.from != step || in_line(hold.entry, heading);
}

// The same rule, a gap at a time, as the tuned search applies it.

/// A cell is free in states `first` to `last`. The hold before left way `lead`; the next comes way `trail`.
template <class Int>
struct Gap {
  Int first;
  Int last;
  Int lead;
  Int trail;
};

template <class Int>
constexpr Gap<Int> gap_between(const Hold<Int>& before, const Hold<Int>& after) {
  return {before.to + 1, after.from - 1, before.exit, after.entry};
}

/// The first step at which a robot may drive into the gap; it may until `gap.last`.
template <class Int>
constexpr Int first_entry(const Gap<Int>& gap, const Int& heading) {
  return ite(in_line(gap.lead, heading), gap.first, gap.first + 1);
}

/// The last step at which a robot in the gap may drive out of it.
template <class Int>
constexpr Int last_exit(const Gap<Int>& gap, const Int& heading) {
  return ite(in_line(gap.trail, heading), gap.last + 1, gap.last);
}

// The load layer. A robot with a load, or about to have one, sees resting loads as holds too.

/// Folded over a cell's holds, it gives the first state in which a load may be set down there for good.
template <class Int, class Bool>
constexpr Int clear_after(const Int& clear, const Hold<Int>& hold, const Bool& ends_with_a_load) {
  return ite(ends_with_a_load, later(clear, hold.to + 1), clear);
}

/// The first step at which a robot can drive onto a dock, in a gap that also holds the push a step before.
template <class Int>
constexpr Int first_entry_after_push(const Gap<Int>& gap, const Int& earliest_push) {
  return later(earliest_push, gap.first) + 1;
}

template <class Int>
constexpr auto leaves_time_to_lift(const Gap<Int>& gap, const Int& entry) {
  return entry < gap.last;
}

// The conveyor's bookkeeping. `now` is the current state, so step now + 1 is the first still open.

/// The first step at which a load may be pushed, given the last push of the batch before (0 if none).
template <class Int>
constexpr Int first_push(const Int& last_push_of_previous_batch, const Int& now) {
  return later(last_push_of_previous_batch, now) + 1;
}

/// The step at which the conveyor takes a load, given the receipt of the load before (0 if none).
template <class Int>
constexpr Int receipt_step(const Int& dropped, const Int& previous_receipt, const Int& now) {
  return later(later(dropped, previous_receipt), now) + 1;
}

/// Algorithm 2's last fallback. A column is an exit if the shortest way out of some load with a robot beneath
/// it leaves by that column, or if a robot is parked on an empty cell of it.
template <class Bool>
constexpr Bool is_safe_parking_column(const Bool& holds_a_load, const Bool& is_exit) {
  return !holds_a_load && !is_exit;
}

}  // namespace gridproof::core
