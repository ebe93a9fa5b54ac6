// The rules on what a path-finding plan says of itself: its header, its requests, and the tasks that it did.
#include <algorithm>
#include <map>
#include <set>

#include "gridproof/traces/actions.hpp"
#include "gridproof/validator/rules/rules.hpp"
#include "gridproof/validator/rules/track.hpp"

namespace gridproof::validator::rules {
namespace {

using Falsehood = detail::FalseClaim::Because;

/// A robot is on `cell` from `first` to `last`.
struct Sojourn {
  Cell cell;
  Step last;
  Step first;
  friend auto operator<=>(const Sojourn&, const Sojourn&) = default;
};

std::vector<Repeat> repeats_in(std::string_view letters) {
  std::vector<Repeat> repeats;
  Step last;
  for (ActionReader reader(letters); const auto done = reader.next();) {
    if (done->step > last + 1) repeats.push_back({'W', done->step - last - 1});
    repeats.push_back({letter_of(done->action), 1});
    last = done->step;
  }
  return repeats;
}

/// Those on `cells`, in order. Between two cells a robot counts as on the one that it leaves.
std::vector<Sojourn> stays_of(const Submission& submission, RobotId robot, const std::set<Cell>& cells,
                              Step end) {
  const std::vector<Repeat> letters = submission.ticks != nullptr
                                          ? submission.ticks->paths[robot].letters
                                          : repeats_in(submission.parts.front().actions[index_of(robot)]);
  Track track(letters, submission.instance.robots[robot],
              submission.ticks != nullptr ? submission.ticks->per_action : 1);
  std::vector<Sojourn> stays{{track.pose().cell, end, Step{0}}};
  while (!track.ended()) {
    track.advance_to(track.steady_until());
    if (track.pose().cell == stays.back().cell) continue;
    stays.back().last = track.now() - 1;
    if (!cells.contains(stays.back().cell)) stays.pop_back();
    stays.push_back({track.pose().cell, end, track.now()});
  }
  std::ranges::sort(stays);
  return stays;
}

class TaskAudit {
 public:
  TaskAudit(const Submission& submission, Step end)
      : submission_(submission), record_(*submission.tasks), end_(end) {
    PerRobot<std::set<Cell>> claimed(submission.instance.robots.size());
    for (const TaskRecord::Claim& claim : record_.claims) {
      if (const TaskRecord::Task* task = task_of(claim))
        claimed[claim.robot].insert(task->errands[claim.errand - 1]);
    }
    for (const RobotId robot : claimed.ids())
      workers_.push_back({stays_of(submission, robot, claimed[robot], end)});
  }

  /// Claims come in time order.
  std::optional<Falsehood> enter(const TaskRecord::Claim& claim) {
    const TaskRecord::Task* const task = task_of(claim);
    if (task == nullptr) return Falsehood::Unknown;
    const std::optional<Falsehood> fault = fault_in(claim, *task);
    progress_[claim.task] = {claim.errand, claim.robot};
    workers_[claim.robot].last_errand = claim.step;
    ++workers_[claim.robot].errands;
    if (claim.errand == std::ssize(task->errands)) ++finished_;
    return fault;
  }

  std::int64_t finished() const { return finished_; }

 private:
  struct Worker {
    std::vector<Sojourn> stays;
    Step last_errand = {};
    Step reached = {};  ///< the earliest tick of its path by which it can have done its errands so far
    std::size_t errands = 0;
  };
  struct Progress {
    int errands = 0;
    RobotId robot{};
  };

  /// Null unless the file lists both the task and the errand.
  const TaskRecord::Task* task_of(const TaskRecord::Claim& claim) const {
    const auto task = record_.tasks.find(claim.task);
    return task != record_.tasks.end() && claim.errand <= std::ssize(task->second.errands) ? &task->second
                                                                                           : nullptr;
  }

