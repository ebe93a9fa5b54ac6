// From a plan's file to all that can be said of it: what `gridproof validate` does with each file.
#pragma once

#include <string>
#include <vector>

#include "gridproof/traces/plans/read.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::validator {

/// What plans are read with and judged against. Its instance and phases are those of `Options`.
struct Terms {
  PlanContext context;
  std::optional<RuleSet> rules;
  bool all = false;
  bool infer_conveyor = false;
};

struct Judgement {
  std::string name;  ///< of the file
  /// As read, and completed with an inferred conveyor timing and with the arrangement, where the instance or
  /// a valid storage phase gives one. Its `notices` and `unchecked` are those of the whole verdict.
  Plan plan;
  Verdict verdict;
  /// Sentences on a usual mistake whose mending makes the plan valid. They never change the verdict.
  std::vector<std::string> hints;
};

/// The phases that a plan has.
Phases phases_of(const Plan& plan);

/// Both throw InputError, which names the file.
Judgement judge(TextFile file, const Terms& terms = {}, const Budget& budget = {});
Judgement judge(std::string name, Plan plan, const Options& options = {});

}  // namespace gridproof::validator
