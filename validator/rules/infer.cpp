// The robots' actions alone say when each dock is free and what it is needed for next. That leaves each event
// a window of steps, and the only ties between events are of the form "this one after that one". So a
// conveyor that does each thing as soon as it can, and within a truck first clears the dock that is needed
// first, loses nothing, and no search is needed. The exception is a stream with a dock that serves both ways:
// there the actions leave open which loads go straight through, and the choice made here can be wrong.
#include "gridproof/validator/rules/infer.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "gridproof/traces/limits.hpp"

namespace gridproof::validator {
namespace {

constexpr Step kNever{kMaxSteps + 1};

/// What the robots do on one dock.
struct Diary {
  /// A robot is on the dock in the states from `first` to just before `end`.
  struct Visit {
    Step first;
    Step end = kNever;
  };
  /// A lift, which needs a load there, or the coming of a laden robot, which needs none.
  struct Need {
    Step step = kNever;
    bool lifts = false;
    std::optional<LoadId> named;
    int pushes_before = 0;  ///< how many earlier lifts can only be of a pushed load
  };

  std::vector<Visit> visits;
  std::vector<Need> needs;
  int pushes_needed = 0;
  bool has_dropped_load = false;

  void add(Step step, bool lifts, std::optional<LoadId> named) {
    needs.push_back({step, lifts, named, pushes_needed});
    if (!std::exchange(has_dropped_load, false) && lifts) ++pushes_needed;
  }
  Need need_after(Step step) const {
    const auto need = std::ranges::upper_bound(needs, step, {}, &Need::step);
    return need != needs.end() ? *need : Need{.pushes_before = pushes_needed};
  }
  /// How many lifts after `step` can only be of a pushed load.
  int pushes_needed_after(Step step) const { return pushes_needed - need_after(step).pushes_before; }
  Step first_without_robot(Step step) const {
    auto visit = std::ranges::upper_bound(visits, step, {}, &Visit::end);
    for (; visit != visits.end() && visit->first <= step; ++visit) step = visit->end;
    return step;
  }
};

using Diaries = std::map<Cell, Diary>;

Diaries diaries_of(const Part& part, Replay replay, const Budget& budget) {
  const State& state = replay.state();
  const Floor& floor = state.submission->floor;
  Diaries diaries;
  const auto diary_of = [&](Cell cell) {
    return floor.is_inbound(cell) || floor.is_outbound(cell) ? &diaries[cell] : nullptr;
  };
  // With no conveyor the replay has the robots' poses right, but not their loads.
  PerRobot<bool> laden(state.robots.size());
  const auto note_load = [&](Step step, RobotId robot, bool carries, std::optional<LoadId> named) {
    if (laden[robot] == carries) return;
    laden[robot] = carries;
    Diary* const diary = diary_of(state.robots[robot].pose.cell);
    if (diary != nullptr && carries) diary->add(step, true, named);
    if (diary != nullptr && !carries) diary->has_dropped_load = true;
  };
  const auto note_letter = [&](Step step, RobotId robot, char letter, std::optional<LoadId> named) {
    if (letter == 'P' || letter == 'D') note_load(step, robot, letter == 'P', named);
  };

  for (const Stance& robot : state.robots) {
    if (Diary* const diary = diary_of(robot.pose.cell)) diary->visits.push_back({Step{0}});
  }
  Script script(part);
  Findings ignored;
  replay.begin(script.read(Step{0}), ignored);
  for (Step step; step < script.makespan() && !budget.spent();) {
    step = script.next_after(step);
    const Commands commands = script.read(step);
    replay.take(commands, ignored);
    for (const auto [robot, letter] : commands.letters) note_letter(step, robot, letter, {});
    for (const LogRow& row : commands.rows) {
      if (row.action) note_letter(step, row.robot, letter_of(*row.action), row.stance.load);
      if (!row.action) note_load(step, row.robot, row.stance.load.has_value(), row.stance.load);
    }
    for (const Move& move : replay.changes().moves) {
      if (Diary* const diary = diary_of(move.from)) diary->visits.back().end = step;
    }
    for (const Move& move : replay.changes().moves) {
      Diary* const diary = diary_of(move.to);
      if (diary != nullptr) diary->visits.push_back({step});
      if (diary != nullptr && laden[move.robot]) diary->add(step, false, {});
    }
  }
  // Only robots that collide leave these out of order.
  for (auto& [cell, diary] : diaries) std::ranges::stable_sort(diary.visits, {}, &Diary::Visit::end);
  return diaries;
}

class EagerConveyor {
 public:
  EagerConveyor(const Part& part, Replay start, const Budget& budget)
      : diaries_(diaries_of(part, start, budget)),
        replay_(std::move(start)),
        script_(part),
        timing_{part.phase} {}

