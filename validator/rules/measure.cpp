#include "gridproof/validator/rules/measure.hpp"

#include <utility>

#include "gridproof/validator/rules/geometry.hpp"

namespace gridproof::validator {
namespace {

void count(Action action, LetterCounts& tally) {
  if (action == Action::Forward) ++tally.moves;
  if (action == Action::Clockwise || action == Action::CounterClockwise) ++tally.turns;
  if (action == Action::Pick || action == Action::Drop) ++tally.lifts_and_drops;
}

/// A jump counts as a move.
LetterCounts tally_of(const Part& part, const Submission& submission) {
  LetterCounts tally = part.tally;
  PerRobot<const Stance*> last(part.gives_states() ? submission.instance.robots.size() : 0);
  for (const LogRow& row : part.rows) {
    if (row.action) {
      count(*row.action, tally);
    } else if (const Stance* before = std::exchange(last[row.robot], &row.stance)) {
      count(action_between(*before, row.stance, submission.headings).value_or(Action::Forward), tally);
    }
  }
  for (const TimedOperation* row : part.timed) {
    if (row->operation.kind == Operation::Kind::Robot) count(row->operation.action, tally);
  }
  return tally;
}

/// Of the pushes or the receipts, in steps.
Delays delays_of(Operation::Kind kind, const Part& part, const Demand& demand, const Stream& stream) {
  const bool pushes = kind == Operation::Kind::Push;
  const auto earliest = [&](LoadId load) -> std::optional<Step> {
    if (pushes ? !demand.terms[load].arrives() : !demand.terms[load].departs()) return std::nullopt;
    return pushes ? demand.terms[load].release : demand.due_of(load);
  };
  double sum = 0;
  double most = 0;
  int loads = 0;
  const auto add = [&](double delay) {
    most = loads++ == 0 ? delay : std::max(most, delay);
    sum += delay;
  };
  for (const auto [step, load] : pushes ? part.pushes : part.receipts) {
    if (const auto from = earliest(load)) add(step - *from);
  }
  for (const TimedOperation* row : part.timed) {
    if (row->operation.kind != kind) continue;
    if (const auto from = earliest(*row->operation.load))
      add((row->start - stream.start_of(*from).seconds).approximate() / stream.step_seconds.approximate());
  }
  return {loads > 0 ? sum / loads : 0, most};
}

void measure_run(const Part& part, const Replay& replay, PhaseReport& report) {
  const Seconds start = part.timed.empty() ? Seconds() : part.timed.front()->start;
  Seconds end = start;
  double busy = 0;
  for (const TimedOperation* row : part.timed) {
    end = std::max(end, row->end);
    if (row->operation.kind == Operation::Kind::Robot) busy += (row->end - row->start).approximate();
  }
  const TimedRun& run = *replay.state().submission->run;
  report.run = {{run.clock_time(start), run.clock_time(end)}, replay.timetable()->closest()};
  report.waits = 0;
  report.utilisation = busy > 0 ? busy / ((end - start).approximate() * replay.state().robots.count()) : 0;
}

}  // namespace

PhaseReport measure(const Part& part, Step makespan, const Replay& replay) {
  const State& last = replay.state();
  const Submission& submission = *last.submission;
  const LetterCounts tally = tally_of(part, submission);
  const std::int64_t busy = tally.moves + tally.turns + tally.lifts_and_drops;
  const std::int64_t robot_steps = std::int64_t{makespan.value} * last.robots.count();
  PhaseReport report{
      .phase = part.phase,
      .makespan = makespan.value,
      .distance = tally.moves,
      .turns = tally.turns,
      .waits = robot_steps - busy,
      .relocations = last.relocations,
      .utilisation = busy > 0 ? static_cast<double>(busy) / static_cast<double>(robot_steps) : 0,
      .final_poses = last.poses()};
  report.final_cells.reserve(last.loads.size());
  for (const LoadId load : last.loads.ids()) report.final_cells.push_back(last.cell_of(load));
  if (const std::optional<Stream>& stream = submission.instance.stream) {
    report.wait = delays_of(Operation::Kind::Push, part, last.demand, *stream);
    report.lateness = delays_of(Operation::Kind::Receipt, part, last.demand, *stream);
  }
  if (submission.run != nullptr) measure_run(part, replay, report);
  return report;
}

}  // namespace gridproof::validator
