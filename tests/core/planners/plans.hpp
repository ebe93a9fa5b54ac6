// Instances and validated plans for the planners' tests.
#pragma once

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::core {

inline Instance parsed(const std::string& json) { return read_instance(TextFile{"test", json}); }

inline Instance arranged(const GenerateOptions& options, Arranger arranger = Arranger::Auto) {
  Instance instance = generate(options);
  adopt(instance, std::get<Arranged>(arrange(instance, {.arranger = arranger})));
  instance.robustness = options.robustness;
  return instance;
}

struct Checked {
  Planned planned;
  validator::Verdict verdict;

  std::int64_t relocations() const {
    std::int64_t all = 0;
    for (const validator::PhaseReport& phase : verdict.phases) all += phase.relocations;
    return all;
  }
};

/// Fails the test, by throwing, unless the validator accepts the plan.
inline Checked valid_plan(const Instance& instance, const PlanOptions& options = {}) {
  Outcome<Planned> outcome = plan(instance, options);
  if (!std::holds_alternative<Planned>(outcome)) throw std::runtime_error("no plan for " + to_json(instance));
  Checked checked{std::get<Planned>(std::move(outcome))};
  checked.verdict = validator::validate(
      checked.planned.trace,
      {.instance = &instance, .phases = instance.stream ? Phases::Stream : options.phases});
  if (!checked.verdict.valid()) throw std::runtime_error("invalid: " + to_json(checked.planned.trace));
  return checked;
}

}  // namespace gridproof::core
