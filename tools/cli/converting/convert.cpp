#include "gridproof/cli/converting/convert.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/convert/convert.hpp"
#include "gridproof/core/run/graph.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/traces/plans/write_lorr.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::cli {
namespace {

namespace fs = std::filesystem;

struct OutputFile {
  std::string path;
  std::string text;
};

/// Thrown through a writer, which then leaves no file.
struct BudgetSpent {};

LorrExport lorr_export(const validator::Judgement& judgement, const ConvertOptions& options) {
  const Plan& plan = judgement.plan;
  const bool headings = plan.has_headings();
  LorrExport exported{convert::as_letters(plan), headings, options.for_planviz && !headings};
  for (const validator::Violation& violation : judgement.verdict.violations) {
    exported.errors.push_back({violation.phase, violation.step, violation.robots,
                               fmt::format("{}: {}", name_of(violation.rule), violation.message)});
  }
  return exported;
}

std::string converted(const Plan& plan, std::optional<PlanFormat> to) {
  if (!to) return to_json(core::precedence_graph(convert::as_letters(plan)), plan.trace.instance.loads);
  if (to == PlanFormat::Trace) return to_json(convert::as_trace(plan));
  return to_csv(to == PlanFormat::ActionLog ? convert::as_action_log(plan) : convert::as_position_log(plan));
}

void write_converted(const validator::Judgement& judgement, const ConvertOptions& options,
                     const Budget& budget) try {
  const auto go_on = [&] {
    if (budget.spent()) throw BudgetSpent();
  };
  const Plan& plan = judgement.plan;
  go_on();
  if (options.to == PlanFormat::Lorr) {
    const LorrExport exported = lorr_export(judgement, options);
    return write_pieces(options.output, [&](const Sink& sink) {
      write_lorr(exported, [&](std::string_view piece) {
        go_on();
        sink(piece);
      });
    });
  }
  const std::string text = converted(plan, options.to);
  go_on();
  write_document(options.output, text);
} catch (const InputError& error) {
  throw error.parts().file.empty() ? error.in_file(judgement.name) : error;
}

void tell_of_planviz(const Plan& plan, const ConvertOptions& options) {
  if (options.to != PlanFormat::Lorr || plan.floor_kind() != FloorKind::Map) return;
  if (!plan.has_headings() && !options.for_planviz)
    tell(
        "notice: U is written as row - 1. PlanViz's player, since 2.1.0, plays it as row + 1; --planviz "
        "suits that.");
  if (options.map_output.empty())
    tell("notice: PlanViz reads only MovingAI maps of . S E @ and T; --map-out FILE writes this map so.");
}

/// Unless it is named, the map goes beside the plan, and never over another file.
std::optional<OutputFile> map_document(const Plan& plan, const ConvertOptions& options) {
  OutputFile map{options.map_output, to_text(map_of(floor_of(plan)))};
  if (!map.path.empty()) return map;
  if (plan.floor_kind() == FloorKind::Map) return std::nullopt;
  std::error_code unknown;
  const bool to_file =
      !options.output.empty() && options.output != "-" && !options.output.starts_with("/dev/");
  if (!to_file) {
    tell("notice: PlanViz also needs the map, which --map-out FILE writes.");
    return std::nullopt;
  }
  map.path = fs::path(options.output).replace_extension(".map").string();
  if (fs::exists(map.path, unknown) &&
      (!fs::is_regular_file(map.path, unknown) || read_bytes(map.path) != map.text)) {
    throw InputError({display_name(map.path), "", "the map would replace this file",
                      "Say where it goes with --map-out FILE"});
  }
  return map;
}

void check_options(const ConvertOptions& options) {
  if (!options.map_output.empty() && options.to != PlanFormat::Lorr) {
    throw InputError(
        {.place = "--map-out", .cause = "only --to lorr writes a map", .remedy = "Leave the option out"});
  }
  if (options.for_planviz && options.to != PlanFormat::Lorr)
    throw InputError(
        {.place = "--planviz", .cause = "it is for --to lorr", .remedy = "Leave the option out"});
  if (options.input.terms.context.planner_paths) {
    throw InputError({.place = "--planner-paths",
                      .cause = "a planner's requests are not one plan",
                      .remedy = "Leave the option out"});
  }
  if (!options.instance_output.empty() && !options.input.map.empty()) {
    throw InputError({.place = "--instance-out",
                      .cause = "a path-finding plan has no instance",
                      .remedy = "Leave the option out"});
  }
}

/// Converting asks for no phase that the plan does not have.
validator::Judgement read_for_converting(const ConvertOptions& options, const Budget& budget) {
  const validator::Terms terms = read_terms(options.input);
  Plan plan = read_plan(read_text(options.plan), terms.context);
  std::optional<Phases> demanded = terms.context.phases;
  if (!demanded && plan.handles_loads()) demanded = validator::phases_of(plan);
  return validator::judge(display_name(options.plan), std::move(plan),
                          {.instance = terms.context.instance ? &*terms.context.instance : nullptr,
                           .phases = demanded,
                           .all = options.to == PlanFormat::Lorr,
                           .infer_conveyor = terms.infer_conveyor,
                           .rules = terms.rules,
                           .budget = budget});
}

}  // namespace

ExitCode run_convert(const ConvertOptions& options) {
  check_options(options);
  const Budget budget = watch(options.time_limit);
  const validator::Judgement judgement = read_for_converting(options, budget);
  // The new form would carry another instance, or none, and so lose this fault.
  if (judgement.verdict.breaks(validator::Rule::Instance)) {
    throw InputError(
        {judgement.name, "",
         "the plan is for another problem: " + to_text(judgement.verdict.violations.at(0), judgement.plan),
         "Give the instance or scenario that it was made for"});
  }
  if (options.input.terms.infer_conveyor && !budget.spent() && !judgement.verdict.valid()) {
    tell(to_text(judgement) +
         "Nothing was written: --infer-conveyor found no timing that makes the plan valid.");
    return ExitCode::No;
  }
  if (!options.to && !judgement.verdict.violations.empty()) {
    tell(to_text(judgement) + "Nothing was written: only a valid plan has a precedence graph.");
    return ExitCode::No;
  }
  std::vector<OutputFile> documents;
  if (options.to == PlanFormat::Lorr) {
    if (auto map = map_document(judgement.plan, options)) documents.push_back(std::move(*map));
  }
  if (!options.instance_output.empty())
    documents.push_back({options.instance_output, to_json(judgement.plan.trace.instance)});

  try {
    write_converted(judgement, options, budget);
  } catch (const BudgetSpent&) {
    tell(fmt::format("undecided: {}; no file was written.", budget.reason()));
    return ExitCode::Undecided;
  }
  tell_of_planviz(judgement.plan, options);
  for (const OutputFile& document : documents) write_document(document.path, document.text);
  for (const std::string& notice : judgement.plan.notices) tell("notice: " + notice);
  tell(fmt::format("Converted {} from {} to {}.", judgement.name, name_of(judgement.plan.format),
                   options.to ? name_of(*options.to) : "graph"));
  for (const OutputFile& document : documents)
    tell(fmt::format("Also wrote {}.", display_name(document.path)));
  if (!judgement.verdict.valid()) {
    tell("warning: the plan is invalid: " + to_text(judgement.verdict.violations.at(0), judgement.plan));
  }
  return ExitCode::Yes;
}

}  // namespace gridproof::cli
