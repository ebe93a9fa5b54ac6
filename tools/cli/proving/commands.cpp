#include "gridproof/cli/proving/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "gridproof/cli/arranging/ensure_arrangement.hpp"
#include "gridproof/cli/proving/report.hpp"
#include "gridproof/cli/shell/console.hpp"
#include "gridproof/convert/convert.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof::cli {
namespace {

namespace fs = std::filesystem;
using proofs::Result;

/// Called once the input is read. It fails now on an output that would fail after a long proof.
proofs::Limits prepare(const ProveOptions& options, Budget budget) {
  std::error_code error;
  if (!options.smt2.empty() && (fs::create_directories(options.smt2, error), error)) {
    throw OutputError(
        fmt::format("cannot make the folder {}: {}.", display_name(options.smt2), error.message()));
  }
  const fs::path folder = fs::path(options.output).parent_path();
  if (fs::is_directory(options.output, error) || (!folder.empty() && !fs::is_directory(folder, error))) {
    throw OutputError(
        fmt::format("cannot write {}: it is no file in a folder that exists.", display_name(options.output)));
  }
  proofs::Limits limits{
      .budget = std::move(budget), .effort = options.effort, .keep_queries = !options.smt2.empty()};
  if (options.memory_megabytes)
    limits.memory_bytes = static_cast<std::uint64_t>(*options.memory_megabytes) << 20;
  return limits;
}

ExitCode deliver(const ProveOptions& options, const ProofReport& report,
                 const std::vector<proofs::Query>& queries) {
  const std::string& answer = options.json ? report.json : report.text;
  if (options.output == "-") {
    tell(std::string_view(answer).substr(0, answer.size() - 1));
  } else {
    print(answer);
  }
  if (!options.output.empty() && report.witness) write_document(options.output, *report.witness);
  if (!options.output.empty() && !report.witness) tell("There is no witness, so -o wrote nothing.");
  for (const proofs::Query& query : queries) {
    write_document((fs::path(options.smt2) / (query.name + ".smt2")).string(), query.smt2);
  }
  if (!options.smt2.empty() && queries.empty()) tell("Z3 was asked nothing, so --smt2 wrote nothing.");

  if (report.result == Result::Unknown) return ExitCode::Undecided;
  return report.result == Result::Infeasible || report.result == Result::Refuted ? ExitCode::No
                                                                                 : ExitCode::Yes;
}

/// The library knows no file names.
template <class Work>
auto naming(const std::string& path, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw error.parts().file.empty() ? error.in_file(display_name(path)) : error;
  }
}

/// A plan for another instance, or one that lacks a demanded phase, is wrong before its first step. Z3 is
/// given only the plan, and could not see that.
std::optional<proofs::TraceProof> refute_at_the_outset(const validator::Judgement& judgement) {
  for (const validator::Violation& violation : judgement.verdict.violations) {
    const auto& phases = judgement.plan.trace.phases;
    const bool is_absent = std::ranges::count(phases, violation.phase, &PhasePlan::phase) == 0;
    if (violation.rule != validator::Rule::Instance && !is_absent) continue;
    return proofs::TraceProof{
        Result::Refuted,
        proofs::Breach{violation.phase, violation.step, {std::string(name_of(violation.rule))}},
        "found by the validator, which compares a plan with what was asked for; Z3 was not asked"};
  }
  return std::nullopt;
}

}  // namespace

ExitCode run_prove_plan(const ProvePlanOptions& options) {
  const Budget budget = watch(options.common.time_limit);
  Instance instance = read_input(options.instance);
  if (!options.phase && !instance.stream) {
    throw InputError({.cause = "--phase is required", .remedy = "Add --phase storage or --phase retrieval"});
  }
  proofs::MakespanOptions question{.phase = options.phase.value_or(Phase::Stream),
                                   .relocations = options.relocations,
                                   .use_planners = !options.no_planners,
                                   .pruning = options.no_pruning ? proofs::kNoPruning : proofs::Pruning{}};
  const std::optional<Step> horizon = options.horizon ? std::optional(Step{*options.horizon}) : std::nullopt;
  naming(options.instance.path, [&] { proofs::check_size(instance, question, horizon); });
  question.limits = prepare(options.common, budget);

  const bool chosen = !instance.arrangement && !instance.stream;
  if (chosen) {
    core::ArrangeOptions arranger = options.arranger;
    arranger.budget = budget;
    if (ensure_arrangement(instance, arranger) != ExitCode::Yes) {
      // A plan may exist even so: an arrangement need not satisfy the orders.
      const proofs::MakespanProof proof{.reason =
                                            "the instance has no arrangement, and none was found for it"};
      return deliver(options.common, report_plan(proof, question, horizon, false), {});
    }
    tell("The instance has no arrangement, so one was chosen. The answer holds for that arrangement only.");
  }
  const proofs::MakespanProof proof = naming(options.instance.path, [&] {
    return horizon ? proofs::prove_feasible(instance, *horizon, question)
                   : proofs::prove_makespan(instance, question);
  });
  return deliver(options.common, report_plan(proof, question, horizon, chosen), proof.queries);
}

ExitCode run_prove_arrangement(const ProveArrangementOptions& options) {
  const Budget budget = watch(options.common.time_limit);
  const Instance instance = read_input(options.instance);
  if (instance.arrangement)
    tell("The instance's own arrangement is not read: the question is whether any exists.");
  const proofs::ArrangementProof proof = naming(options.instance.path, [&] {
    return proofs::prove_arrangement(instance, {.limits = prepare(options.common, budget)});
  });
  return deliver(options.common, report_arrangement(proof, instance), proof.queries);
}

ExitCode run_prove_trace(const ProveTraceOptions& options) {
  const Budget budget = watch(options.common.time_limit);
  const validator::Judgement judgement = judge_plan(options.plan, options.input, budget);
  for (const std::string& notice : judgement.plan.notices) tell(notice);
  const Trace trace = naming(options.plan, [&] { return convert::as_trace(judgement.plan); });
  const proofs::Limits limits = prepare(options.common, budget);

  std::optional<proofs::TraceProof> proof = refute_at_the_outset(judgement);
  if (!proof) proof = naming(options.plan, [&] { return proofs::prove_trace(trace, limits); });
  if (proof->result == Result::Proved && judgement.verdict.undecided()) {
    proof->result = Result::Unknown;
    proof->reason = budget.reason();
  }
  if (proof->result != Result::Unknown && !judgement.verdict.undecided() &&
      (proof->result == Result::Proved) != judgement.verdict.valid()) {
    throw std::logic_error(fmt::format("Z3 says {}, and the validator disagrees", name_of(proof->result)));
  }
  return deliver(options.common, report_trace(*proof, trace, judgement.plan.unchecked), proof->queries);
}

ExitCode run_prove_lemmas(const ProveLemmasOptions& options) {
  const proofs::Limits limits = prepare(options.common, watch(options.common.time_limit));
  const proofs::LemmasProof proof = proofs::prove_lemmas(limits, options.only);
  return deliver(options.common, report_lemmas(proof), proof.queries);
}

}  // namespace gridproof::cli
