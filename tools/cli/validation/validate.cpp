#include <fmt/format.h>

#include <algorithm>
#include <atomic>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/cli/validation/commands.hpp"
#include "gridproof/traces/support/parallel.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::cli {
namespace {

/// What is kept of one plan, so that the plan itself need not be.
struct Outcome {
  ExitCode code = ExitCode::Fault;
  std::string output;  ///< text or JSON
  std::string error;   ///< for standard error
  junit::Case junit;
};

Outcome not_judged(const std::string& name, ExitCode code, const InputError& error,
                   const ValidateOptions& options) {
  const std::string_view result = code == ExitCode::Unusable ? "unusable" : "undecided";
  std::string output = options.plans.size() > 1 ? fmt::format("{}: {}\n", name, result) : "";
  if (options.json) output = validator::to_json(name, result, error);
  return {code,
          output,
          fmt::format("{}: {}", code == ExitCode::Unusable ? "error" : result, error.what()),
          {.name = name, .message = error.what()}};
}

Outcome judge_one(const std::string& path, const validator::Terms& terms, const Budget& budget,
                  const ValidateOptions& options) {
  const std::string name = display_name(path);
  const auto undecided = [&](std::string_view cause) {
    return not_judged(name, ExitCode::Undecided, InputError({.file = name, .cause = std::string(cause)}),
                      options);
  };
  if (budget.spent()) return undecided(budget.reason());
  try {
    const validator::Judgement judgement = validator::judge(read_text(path), terms, budget);
    return {exit_code_of(judgement.verdict), options.json ? to_json(judgement) : to_text(judgement),
            judgement.verdict.undecided() ? fmt::format("undecided: {}: {}.", name, budget.reason()) : "",
            options.junit.empty() ? junit::Case{} : to_junit(judgement)};
  } catch (const InputError& error) {
    return budget.interrupted() ? undecided(budget.reason())
                                : not_judged(name, ExitCode::Unusable, error, options);
  } catch (const std::bad_alloc&) {
    return undecided("out of memory");
  }
}

std::vector<Outcome> judge_all(const ValidateOptions& options) {
  const Budget budget = watch(options.time_limit);
  std::vector<Outcome> outcomes(options.plans.size());
  validator::Terms terms;
  try {
    terms = read_terms(options.input);
  } catch (const InputError& error) {
    // Every plan still gets its entry, so that no report of an earlier run is left to be believed.
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      outcomes[i] = not_judged(display_name(options.plans[i]), ExitCode::Unusable, error, options);
      if (i > 0) outcomes[i].error.clear();
    }
    return outcomes;
  }

  Budget of_each = budget;
  if (outcomes.size() > 1) of_each.on_progress = nullptr;
  std::atomic<std::int64_t> done = 0;
  parallel_for(outcomes.size(), [&](std::size_t i) {
    outcomes[i] = judge_one(options.plans[i], terms, of_each, options);
    budget.report("plans", ++done, std::ssize(outcomes));
  });
  return outcomes;
}

std::string tally(const std::vector<Outcome>& outcomes) {
  const auto count = [&](ExitCode code) { return std::ranges::count(outcomes, code, &Outcome::code); };
  std::string text = fmt::format("{} plans: {} valid, {} invalid", outcomes.size(), count(ExitCode::Yes),
                                 count(ExitCode::No));
  if (count(ExitCode::Unusable) > 0) text += fmt::format(", {} unusable", count(ExitCode::Unusable));
  if (count(ExitCode::Undecided) > 0) text += fmt::format(", {} undecided", count(ExitCode::Undecided));
  return text + ".\n";
}

void show(const std::vector<Outcome>& outcomes, bool json) {
  const bool several = outcomes.size() > 1;
  if (json && several) print("[\n");
  for (const Outcome& outcome : outcomes) {
    print(outcome.output);
    if (json) print(&outcome == &outcomes.back() ? "\n" : ",\n");
    if (!outcome.error.empty()) tell(outcome.error);
  }
  if (several) print(json ? "]\n" : tally(outcomes));
}

void write_junit(const std::vector<Outcome>& outcomes, const std::string& path) {
  junit::Suite suite{.name = "validate"};
  for (const Outcome& outcome : outcomes) suite.cases.push_back(outcome.junit);
  write_document(path, junit::to_xml("gridproof", {suite}));
}

}  // namespace

ExitCode run_validate(const ValidateOptions& options) {
  const std::vector<Outcome> outcomes = judge_all(options);
  // Neither output is lost because the other could not be written.
  std::exception_ptr failure;
  try {
    show(outcomes, options.json);
  } catch (const OutputError&) {
    failure = std::current_exception();
  }
  if (!options.junit.empty()) write_junit(outcomes, options.junit);
  if (failure) std::rethrow_exception(failure);
  return std::ranges::max_element(outcomes, {}, &Outcome::code)->code;
}

}  // namespace gridproof::cli
