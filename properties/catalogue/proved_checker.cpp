// The checker that is proved in Coq, against the validator.
#include <fmt/core.h>

#include <algorithm>

#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/damage/damage.hpp"
#include "gridproof/properties/outside/program.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {
namespace {

/// It names one of the rules that the first wrong step breaks.
bool says_the_same(const Execution& checked, const validator::Verdict& verdict) {
  if (verdict.valid()) return !checked.failure && checked.printed.ends_with(": valid\n");
  return checked.failure && checked.failure->detail == "exit 1" &&
         std::ranges::any_of(verdict.violations, [&](const validator::Violation& found) {
           return checked.printed.ends_with(fmt::format(": invalid: {} step {}: {}\n", name_of(found.phase),
                                                        found.step.value, name_of(found.rule)));
         });
}

Finding checker_agrees(const Program& checker, Trial& trial, const Trace& valid) {
  core::Random random = trial.random();
  const Trace trace = maybe_damaged(valid, random);
  const Execution checked = execute(
      checker, {.inputs = {{"trace", {"trace.json", to_json(trace)}}}, .output = {"unused", "unused"}},
      trial.budget());
  const validator::Verdict verdict = validator::validate(trace);
  trial.count("a damaged trace", trace == valid ? 0 : 1);
  trial.count("an invalid trace", verdict.valid() ? 0 : 1);
  if (says_the_same(checked, verdict)) return Held{};
  return Failure{"verdicts-differ",
                 fmt::format("The proved checker and the validator differ.{} The validator: {}",
                             last_words(checked.printed),
                             verdict.valid() ? "It is valid." : describe(verdict.violations.front())),
                 exhibits_of(trace, verdict)};
}

}  // namespace

Property proved_checker_property(const std::optional<std::string>& program) {
  Property property{
      "proved-checker",
      "validator",
      "On valid and damaged traces gridproof-verified gives the validator's verdict, step and rule.",
      {},
      Domain{.max_cells = 20}.with(kWholeModel),
      20,
      [](Trial& /*trial*/) { return Vacuous{}; }};
  if (program) {
    const Program checker{shell_word(*program) + " {trace}"};
    property.test = on_valid_trace(std::bind_front(checker_agrees, checker));
  }
  return property;
}

}  // namespace gridproof::properties
