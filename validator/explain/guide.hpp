// Each rule in words, with a plan that keeps it and a twin that breaks it alone.
#pragma once

#include <string>
#include <string_view>

#include "gridproof/validator/explain/judge.hpp"

namespace gridproof::validator {

/// The texts of files that `gridproof validate` takes.
struct Example {
  std::string summary;   ///< the setting and the actions, on one line
  std::string plan;      ///< a trace, a position log or a timed log
  std::string instance;  ///< for `--instance`, with `--phase storage`; empty if the plan needs none
};

struct RuleGuide {
  Rule rule = Rule::Bounds;
  std::string_view broken_when;  ///< a sentence
  Example passing;
  Example failing;
};

RuleGuide guide_to(Rule rule);

/// Reads the example's texts and validates them, as for any file.
Judgement judge(const Example& example);

}  // namespace gridproof::validator
