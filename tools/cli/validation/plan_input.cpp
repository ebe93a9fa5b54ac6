#include "gridproof/cli/validation/plan_input.hpp"

namespace gridproof::cli {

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
  return validator::judge(read_text(path), terms, budget);
}

ExitCode exit_code_of(const validator::Verdict& verdict) {
  return verdict.valid() ? ExitCode::Yes : verdict.undecided() ? ExitCode::Undecided : ExitCode::No;
}

}  // namespace gridproof::cli
