#include "gridproof/cli/arranging/arrange.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/cli/arranging/ensure_arrangement.hpp"
#include "gridproof/cli/arranging/load_list.hpp"
#include "gridproof/cli/shell/console.hpp"
#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof::cli {
namespace {

/// The robustness of the instance's own arrangement. Throws InputError where that falls short.
int measure_given(const Instance& instance, const ArrangeOptions& options) {
  const core::Grid floor{instance.rows, instance.cols};
  const Arrangement& arrangement = *instance.arrangement;
  const auto refuse = [&](const std::string& claim, const core::Blocked& blocked,
                          std::string_view also = "") {
    return InputError(
        {.file = display_name(options.input.path),
         .place = "arrangement",
         .cause = fmt::format("{}: load {} is blocked by {}", claim, load_list(instance, {blocked.load}),
                              load_list(instance, blocked.blockers)),
         .remedy = fmt::format("Pass --replace to have another one chosen{}", also)});
  };
  if (instance.arrival) {
    if (const auto blocked = core::first_blocked_arrival(floor, arrangement, *instance.arrival)) {
      throw refuse("it does not satisfy the arrival order", *blocked);
    }
  }
  if (const auto blocked = core::first_blocked_departure(floor, arrangement, instance.departure)) {
    throw refuse("it does not satisfy the departure order", *blocked);
  }
  const int largest = core::largest_robustness(floor, arrangement, instance.departure).value();
  const auto blocked =
      core::first_blocked_departure(floor, arrangement, instance.departure, instance.robustness);
  if (!blocked) return std::max(largest, instance.robustness);
  if (options.arranger.best_effort) return largest;
  throw refuse(fmt::format("its robustness is {}, not {}", largest, instance.robustness), *blocked,
               ", or --best-effort to keep it and record its true robustness");
}

int rows_used(const Instance& instance) {
  return instance.loads.empty() ? 0 : instance.rows - std::ranges::min(*instance.arrangement).row;
}

}  // namespace

ExitCode run_arrange(const ArrangeOptions& options) {
  core::ArrangeOptions arranger = options.arranger;
  arranger.budget = watch(options.time_limit);
  Instance instance = read_input(options.input);
  if (options.replace) instance.arrangement.reset();
  const bool given = instance.arrangement.has_value();
  if (given) instance.robustness = measure_given(instance, options);
  if (const ExitCode code = ensure_arrangement(instance, arranger); code != ExitCode::Yes) return code;

  write_document(options.output, to_json(instance));
  tell(fmt::format("{}: {} in {} of {}, robustness {}{}", given ? "kept the given arrangement" : "arranged",
                   counted(instance.loads.count(), "load"), rows_used(instance),
                   counted(instance.rows, "row"), instance.robustness,
                   given ? " (--replace chooses a new one)" : ""));
  return ExitCode::Yes;
}

}  // namespace gridproof::cli
