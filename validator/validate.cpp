// The verdict is that of rules/. What explain/ adds to it is words, pictures and source lines.
#include "gridproof/validator/validate.hpp"

#include "gridproof/traces/errors.hpp"
#include "gridproof/validator/explain/costs.hpp"
#include "gridproof/validator/explain/picture.hpp"
#include "gridproof/validator/explain/sentences.hpp"
#include "gridproof/validator/explain/source_lines.hpp"
#include "gridproof/validator/rules/examine.hpp"

namespace gridproof::validator {
namespace {

Verdict explained_verdict(const Submission& submission, const Options& options) {
  Verdict verdict = examine(submission, options, Sentences(submission));
  if (verdict.violations.empty()) return verdict;
  add_source_lines(submission, verdict.violations);
  for (Violation& violation : verdict.violations) {
    if (!violation.scene.spots.empty())
      violation.picture = picture(violation.scene, *violation.cell, submission.floor);
  }
  return verdict;
}

}  // namespace

Verdict validate(const Trace& trace, const Options& options) {
  return explained_verdict(submission_of(trace), options);
}

Verdict validate(const Plan& plan, const Options& options) {
  if (!plan.handles_loads() && (options.instance != nullptr || options.phases)) {
    throw InputError({.place = options.phases ? "--phase" : "--instance",
                      .cause = "a path-finding plan has no storage or retrieval",
                      .remedy = "Leave the option out, and give its problem with --map and --scen"});
  }
  Verdict verdict = explained_verdict(submission_of(plan, options.rules), options);
  if (!plan.handles_loads()) verdict.phases.at(0).sum_of_costs = costs_of(plan).sum;
  return verdict;
}

}  // namespace gridproof::validator
