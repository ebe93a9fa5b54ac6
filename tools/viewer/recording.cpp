#include "gridproof/viewer/recording.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

#include "gridproof/convert/playback.hpp"
#include "gridproof/validator/rules/replay.hpp"

namespace gridproof::viewer {
namespace {

using validator::Changes;
using validator::State;
using validator::Whereabouts;

constexpr int kStepsPerLook = 1024;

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

/// Looks only at the robots and loads that a step names, so an idle fleet costs nothing.
class Recorder {
 public:
  Recorder(Phase phase, Step makespan, const State& state, const Instance& instance)
      : state_(state),
        instance_(instance),
        stances_(state.robots),
        last_change_(state.robots.size()),
        carriers_(state.loads.size()),
        recording_{.phase = phase, .makespan = makespan} {
    for (const Stance& stance : stances_) recording_.starts.push_back(stance.pose);
    recording_.tracks.resize(stances_.size());
    recording_.journeys.resize(state.loads.size());
    if (phase == Phase::Storage) {
      note_arrivals();
    } else {
      for (const LoadId load : state.loads.ids()) note(load);
    }
  }

  void note_step(Step step, const Changes& changes) {
    step_ = step;
    for (const auto& move : changes.moves) note(move.robot);
    for (const auto& turn : changes.turns) note(turn.robot);
    for (const auto& lift : changes.lifts) note(lift.robot);
    for (const RobotId robot : changes.drops) note(robot);
    for (const LoadId load : changes.pushes) note(load);
    if (!changes.pushes.empty()) note_arrivals();
    for (const LoadId load : changes.receipts) {
      if (const auto robot = carriers_[load]) note(*robot);
      note(load);
    }
  }

  PhaseRecording finish() && { return std::move(recording_); }

 private:
  void note(RobotId robot) {
    const Stance& now = state_.robots[robot];
    if (now == stances_[robot]) return;
    const Stance before = std::exchange(stances_[robot], now);
    std::string& track = recording_.tracks[robot];
    const int idle = step_ - std::exchange(last_change_[robot], step_) - 1;
    if (idle > 0) track += std::to_string(idle);
    track += word_for(before, now);

    if (before.load == now.load) return;
    const LoadId load = now.load ? *now.load : *before.load;
    carriers_[load] = now.load ? std::optional(robot) : std::nullopt;
    note(load);
  }

  void note(LoadId load) {
    std::vector<int>& journey = recording_.journeys[load];
    journey.insert(journey.end(),
                   {step_.value, static_cast<int>(state_.loads[load].whereabouts), place_of(load)});
  }

  void note_arrivals() {
    if (!instance_.arrival) return;
    const Order& arrival = *instance_.arrival;
    while (arrived_ < arrival.size() && !state_.is(arrival[arrived_], Whereabouts::NotArrived)) {
      note(arrival[arrived_++]);
    }
  }

  int place_of(LoadId load) const {
    if (state_.is(load, Whereabouts::OnConveyor)) return state_.demand.dock_of(load).col;
    if (state_.is(load, Whereabouts::Carried)) return index_of(carriers_[load].value());
    if (!state_.is(load, Whereabouts::Resting)) return 0;
    const Cell cell = state_.load_cells.cell_of(load);
    return cell.row * instance_.cols + cell.col;
  }

  const State& state_;
  const Instance& instance_;
  PerRobot<Stance> stances_;
  PerRobot<Step> last_change_;
  PerLoad<std::optional<RobotId>> carriers_;
  std::size_t arrived_ = 0;
  Step step_;
  PhaseRecording recording_;
};

std::optional<PhaseRecording> record_phase(Phase phase, validator::Replay& replay, validator::Script& script,
                                           const Instance& instance, const Budget& budget) {
  validator::Findings ignored;
  replay.begin(script.read(Step{0}), ignored);
  Recorder recorder(phase, script.makespan(), replay.state(), instance);
  int taken = 0;
  for (Step step; step < script.makespan();) {
    step = script.next_after(step);
    replay.take(script.read(step), ignored);
    recorder.note_step(step, replay.changes());
    if (++taken % kStepsPerLook != 0) continue;
    budget.report("recording", step.value, script.makespan().value);
    if (budget.spent()) return std::nullopt;
  }
  return std::move(recorder).finish();
}

}  // namespace

std::optional<std::vector<PhaseRecording>> record(const Plan& plan, const Budget& budget) {
  std::vector<PhaseRecording> phases;
  const auto add = [&](Phase phase, validator::Replay& replay, validator::Script& script) {
    auto recorded = record_phase(phase, replay, script, plan.trace.instance, budget);
    if (recorded) phases.push_back(std::move(*recorded));
    return recorded.has_value();
  };
  if (!convert::for_each_phase(plan, add)) return std::nullopt;
  return phases;
}

}  // namespace gridproof::viewer