  std::optional<Falsehood> fault_in(const TaskRecord::Claim& claim, const TaskRecord::Task& task) {
    Worker& worker = workers_[claim.robot];
    const Step earliest = std::max(claim.step - record_.lost_ticks, worker.reached);
    if (earliest > end_) return Falsehood::Late;
    const Cell cell = task.errands[claim.errand - 1];
    const auto stay = std::ranges::lower_bound(worker.stays, Sojourn{cell, earliest, Step{-1}});
    if (stay == worker.stays.end() || stay->cell != cell || stay->first > claim.step)
      return Falsehood::Elsewhere;
    worker.reached = std::max(earliest, stay->first);
    if (claim.step < task.release) return Falsehood::Unreleased;
    const Progress before = progress_[claim.task];
    if (claim.errand != before.errands + 1 || (before.errands > 0 && before.robot != claim.robot))
      return Falsehood::OutOfTurn;
    if (!record_.queued && claim.step <= worker.last_errand) return Falsehood::SameStep;
    if (record_.schedule && !holds(claim, (*record_.schedule)[claim.robot])) return Falsehood::NotHeld;
    return std::nullopt;
  }

  bool holds(const TaskRecord::Claim& claim, std::span<const TaskRecord::Assignment> schedule) const {
    if (record_.queued) {
      const std::size_t oldest = workers_[claim.robot].errands;
      return oldest < schedule.size() && schedule[oldest].task == claim.task &&
             schedule[oldest].step <= claim.step;
    }
    const auto held_at = [&](Step step) {
      const auto later = std::ranges::upper_bound(schedule, step, {}, &TaskRecord::Assignment::step);
      return later != schedule.begin() && std::prev(later)->task == claim.task;
    };
    // One kit with ticks assigns before a tick's errands and one after, and their files look alike.
    return held_at(claim.step) || (submission_.ticks != nullptr && held_at(claim.step - 1));
  }

  const Submission& submission_;
  const TaskRecord& record_;
  Step end_;
  PerRobot<Worker> workers_;
  std::map<std::int64_t, Progress> progress_;
  std::int64_t finished_ = 0;
};

void compare_header(const std::optional<PerRobot<Cell>>& stated, const PerRobot<Cell>* given, bool goal,
                    Findings& found) {
  if (!stated || given == nullptr) return;
  for (const RobotId robot : given->ids()) {
    if ((*stated)[robot] != (*given)[robot])
      found.add(Rule::Instance, {{robot}, {}, (*given)[robot]},
                PathDetail(detail::OtherHeader{goal, (*stated)[robot]}));
  }
}

}  // namespace

void stated_problem(const Submission& submission, Findings& found) {
  for (std::size_t i = 0; i < submission.start_headings.size(); ++i) {
    const auto robot = static_cast<RobotId>(i);
    const Pose start = submission.instance.robots[robot];
    const Pose wanted{start.cell, submission.start_headings[i].value_or(start.heading)};
    if (start != wanted)
      found.add(Rule::Instance, {{robot}, {}, start.cell}, detail::Stances{{wanted}, {start}});
  }
  // Where the steps start elsewhere too, that is said already.
  if (submission.stated == nullptr || !found.violations.empty()) return;
  compare_header(submission.stated->starts, submission.starts, false, found);
  compare_header(submission.stated->goals, submission.goals, true, found);
}

void refused_request(const State& attempted, std::span<const Letter> asked, std::span<const Letter> done,
                     Findings& found) {
  for (const auto [robot, letter] : done) {
    const auto request = std::ranges::lower_bound(asked, robot, {}, &Letter::robot);
    if (request == asked.end() || request->robot != robot || request->letter == letter) continue;
    return found.add(Rule::Instance, {{robot}, {}, attempted.robots[robot].pose.cell},
                     PathDetail(detail::Refused{request->letter, letter}));
  }
}

void task_claims(const Submission& submission, Step end, bool all, Findings& found) {
  const TaskRecord& record = *submission.tasks;
  if (record.claims.empty() && record.finished.value_or(0) == 0) return;
  TaskAudit audit(submission, end);
  for (const TaskRecord::Claim& claim : record.claims) {
    if (!all && !found.violations.empty() && claim.step > found.step) return;
    ++found.exercised[Rule::Goal];
    found.step = claim.step;
    if (const auto because = audit.enter(claim))
      found.add(Rule::Goal, {{claim.robot}}, PathDetail(detail::FalseClaim{*because, &claim}));
  }
  found.step = end;
  if (found.violations.empty() && record.finished.value_or(audit.finished()) != audit.finished())
    found.add(Rule::Goal, {}, PathDetail(detail::Miscount{*record.finished, audit.finished()}));
}

}  // namespace gridproof::validator::rules
