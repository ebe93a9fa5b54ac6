// Multi-agent path finding as a problem for the runner. Every case, as drawn and as shrunk, holds a plan that
// solves it under the rules. Of a domain, only the sizes and `max_robots` count.
#pragma once

#include <rapidcheck/Gen.h>

#include "gridproof/properties/runner/problem.hpp"
#include "gridproof/validator/rule.hpp"

namespace gridproof::properties {

class PathFinding final : public ProblemKind {
 public:
  explicit PathFinding(validator::RuleSet rules) : rules_(rules) {}

  /// For any RapidCheck property. Draws from the whole domain whatever RapidCheck's size is.
  rc::Gen<Case> cases(const Domain& domain) const;

  Case draw(const Domain& domain, std::uint64_t seed, std::int64_t index) const override;
  rc::Seq<Case> simpler(const Case& from, const Domain& domain) const override;
  bool belongs(const Case& given, const Domain& domain) const override;
  Features features(const Case& drawn) const override;
  std::string summary(const Case& drawn) const override;
  /// A problem with a `schedule`, so `validate` takes the file both as the map and as the plan.
  std::string write(const Case& drawn) const override;
  Case read(const TextFile& file) const override;

 private:
  validator::RuleSet rules_;
};

}  // namespace gridproof::properties
