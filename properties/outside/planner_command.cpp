#include "gridproof/properties/outside/planner_command.hpp"

#include "gridproof/properties/generators/cases.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/read.hpp"
#include "gridproof/traces/plans/respell.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {
namespace {

/// A log is judged as it stands, since a trace cannot show all of its faults.
std::variant<Trace, Failure> as_answer(const Plan& plan) {
  if (!plan.logs.empty()) {
    const validator::Verdict verdict = validator::validate(plan);
    if (!verdict.valid())
      return Failure{"invalid-plan", describe(verdict.violations.at(0)), exhibits_of(plan, verdict)};
  }
  return spelt_in_letters(plan);
}

Instance as_given(Instance instance, const PlannerCommand& command) {
  if (!command.given_arrangement) instance.arrangement.reset();
  return instance;
}

Invocation invocation_for(const Instance& given) {
  return {.inputs = {{"instance", {"instance.json", to_json(given)}}}, .output = {"trace", "trace.json"}};
}

Attempt attempt_by(const PlannerCommand& command, const Instance& instance, const PlanRequest& request) {
  const Instance given = as_given(instance, command);
  Execution done = execute(command.program, invocation_for(given), request.budget);
  Attempt attempt;
  if (!done.printed.empty()) attempt.exhibits.push_back({"planner-output.txt", done.printed});
  if (given != instance) attempt.exhibits.push_back({"given.json", to_json(given)});
  if (done.failure) {
    attempt.answer = std::move(*done.failure);
  } else if (done.output.empty()) {
    attempt.answer = Failure{"no-output", "The planner exited with code 0, but wrote nothing to {trace}." +
                                              last_words(done.printed)};
  } else {
    try {
      attempt.answer =
          as_answer(read_plan(decode("{trace}", done.output), {.instance = given, .phases = request.phases}));
    } catch (const InputError& error) {
      attempt.answer = Failure{"unreadable-plan", std::string("The plan cannot be read: ") + error.what()};
      attempt.exhibits.push_back({"trace.txt", std::move(done.output)});
    }
  }
  return attempt;
}

}  // namespace

void require_start(const PlannerCommand& command, const Budget& budget) {
  require_placeholders(command.program, {"instance", "trace"},
                       "'planner {instance} {trace}' or 'planner < {instance} > {trace}'");
  const Domain tiny{.max_rows = 1,
                    .min_cols = 3,
                    .max_cols = 3,
                    .max_robots = 1,
                    .max_robustness = 0,
                    .full_only = true,
                    .default_starts = true};
  require_start(command.program, invocation_for(as_given(draw_case(tiny, 0, 0).instance, command)), budget);
}

Subject outside_planner(const PlannerCommand& command) {
  return {.name = "outside",
          .phases = command.phases,
          .may_relocate = command.may_relocate,
          .arranges = !command.given_arrangement,
          .notice = command.notice,
          .plan = std::bind_front(attempt_by, command),
          .wider = command.wider};
}

}  // namespace gridproof::properties