  PhasePlan run(const Budget& budget) && {
    Findings ignored;
    replay_.begin(script_.read(Step{0}), ignored);
    queue_batch(Step{1});
    for (Step step = next_after({}); step < kNever && !budget.spent(); step = next_after(step)) {
      Commands commands = script_.read(step);
      const std::vector<ConveyorEvent> receipts = choose_receipt(step);
      const std::vector<ConveyorEvent> pushes = choose_pushes(step, receipts);
      commands.pushes = pushes;
      commands.receipts = receipts;
      replay_.take(commands, ignored);
      pushes_of(timing_).insert(pushes_of(timing_).end(), pushes.begin(), pushes.end());
      receipts_of(timing_).insert(receipts_of(timing_).end(), receipts.begin(), receipts.end());

      for (const LoadId load : replay_.changes().pushes) offer(demand().dock_of(load), step);
      for (const RobotId robot : replay_.changes().drops) offer(state().robots[robot].pose.cell, step);
      // After a receipt a load may be next in the order, and so able to go straight through.
      if (!receipts.empty() || state().arrived > queued_) queue_batch(step + 1);
    }
    return std::move(timing_);
  }

 private:
  /// A load that rests on an outbound dock.
  struct Offer {
    int entry;
    Step needed;  ///< the step at which a robot next needs the dock
    LoadId load;
    friend auto operator<=>(const Offer&, const Offer&) = default;
  };

  const State& state() const { return replay_.state(); }
  const Demand& demand() const { return state().demand; }

  Step next_after(Step step) const {
    Step next = step < script_.makespan() ? script_.next_after(step) : kNever;
    if (!tries_.empty()) next = std::min(next, tries_.begin()->step);
    if (!offers_.empty() && offers_.begin()->entry <= state().next_entry)
      next = std::min(next, demand().departures[offers_.begin()->entry].due);
    return std::max(next, step + 1);
  }

  std::span<const LoadId> batch() const {
    if (state().arrived == 0) return {};
    const std::size_t first = (state().arrived - 1) / demand().inbound.size() * demand().inbound.size();
    return demand().arrivals.subspan(first, state().arrived - first);
  }

  void queue_batch(Step step) {
    tries_.clear();
    queued_ = state().arrived;
    for (const LoadId load : batch()) {
      if (state().is(load, Whereabouts::OnConveyor)) tries_.insert({step, load});
    }
  }

  /// The places in the arrival order of the loads that are yet to be pushed onto `dock`: the first, and how
  /// many.
  std::pair<int, int> arrivals_for(Cell dock) const {
    const auto docks = demand().inbound;
    const auto found = std::ranges::lower_bound(docks, dock);
    if (found == docks.end() || *found != dock || batch().empty()) return {};
    const int size = static_cast<int>(docks.size());
    const int all = static_cast<int>(demand().arrivals.size());
    int first = demand().terms[batch().front()].arrival + static_cast<int>(found - docks.begin());
    if (first < all && !state().is(demand().arrivals[first], Whereabouts::OnConveyor)) first += size;
    return {first, first < all ? (all - first + size - 1) / size : 0};
  }

