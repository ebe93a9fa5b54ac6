#include "gridproof/viewer/recording.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

#include "gridproof/convert/playback.hpp"
#include "gridproof/traces/actions.hpp"
#include "gridproof/validator/rules/replay.hpp"
#include "gridproof/validator/rules/track.hpp"

namespace gridproof::viewer {
namespace {

using validator::Changes;
using validator::State;
using validator::Whereabouts;

constexpr int kStepsPerLook = 1024;
/// A pause is a lull if it is this many times as long as the action that ends it.
constexpr int kLullActions = 10;

std::string word_for(const Stance& from, const Stance& to) {
  const int down = to.pose.cell.row - from.pose.cell.row;
  const int right = to.pose.cell.col - from.pose.cell.col;
  const int heading = static_cast<int>(to.pose.heading);
  if (from.pose == to.pose) return to.load ? "P" : "D";
  if (from.load == to.load && from.pose.cell == to.pose.cell) return {"nesw"[heading]};
  if (from.load == to.load && from.pose.heading == to.pose.heading && std::abs(down) + std::abs(right) == 1) {
    return {"urdl"[down != 0 ? 1 + down : 2 - right]};
  }
  return fmt::format("({},{},{},{})", to.pose.cell.row, to.pose.cell.col, heading, to.load ? 1 : 0);
}

std::string word_for(const validator::Track& track, const Ticks& ticks) {
  const double done = static_cast<double>(track.counter()) / ticks.per_action;
  const int turn = track.under_way() == 'R' ? 1 : track.under_way() == 'C' ? -1 : 0;
  const auto [cell, heading] = track.pose();
  return fmt::format("({:g},{:g},{:g})", cell.row + done * track.direction().row,
                     cell.col + done * track.direction().col, static_cast<int>(heading) + done * turn);
}

/// Looks only at the robots and loads that a step names, so an idle fleet costs nothing.
class Recorder {
 public:
  Recorder(Phase phase, const State& state, int ticks_per_unit)
      : state_(state),
        ticks_per_unit_(ticks_per_unit),
        stances_(state.robots),
        last_end_(state.robots.size()),
        carriers_(state.loads.size()),
        recording_{.phase = phase, .starts = state.poses()} {
    recording_.tracks.resize(stances_.size());
    recording_.journeys.resize(state.loads.size());
    for (const StockedLoad& stocked : state.demand.stock) note(stocked.load);
    note_arrivals();
  }

  void note_step(TickSpan span, const Changes& changes) {
    now_ = span;
    recording_.length = std::max(recording_.length, span.end);
    for (const auto& move : changes.moves) note(move.robot);
    for (const auto& turn : changes.turns) note(turn.robot);
    for (const auto& lift : changes.lifts) note(lift.robot);
    for (const RobotId robot : changes.drops) note(robot);
    for (const LoadId load : changes.pushes) note(load);
    note_arrivals();
    for (const LoadId load : changes.receipts) {
      if (const auto robot = carriers_[load]) note(*robot);
      note(load);
    }
  }

  /// For a robot that leaves the map once `part` says no more of it.
  void note_vanishing(const validator::Part& part) {
    PerRobot<Step> last(stances_.size());
    for (std::size_t robot = 0; robot < part.actions.size(); ++robot)
      last.at(robot).value = length_of(part.actions[robot]);
    for (const LogRow& row : part.rows) last[row.robot] = row.step;
    for (const RobotId robot : last.ids()) add_word(robot, {last[robot].value, last[robot].value + 1}, "X");
  }

  /// For a robot that moves in ticks, and may stop between cells. It is followed until it is off the map.
  void note_ticks(RobotId robot, const Ticks& ticks) {
    constexpr int kLongestSpin = 16;  // in actions; beyond that only its end is shown
    validator::Track track(ticks.paths[robot].letters, stances_[robot].pose, ticks.per_action);
    for (std::string before = word_for(track, ticks); !track.ended();) {
      if (!state_.submission->floor.contains(track.pose().cell)) break;
      const Step start = track.now();
      const int steady = track.steady_until() - start;
      track.advance_to(
          start + (steady / kLongestSpin > ticks.per_action ? steady : std::min(steady, ticks.per_action)));
      const std::string word = word_for(track, ticks);
      if (std::exchange(before, word) != word) add_word(robot, {start.value, track.now().value}, word);
    }
    busy_until_ = recording_.length = ticks.length;
  }

  PhaseRecording finish() && {
    note_activity({recording_.length, recording_.length + ticks_per_unit_});
    return std::move(recording_);
  }

