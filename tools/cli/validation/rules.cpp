#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/cli/validation/commands.hpp"
#include "gridproof/validator/explain/guide.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::cli {
namespace {

using validator::Example;
using validator::RuleGuide;
using Json = nlohmann::ordered_json;

std::string in_brief(const RuleGuide& guide) {
  const validator::Violation violation = judge(guide.failing).verdict.violations.at(0);
  return fmt::format("{}\n  {}\n  Example: {}.\n  Step {}: {}\n\n", name_of(guide.rule), guide.broken_when,
                     guide.failing.summary, violation.step.value, violation.message);
}

std::string in_full(const RuleGuide& guide) {
  std::string text =
      fmt::format("{}\n  {}\n\nKeeps the rule: {}.\nBreaks it: {}.\n\n{}\nThe plan that breaks it:\n{}",
                  name_of(guide.rule), guide.broken_when, guide.passing.summary, guide.failing.summary,
                  to_text(judge(guide.failing)), guide.failing.plan);
  if (!guide.failing.instance.empty())
    text += "\nIts --instance, with --phase storage:\n" + guide.failing.instance;
  return text;
}

Json json_of(const Example& example) {
  return {{"summary", example.summary},
          {"plan", example.plan},
          {"instance", example.instance.empty() ? Json() : Json(example.instance)}};
}

}  // namespace

ExitCode run_rules(const RulesOptions& options) {
  std::string text;
  Json list = Json::array();
  for (const validator::Rule rule : validator::kRules) {
    if (options.rule && rule != *options.rule) continue;
    const RuleGuide guide = guide_to(rule);
    text += options.rule ? in_full(guide) : in_brief(guide);
    list.push_back({{"rule", name_of(rule)},
                    {"broken_when", guide.broken_when},
                    {"passing", json_of(guide.passing)},
                    {"failing", json_of(guide.failing)}});
  }
  if (!options.rule)
    text += "The examples are on a grid of 2 rows and 3 columns. `gridproof rules RULE` shows one in full.\n";
  print(options.json ? Json{{"format", "gridproof-rules/1"}, {"rules", list}}.dump(2) + "\n" : text);
  return ExitCode::Yes;
}

}  // namespace gridproof::cli