  void offer(Cell cell, Step step) {
    const std::optional<LoadId> load = state().resting_on(cell);
    if (!load || !state().submission->floor.is_outbound(cell) || !demand().terms[*load].departs()) return;
    offers_.insert({demand().terms[*load].entry, diaries_[cell].need_after(step).step, *load});
  }

  /// A load that a robot is about to lift may go only if another can be pushed in its place.
  bool may_go(const Offer& offer, Step step) {
    // Past that step the load was lifted, and if it is on a dock again it has a later offer.
    if (offer.needed < step || !state().is(offer.load, Whereabouts::Resting)) return false;
    const Cell cell = state().load_cells.cell_of(offer.load);
    if (!state().submission->floor.is_outbound(cell)) return false;
    const Diary& diary = diaries_[cell];
    const Diary::Need need = diary.need_after(step - 1);
    if (!need.lifts) return true;
    if (need.named) return need.named != offer.load;
    const auto [next, count] = arrivals_for(cell);
    if (count <= diary.pushes_needed_after(need.step)) return false;
    return diary.first_without_robot(std::max(step, demand().terms[demand().arrivals[next]].release)) <
           need.step;
  }

  std::vector<ConveyorEvent> choose_receipt(Step step) {
    while (!offers_.empty()) {
      const Offer first = *offers_.begin();
      if (first.entry > state().next_entry || step < demand().departures[first.entry].due) break;
      offers_.erase(offers_.begin());
      if (!may_go(first, step)) continue;
      const auto [place, count] = arrivals_for(state().load_cells.cell_of(first.load));
      if (count > 0 && std::cmp_less(place, state().arrived)) tries_.insert({step, demand().arrivals[place]});
      return {{step, first.load}};
    }
    return {};
  }

  /// Whether a load pushed now can be received before a laden robot comes at `needed`, and no lift lacks it.
  bool goes_straight_through(LoadId load, Step step, Step needed) {
    const Cell dock = demand().dock_of(load);
    return state().submission->floor.is_outbound(dock) && demand().terms[load].entry == state().next_entry &&
           demand().due_of(load) <= needed &&
           arrivals_for(dock).second > diaries_[dock].pushes_needed_after(step);
  }

  /// `step` if the load can be pushed then, else the next step that is worth a try.
  Step first_chance(LoadId load, Step step, std::span<const ConveyorEvent> receipts) {
    const Cell dock = demand().dock_of(load);
    const Diary& diary = diaries_[dock];
    const Step free = diary.first_without_robot(std::max(step, demand().terms[load].release));
    if (free > step) return free;
    const Diary::Need need = diary.need_after(step);
    const std::optional<LoadId> there = state().resting_on(dock);
    if (there && (receipts.empty() || receipts.front().load != there)) return need.step;
    return need.lifts || need.step == kNever || goes_straight_through(load, step, need.step) ? step
                                                                                             : need.step;
  }

  std::vector<ConveyorEvent> choose_pushes(Step step, std::span<const ConveyorEvent> receipts) {
    std::vector<ConveyorEvent> pushes;
    while (!tries_.empty() && tries_.begin()->step <= step) {
      const LoadId load = tries_.extract(tries_.begin()).value().load;
      const Step chance = first_chance(load, step, receipts);
      if (chance == step) pushes.push_back({step, load});
      if (chance > step && chance < kNever) tries_.insert({chance, load});
    }
    return pushes;
  }

  Diaries diaries_;
  Replay replay_;
  Script script_;
  std::set<ConveyorEvent> tries_;  // when each load on the conveyor may next be able to go
  std::size_t queued_ = 0;
  std::set<Offer> offers_;
  PhasePlan timing_;
};

}  // namespace

PhasePlan infer_conveyor(const Part& part, const Replay& start, const Budget& budget) {
  return EagerConveyor(part, start, budget).run(budget);
}

}  // namespace gridproof::validator