 private:
  void add_word(RobotId robot, TickSpan span, std::string_view word) {
    std::string& track = recording_.tracks[robot];
    const std::int64_t idle = span.start - std::exchange(last_end_[robot], span.end);
    if (idle != 0) track += std::to_string(idle);
    if (span.end - span.start != ticks_per_unit_) track += ":" + std::to_string(span.end - span.start);
    track += word;
  }

  void note(RobotId robot) {
    const Stance& now = state_.robots[robot];
    if (now == stances_[robot]) return;
    const Stance before = std::exchange(stances_[robot], now);
    add_word(robot, now_, word_for(before, now));
    note_activity(now_);

    if (before.load == now.load) return;
    const LoadId load = now.load ? *now.load : *before.load;
    carriers_[load] = now.load ? std::optional(robot) : std::nullopt;
    note(load);
  }

  void note(LoadId load) {
    std::vector<std::int64_t>& journey = recording_.journeys[load];
    journey.insert(journey.end(),
                   {now_.start, now_.end, static_cast<int>(state_.loads[load].whereabouts), place_of(load)});
    note_activity(now_);
  }

  void note_arrivals() {
    while (arrived_ < state_.arrived) note(state_.demand.arrivals[arrived_++]);
  }

  /// A lull leaves out a little at either end, so that the eye can follow.
  void note_activity(TickSpan span) {
    const std::int64_t margin = span.end - span.start;
    if (span.start - busy_until_ > kLullActions * margin)
      recording_.lulls.push_back({busy_until_ + margin, span.start - margin});
    busy_until_ = std::max(busy_until_, span.end);
  }

  int place_of(LoadId load) const {
    const Floor& floor = state_.submission->floor;
    if (state_.is(load, Whereabouts::OnConveyor)) return floor.index(state_.demand.dock_of(load));
    if (state_.is(load, Whereabouts::Carried)) return index_of(carriers_[load].value());
    return floor.index(state_.cell_of(load).value_or(Cell{}));
  }

  const State& state_;
  int ticks_per_unit_;
  PerRobot<Stance> stances_;
  PerRobot<std::int64_t> last_end_;
  PerLoad<std::optional<RobotId>> carriers_;
  std::size_t arrived_ = 0;
  TickSpan now_;
  std::int64_t busy_until_ = 0;
  PhaseRecording recording_;
};

std::optional<PhaseRecording> record_phase(const Plan& plan, Phase phase, validator::Replay& replay,
                                           validator::Script& script, const Budget& budget) {
  const TimeAxis axis(plan, phase);
  validator::Findings ignored;
  replay.begin(script.read(Step{0}), ignored);
  Recorder recorder(phase, replay.state(), axis.ticks_per_unit());
  int taken = 0;
  for (Step step; step < script.makespan();) {
    step = script.next_after(step);
    const validator::Commands commands = script.read(step);
    replay.take(commands, ignored);
    const TimedOperation* row = commands.timed;
    recorder.note_step(row ? axis.span_of(row->start, row->end) : TickSpan{step.value - 1, step.value},
                       replay.changes());
    if (++taken % kStepsPerLook != 0) continue;
    budget.report("recording", step.value, script.makespan().value);
    if (budget.spent()) return std::nullopt;
  }
  const validator::Submission& submission = *replay.state().submission;
  if (submission.vanish) recorder.note_vanishing(submission.parts.front());
  for (const RobotId robot : submission.instance.robots.ids()) {
    if (submission.ticks) recorder.note_ticks(robot, *submission.ticks);
  }
  return std::move(recorder).finish();
}

}  // namespace

TimeAxis::TimeAxis(const Plan& plan, Phase phase) : of_run_(plan.run.has_value()) {
  const std::optional<Stream>& stream = plan.trace.instance.stream;
  if (stream) zero_ = stream->start_time;
  if (stream && !plan.run) unit_ = stream->step_seconds;
  if (!plan.run) return;
  for (const PhaseRun& own : plan.run->phases) {
    if (own.phase != phase || own.rows.empty()) continue;
    const Seconds first = std::ranges::min(own.rows, {}, &TimedOperation::start).start;
    zero_ = plan.run->clock_time(stream ? std::min(first, stream->start_time.seconds) : first);
  }
  if (!zero_) zero_ = ClockTime{};
}

std::optional<std::vector<PhaseRecording>> record(const Plan& plan, const Budget& budget) {
  std::vector<PhaseRecording> phases;
  const auto add = [&](Phase phase, validator::Replay& replay, validator::Script& script) {
    auto recorded = record_phase(plan, phase, replay, script, budget);
    if (recorded) phases.push_back(std::move(*recorded));
    return recorded.has_value();
  };
  if (!convert::for_each_phase(plan, add)) return std::nullopt;
  return phases;
}

}  // namespace gridproof::viewer
