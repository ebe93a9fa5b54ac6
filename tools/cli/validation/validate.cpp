#include <fmt/format.h>

#include <algorithm>
#include <atomic>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/cli/validation/commands.hpp"
#include "gridproof/traces/plans/no_timing.hpp"
#include "gridproof/traces/support/parallel.hpp"
#include "gridproof/traces/text/archive.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::cli {
namespace {

/// What is kept of one plan, so that the plan itself need not be.
struct PlanResult {
  ExitCode code = ExitCode::Fault;
  std::string output;  ///< text or JSON
  std::string error;   ///< for standard error
  junit::TestCase junit;
  std::string among_others = {};  ///< stands for an empty `output` where there are several plans
};
using PlanResults = std::vector<PlanResult>;

PlanResult not_judged(const std::string& name, ExitCode code, const InputError& error,
                      const ValidateOptions& options) {
  const std::string_view result = code == ExitCode::Unusable ? "unusable" : "undecided";
  return {code,
          options.json ? validator::to_json(name, result, error) : "",
          fmt::format("{}: {}", code == ExitCode::Unusable ? "error" : result, error.what()),
          {.name = name, .message = error.what()},
          fmt::format("{}: {}\n", name, result)};
}

/// Judges every plan in every file. An archive holds several files, and a table may hold several plans.
class Batch {
 public:
  Batch(const ValidateOptions& options, Budget budget)
      : options_(options), budget_(std::move(budget)), terms_(read_terms(options.input)) {}

  PlanResults judge_paths() const {
    return each(options_.plans, budget_, [&](const std::string& path, const Budget& budget) {
      return guarded(display_name(path),
                     [&] { return judge_files(unpack({display_name(path), read_bytes(path)}), budget); });
    });
  }

 private:
  PlanResults judge_files(std::vector<RawFile> files, const Budget& outer) const {
    return each(files, outer, [&](RawFile& file, const Budget& budget) {
      return guarded(file.name,
                     [&] { return judge_plans(plans_in(decode(file.name, std::move(file.bytes))), budget); });
    });
  }

  PlanResults judge_plans(std::vector<TextFile> plans, const Budget& outer) const {
    return each(plans, outer, [&](TextFile& plan, const Budget& budget) {
      return guarded(std::string(plan.name), [&] { return PlanResults{judge_one(std::move(plan), budget)}; });
    });
  }

  PlanResult judge_one(TextFile plan, const Budget& budget) const {
    validator::Judgement judgement = validator::judge(std::move(plan), terms_, budget);
    hint_at_ties(judgement, options_.input, terms_, budget);
    return {exit_code_of(judgement.verdict), options_.json ? to_json(judgement) : to_text(judgement),
            judgement.verdict.undecided() ? fmt::format("undecided: {}: {}.", judgement.name, budget.reason())
                                          : "",
            options_.junit.empty() ? junit::TestCase{} : to_junit(judgement)};
  }

  /// The outermost list with several items takes the cores and the progress line.
  template <class Items, class Judge>
  PlanResults each(Items& items, const Budget& budget, Judge judge) const {
    if (items.size() == 1) return judge(items.front(), budget);
    const Budget quiet{.deadline = budget.deadline, .interrupt = budget.interrupt};
    std::vector<PlanResults> parts(items.size());
    std::atomic<std::int64_t> done = 0;
    const auto job = [&](std::size_t i) {
      parts[i] = judge(items[i], quiet);
      budget.report("plans", ++done, std::ssize(items));
    };
    parallel_for(items.size(), job, &budget == &budget_ ? 0 : 1);
    PlanResults results;
    for (PlanResults& part : parts) std::ranges::move(part, std::back_inserter(results));
    return results;
  }

  /// What stops one plan is its result, and stops no other.
  PlanResults guarded(const std::string& name, const std::function<PlanResults()>& judge) const {
    std::string_view cause;
    try {
      if (!budget_.spent()) return judge();
    } catch (const NoTimingFound& error) {
      return {not_judged(name, ExitCode::Undecided, error, options_)};
    } catch (const InputError& error) {
      if (!budget_.interrupted()) return {not_judged(name, ExitCode::Unusable, error, options_)};
    } catch (const std::bad_alloc&) {
      cause = "out of memory";
    }
    const InputError stopped({.file = name, .cause = std::string(cause.empty() ? budget_.reason() : cause)});
    return {not_judged(name, ExitCode::Undecided, stopped, options_)};
  }

  const ValidateOptions& options_;
  Budget budget_;
  validator::Terms terms_;
};

PlanResults judge_all(const ValidateOptions& options) try {
  return Batch(options, watch(options.time_limit)).judge_paths();
} catch (const InputError& error) {
  // Every plan still gets its entry, so that no report of an earlier run is left to be believed.
  PlanResults results;
  for (const std::string& path : options.plans) {
    results.push_back(not_judged(display_name(path), ExitCode::Unusable, error, options));
    if (results.size() > 1) results.back().error.clear();
  }
  return results;
}

std::string tally(const PlanResults& results) {
  const auto count = [&](ExitCode code) { return std::ranges::count(results, code, &PlanResult::code); };
  std::string text = fmt::format("{} plans: {} valid, {} invalid", results.size(), count(ExitCode::Yes),
                                 count(ExitCode::No));
  if (count(ExitCode::Unusable) > 0) text += fmt::format(", {} unusable", count(ExitCode::Unusable));
  if (count(ExitCode::Undecided) > 0) text += fmt::format(", {} undecided", count(ExitCode::Undecided));
  return text + ".\n";
}

void show(const PlanResults& results, bool json) {
  const bool several = results.size() > 1;
  if (json && several) print("[\n");
  for (const PlanResult& result : results) {
    print(several && result.output.empty() ? result.among_others : result.output);
    if (json) print(&result == &results.back() ? "\n" : ",\n");
    if (!result.error.empty()) tell(result.error);
  }
  if (several) print(json ? "]\n" : tally(results));
}

void write_junit(const PlanResults& results, const std::string& path) {
  junit::Suite suite{.name = "validate"};
  for (const PlanResult& result : results) suite.cases.push_back(result.junit);
  write_document(path, junit::to_xml("gridproof", {suite}));
}

}  // namespace

ExitCode run_validate(const ValidateOptions& options) {
  const PlanResults results = judge_all(options);
  // Neither output is lost because the other could not be written.
  std::exception_ptr failure;
  try {
    show(results, options.json);
  } catch (const OutputError&) {
    failure = std::current_exception();
  }
  if (!options.junit.empty()) write_junit(results, options.junit);
  if (failure) std::rethrow_exception(failure);
  return std::ranges::max_element(results, {}, &PlanResult::code)->code;
}

}  // namespace gridproof::cli
