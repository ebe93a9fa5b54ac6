#include "gridproof/cli/planning/plan.hpp"

#include <fmt/core.h>

#include "gridproof/cli/arranging/ensure_arrangement.hpp"
#include "gridproof/cli/planning/load_table.hpp"
#include "gridproof/cli/planning/presence.hpp"
#include "gridproof/cli/planning/summary.hpp"
#include "gridproof/cli/shell/console.hpp"
#include "gridproof/core/arrange/requirements.hpp"
#include "gridproof/core/arrange/room.hpp"
#include "gridproof/core/improve/improve.hpp"
#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/planners/shared/preconditions.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/explain/report.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::cli {
namespace {

using Planner = PlanRequest::Planner;

/// An option that would have no effect is refused, not ignored.
void refuse(bool given, const std::string& option, const std::string& cause) {
  if (given) throw InputError({.place = option, .cause = cause, .remedy = "Leave it out"});
}

void require_consistent(const PlanRequest& request) {
  const bool optimal = request.planner == Planner::Optimal;
  refuse(request.batches && !optimal, "--batches", "it is for --planner optimal only");
  refuse(request.memory_limit && !optimal, "--memory-limit", "it is for --planner optimal only");
  refuse(request.search && optimal, "--search", "--planner optimal has a search of its own");
  refuse(request.notice && optimal, "--notice",
         "--planner optimal is offline: it sees the whole departure order");
  refuse(request.notice && request.improve, "--notice",
         "--improve is offline: it sees the whole departure order");
}

void require_fitting(const PlanRequest& request, const Instance& instance) {
  const bool is_stream = instance.stream.has_value();
  const std::string streams_only = "it is for streams, which --step-seconds makes of a manifest";
  refuse(request.foresight && !is_stream, "--foresight", streams_only);
  refuse(request.placement && !is_stream, "--placement", streams_only);
  refuse(request.phases && (request.phases == Phases::Stream) != is_stream, "--phase",
         is_stream ? "a stream has the phase stream alone" : "the instance is no stream");
  refuse(request.notice && is_stream, "--notice", "a stream has --foresight in its place");
  refuse(request.improve && is_stream, "--improve", "a stream's makespan is set by its dues");
  refuse(request.arranger.arranger != core::Arranger::Auto && is_stream, "--arranger",
         "a stream's loads get their cells as they come");
  if (request.planner == Planner::Prioritized)
    core::require_papers_problem(instance, "the planner prioritized");
  if (request.planner == Planner::Optimal) core::require_papers_problem(instance, "the joint search");
}

core::Outcome<core::Planned> plan_optimally(const Instance& instance, Phases phases,
                                            const PlanRequest& request, const Budget& budget) {
  core::JointSearchOptions options{.batches = request.batches, .budget = budget};
  if (request.memory_limit) options.memory_bytes = static_cast<std::uint64_t>(*request.memory_limit) << 20U;
  core::Outcome<Trace> outcome = core::plan_optimal(instance, phases, options);
  if (const auto* impossible = std::get_if<core::Impossible>(&outcome)) return *impossible;
  if (const auto* undecided = std::get_if<core::Undecided>(&outcome)) return *undecided;
  return core::Planned{std::get<Trace>(std::move(outcome))};
}

core::Outcome<core::Planned> run_planner(const Instance& instance, Phases phases, const PlanRequest& request,
                                         const Budget& budget) {
  if (request.planner == Planner::Optimal) return plan_optimally(instance, phases, request, budget);
  const core::PlannerOptions planner{
      request.planner == Planner::Prioritized ? core::Planner::Prioritized : core::Planner::Lookahead,
      request.search.value_or(core::Search::Tuned), request.placement.value_or(core::Placement::Forecast)};
  return core::plan(instance, {phases, planner, request.notice, budget,
                               request.foresight.value_or(core::kDefaultForesight)});
}

std::string method_of(const PlanRequest& request, const Instance& instance, Phases phases) {
  if (request.planner == Planner::Optimal) {
    if (request.batches) return "joint search, batch by batch, offline; the whole need not be the shortest";
    return fmt::format(
        "optimal among direct plans for this arrangement, offline{}",
        phases == Phases::Both ? "; retrieval from where this storage plan leaves the robots" : "");
  }
  const std::string name = request.planner == Planner::Prioritized ? "prioritized" : "lookahead";
  if (instance.stream) {
    return fmt::format("{}, online with a foresight of {}{}", name,
                       counted(request.foresight.value_or(core::kDefaultForesight), "step"),
                       request.placement == core::Placement::Lanes ? ", by the rule of lanes" : "");
  }
  if (request.improve || !includes(phases, Phase::Retrieval)) return name;
  return fmt::format("{}, online with a notice of {}", name,
                     request.notice.value_or(core::default_notice(instance)));
}

/// Returns what to add to the description of the method.
std::string improve_plan(core::Planned& planned, const validator::Options& terms, const PlanRequest& request,
                         const Budget& budget) {
  const auto is_valid = [&](const Trace& trace) { return validator::validate(trace, terms).valid(); };
  core::Improved improved = core::improve(
      planned.trace,
      {.seconds = *request.improve, .seed = request.seed, .budget = budget, .accept = is_valid});
  if (improved.rejected > 0) {
    tell(fmt::format(
        "warning: the validator rejected {} of --improve, which is a fault in gridproof; none was used.",
        counted(improved.rejected, "candidate")));
  }
  planned = {std::move(improved.trace)};
  return fmt::format(", then improved offline ({}{})", counted(improved.improvements, "gain"),
                     budget.spent() ? fmt::format("; cut short: {}", budget.reason()) : "");
}

/// Gives the instance an arrangement if it needs one, or tells the user why not.
ExitCode prepare(Instance& instance, const PlanRequest& request, const Budget& budget) {
  core::require_reachable(instance);
  if (instance.stream) {
    if (const std::optional<std::string> notice = overflow_notice(instance)) tell("notice: " + *notice);
    return ExitCode::Yes;
  }
  core::ArrangeOptions arranger = request.arranger;
  arranger.budget = budget;
  const ExitCode code = ensure_arrangement(instance, arranger);
  if (code == ExitCode::No && instance.cols > 1 && !arranger.best_effort) {
    tell(
        "This is no claim that no plan exists: with --best-effort, or an arrangement that you give, loads "
        "may be relocated.");
  }
  return code;
}

/// A sentence after a space, if the fleet is larger than is sure to have a direct plan.
std::string crowding_hint(const Instance& instance, Phases phases) {
  const std::optional<int> most =
      instance.stream ? std::nullopt : core::most_robots_sure_to_work(instance, phases);
  if (!most && instance.robots.count() == floor_of(instance).open_count())
    return " The robots fill the floor.";
  if (!most || instance.robots.count() <= *most) return "";
  return fmt::format(" The floor is crowded: with this arrangement up to {} sure to work, and there are {}.",
                     counted(*most, "robot") + (*most == 1 ? " is" : " are"), instance.robots.count());
}

void write_results(const core::Planned& planned, const Summary& summary, const PlanRequest& request) {
  const std::string loads = request.loads.empty() ? "" : load_table(planned.trace);
  write_document(request.output, to_json(planned.trace));
  if (!request.loads.empty()) write_document(request.loads, loads);
  if (!request.report.empty()) write_document(request.report, summary.json);
  tell(summary.text);
}

ExitCode plan_instance(Instance instance, const PlanRequest& request, const Budget& budget) {
  require_fitting(request, instance);
  const Phases phases = instance.stream ? Phases::Stream : request.phases.value_or(Phases::Both);
  core::require_robots_and_orders(instance, phases);
  const bool chosen = !instance.arrangement;
  if (const ExitCode code = prepare(instance, request, budget); code != ExitCode::Yes) return code;

  core::Outcome<core::Planned> outcome = run_planner(instance, phases, request, budget);
  if (const auto* impossible = std::get_if<core::Impossible>(&outcome)) {
    tell(fmt::format("impossible{}: {}.", chosen ? " with the arrangement chosen" : "", impossible->reason));
    return ExitCode::No;
  }
  if (const auto* undecided = std::get_if<core::Undecided>(&outcome)) {
    tell(fmt::format("undecided: {}.{} No trace was written.", undecided->reason,
                     budget.spent() ? "" : crowding_hint(instance, phases)));
    return ExitCode::Undecided;
  }
  auto& planned = std::get<core::Planned>(outcome);
  std::string method = method_of(request, instance, phases);

  // No budget: a whole plan is worth the short time that it takes to check, even when time has just run out.
  const validator::Options terms{.instance = &instance, .phases = phases};
  validator::Verdict verdict = validator::validate(planned.trace, terms);
  if (verdict.valid() && request.improve) {
    method += improve_plan(planned, terms, request, budget);
    verdict = validator::validate(planned.trace, terms);
  }
  if (!verdict.valid()) {
    throw std::logic_error("the validator rejects the plan, so it was not written: " +
                           validator::to_text(verdict.violations.at(0)));
  }
  write_results(planned, summarize(planned, verdict, method), request);
  return ExitCode::Yes;
}

}  // namespace

ExitCode run_plan(const PlanRequest& request) {
  require_consistent(request);
  const Budget budget = watch(request.time_limit);
  Instance instance = read_input(request.instance);
  try {
    return plan_instance(std::move(instance), request, budget);
  } catch (const InputError& error) {
    throw error.in_file(display_name(request.instance.path));
  }
}

}  // namespace gridproof::cli
