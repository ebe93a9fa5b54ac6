#include "gridproof/properties/subject.hpp"

#include <fmt/core.h>

namespace gridproof::properties {
namespace {

/// Far more than any case needs: it only turns a hang into a failure.
double seconds_for(const Instance& instance) { return 20 + 0.1 * instance.rows * instance.cols; }

Attempt attempt(core::Planner planner, const Instance& instance, const PlanRequest& request) try {
  const Budget budget =
      Budget{request.budget.deadline, request.budget.interrupt}.within(seconds_for(instance));
  auto outcome = core::plan(instance, {request.phases, {planner}, request.notice, budget, request.foresight});
  if (auto* planned = std::get_if<core::Planned>(&outcome))
    return {std::move(planned->trace), std::move(planned->effort)};
  if (const auto* impossible = std::get_if<core::Impossible>(&outcome)) {
    return {Failure{"no-plan", fmt::format("The planner says that no plan exists: {}.", impossible->reason)}};
  }
  return {Failure{budget.spent() ? "time-out" : "no-plan",
                  fmt::format("The planner gave up: {}.", std::get<core::Undecided>(outcome).reason)}};
} catch (const std::bad_alloc&) {
  throw;
} catch (const std::exception& error) {
  return {Failure{"crash", fmt::format("The planner threw an exception: {}", error.what())}};
}

}  // namespace

Subject built_in(core::Planner planner) {
  return {.name = planner == core::Planner::Lookahead ? "lookahead" : "prioritized",
          .takes_requests = true,
          .plan = [planner](const Instance& instance,
                            const PlanRequest& request) { return attempt(planner, instance, request); },
          .wider = planner == core::Planner::Lookahead ? kWholeModel : Wider{}};
}

}  // namespace gridproof::properties
