#include "gridproof/cli/validation/plan_input.hpp"

#include <filesystem>

#include "gridproof/traces/errors.hpp"

namespace gridproof::cli {
namespace {

/// Nothing unless the instance is a manifest that can be read a second time.
std::optional<Instance> with_ties_as_trucks(const InstanceInput& input) try {
  const auto can_be_read_again = [](const std::string& path) {
    std::error_code unknown;
    return path != "-" && std::filesystem::is_regular_file(path, unknown);
  };
  if (!can_be_read_again(input.path) || (!input.floor.empty() && !can_be_read_again(input.floor)))
    return std::nullopt;
  ManifestOptions options = input.manifest;
  options.ties = Ties::Any;
  if (!input.floor.empty()) options.floor = read_text(input.floor);
  return load_instance(read_text(input.path), options).instance;
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace

validator::Terms read_terms(const PlanInput& input) {
  validator::Terms terms = input.terms;
  terms.context.table = input.instance.manifest.table;
  if (!input.instance.path.empty()) terms.context.instance = read_input(input.instance);
  if (!input.map.empty()) terms.context.map = read_map(read_text(input.map));
  if (!input.scenario.empty()) terms.context.scenario = read_scenario(read_text(input.scenario));
  return terms;
}

validator::Judgement judge_plan(const std::string& path, const PlanInput& input, const Budget& budget) {
  const validator::Terms terms = read_terms(input);
  validator::Judgement judgement = validator::judge(read_text(path), terms, budget);
  hint_at_ties(judgement, input, terms, budget);
  return judgement;
}

void hint_at_ties(validator::Judgement& judgement, const PlanInput& input, const validator::Terms& terms,
                  const Budget& budget) {
  const bool is_out_of_turn = judgement.verdict.breaks(validator::Rule::ConveyorOrder);
  if (!is_out_of_turn && !judgement.verdict.breaks(validator::Rule::Instance)) return;
  const std::optional<Instance> tied = with_ties_as_trucks(input.instance);
  if (!tied) return;
  Plan plan = judgement.plan;
  // A log, or a trace with no instance of its own, has the manifest's.
  if (!judgement.verdict.breaks(validator::Rule::Instance)) {
    if (plan.trace.instance.loads != tied->loads) return;
    std::optional<Arrangement> arrangement = std::move(plan.trace.instance.arrangement);
    plan.trace.instance = *tied;
    plan.trace.instance.arrangement = std::move(arrangement);
  }
  const validator::Options options{.instance = &*tied,
                                   .phases = terms.context.phases,
                                   .infer_conveyor = terms.infer_conveyor,
                                   .budget = budget};
  if (!validator::validate(plan, options).valid()) return;
  judgement.hints.emplace_back(
      "The plan's order differs from the manifest's only among equal departures: give --ties any if those "
      "are a truck.");
}

ExitCode exit_code_of(const validator::Verdict& verdict) {
  return verdict.valid() ? ExitCode::Yes : verdict.undecided() ? ExitCode::Undecided : ExitCode::No;
}

}  // namespace gridproof::cli
