#include "gridproof/validator/rules/submission.hpp"

#include <algorithm>

#include "gridproof/validator/rules/form.hpp"

namespace gridproof::validator {
namespace {

void add_phases(Submission& submission, std::span<const PhasePlan> phases) {
  submission.parts.reserve(phases.size());
  for (const PhasePlan& plan : phases) {
    form::check_events(submission.instance, plan);
    submission.parts.push_back({.phase = plan.phase,
                                .actions = plan.actions,
                                .tally = form::checked_tally(submission, plan.actions, name_of(plan.phase)),
                                .pushes = pushes_of(plan),
                                .receipts = receipts_of(plan)});
  }
}

void add_logs(Submission& submission, std::span<const PhaseLog> logs) {
  if (logs.empty()) return;
  if (logs.size() != submission.parts.size()) form::refuse("phases", "they do not have one log each");
  for (std::size_t i = 0; i < logs.size(); ++i) {
    Part& part = submission.parts[i];
    part.rows = logs[i].rows;
    part.conveyor_lines = logs[i].conveyor_lines;
    form::check_log(submission.instance, part);
  }
}

void add_run(Submission& submission, const TimedRun& run) {
  if (!submission.parts.empty()) form::refuse("phases", "the plan has both steps and a run");
  form::check_run(submission.instance, run);
  submission.run = &run;
  for (const PhaseRun& phase : run.phases) {
    Part& part = submission.parts.emplace_back(Part{.phase = phase.phase});
    part.timed.reserve(phase.rows.size());
    for (const TimedOperation& row : phase.rows) {
      const bool waits = row.operation.kind == Operation::Kind::Robot && row.operation.action == Action::Wait;
      if (!waits) part.timed.push_back(&row);
    }
    std::ranges::stable_sort(part.timed, {}, &TimedOperation::start);
  }
}

Submission submission_on_map(const Plan& plan, RuleSet rules) {
  const Imported& imported = *plan.imported;
  form::check_imported(plan);
  Submission submission{.instance = plan.trace.instance,
                        .floor = floor_of(imported.map),
                        .rules = rules,
                        .headings = imported.headings,
                        .starts = plan.starts(),
                        .goals = plan.goals(),
                        .start_headings = imported.start_headings,
                        .vanish = imported.vanish,
                        .stated = plan.stated(),
                        .ticks = plan.ticks(),
                        .tasks = plan.tasks()};
  form::check_instance(submission.instance, submission.floor);
  add_phases(submission, plan.trace.phases);
  if (imported.requested) {
    Part& part = submission.parts.front();
    submission.executed = part;
    part.actions = *imported.requested;
    part.tally = form::checked_tally(submission, part.actions, "plannerPaths");
  }
  return submission;
}

Submission submission_on_floor(const Trace& trace) {
  Submission submission{.instance = trace.instance, .floor = form::checked_floor(trace.instance)};
  add_phases(submission, trace.phases);
  return submission;
}

}  // namespace

Submission submission_of(const Trace& trace) {
  Submission submission = submission_on_floor(trace);
  form::check_phases(submission);
  return submission;
}

Submission submission_of(const Plan& plan, std::optional<RuleSet> rules) {
  Submission submission = plan.imported ? submission_on_map(plan, rules.value_or(RuleSet::Classic))
                                        : submission_on_floor(plan.trace);
  add_logs(submission, plan.logs);
  if (plan.run) add_run(submission, *plan.run);
  form::check_phases(submission);
  return submission;
}

}  // namespace gridproof::validator
