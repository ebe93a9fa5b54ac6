#include "gridproof/cli/arranging/arrange.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/cli/arranging/ensure_arrangement.hpp"
#include "gridproof/cli/shell/console.hpp"
#include "gridproof/core/arrange/load_list.hpp"
#include "gridproof/core/arrange/requirements.hpp"
#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof::cli {
namespace {

/// Gives `instance` the robustness of its own arrangement, and lists its trucks as they can leave. Throws
/// InputError where the arrangement falls short.
void measure_given(Instance& instance, bool best_effort) {
  const Floor floor = floor_of(instance);
  const Arrangement& arrangement = *instance.arrangement;
  const auto refuse = [&](const std::string& claim, const core::Blocked& blocked, std::string_view also) {
    return InputError({.place = "arrangement",
                       .cause = fmt::format(
                           "{}: load {} is blocked by {}", claim, core::load_list(instance, {blocked.load}),
                           blocked.blockers.empty() ? "walls" : core::load_list(instance, blocked.blockers)),
                       .remedy = fmt::format("Pass --replace to have another one chosen{}", also)});
  };
  if (instance.arrival) {
    if (const auto blocked = core::first_blocked_arrival(floor, arrangement, *instance.arrival)) {
      throw refuse("it does not satisfy the arrival order", *blocked, "");
    }
  }
  instance.departure = core::relisted(floor, arrangement, instance.departure, instance.trucks);
  const std::optional<int> largest = core::largest_robustness(floor, arrangement, instance.departure);
  const auto blocked = core::first_blocked_departure(floor, arrangement, instance.departure,
                                                     largest ? instance.robustness : 0);
  if (blocked && !best_effort) {
    throw refuse(largest ? fmt::format("its robustness is {}, not {}", *largest, instance.robustness)
                         : "it does not satisfy the departure order",
                 *blocked, ", or --best-effort to keep it as it is");
  }
  if (!largest)
    tell("warning: the arrangement does not satisfy the departure order, so loads must be moved aside.");
  instance.robustness = blocked ? largest.value_or(0) : std::max(*largest, instance.robustness);
}

/// Returns Yes once `instance` has its arrangement.
ExitCode arrange_or_measure(Instance& instance, const core::ArrangeOptions& options) {
  core::require_arrangeable(instance, instance.arrangement ? core::Arranger::Auto : options.arranger);
  if (instance.arrangement) measure_given(instance, options.best_effort);
  return ensure_arrangement(instance, options);
}

}  // namespace

ExitCode run_arrange(const ArrangeRequest& options) {
  core::ArrangeOptions arranger = options.arranger;
  arranger.budget = watch(options.time_limit);
  Instance instance = read_input(options.input);
  if (options.replace) instance.arrangement.reset();
  const bool given = instance.arrangement.has_value();
  try {
    if (const ExitCode code = arrange_or_measure(instance, arranger); code != ExitCode::Yes) return code;
  } catch (const InputError& error) {
    throw error.in_file(display_name(options.input.path));
  }

  write_document(options.output, to_json(instance));
  tell(fmt::format("{}: {} on {}, robustness {}{}", given ? "kept the given arrangement" : "arranged",
                   counted(instance.loads.count(), "load"),
                   counted(floor_of(instance).storage_count(), "storage cell"), instance.robustness,
                   given ? " (--replace chooses a new one)" : ""));
  return ExitCode::Yes;
}

}  // namespace gridproof::cli
