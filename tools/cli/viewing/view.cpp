#include "gridproof/cli/viewing/view.hpp"

#include <fmt/core.h>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/validator/explain/report.hpp"
#include "gridproof/viewer/page.hpp"

namespace gridproof::cli {

ExitCode run_view(const ViewOptions& options) {
  const Budget budget = watch(options.time_limit);
  PlanInput input = options.input;
  input.terms.all = true;
  const validator::Judgement judgement = judge_plan(options.plan, input, budget);
  const auto page = viewer::make_page(judgement, budget);
  if (!page) {
    tell(fmt::format("undecided: {}; nothing was written.", budget.reason()));
    return ExitCode::Undecided;
  }

  write_document(options.output, *page);
  for (const std::string& notice : judgement.plan.notices) tell("notice: " + notice);
  const bool to_file = !options.output.empty() && options.output != "-";
  tell(fmt::format("Wrote a player for {}{}.", judgement.name,
                   to_file ? ": open " + display_name(options.output) + " in a browser" : ""));
  if (!judgement.verdict.valid()) {
    tell("warning: the plan is invalid: " + to_text(judgement.verdict.violations.at(0), judgement.plan));
  }
  return ExitCode::Yes;
}

}  // namespace gridproof::cli
