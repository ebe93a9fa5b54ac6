// What a path-finding plan costs, and whether its file says so truly.
#pragma once

#include <string>
#include <vector>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::validator {

/// A robot's cost is the last step in which it does anything but wait.
struct Costs {
  int greatest = 0;
  std::int64_t sum = 0;
};

/// `plan` is a well-formed path-finding plan.
Costs costs_of(const Plan& plan);

/// A sentence for each figure that the plan states and that is false. A figure is also true if it counts the
/// waits that end the paths; with those, the plan has `steps`.
std::vector<std::string> misstatements(const Plan& plan, int steps);

}  // namespace gridproof::validator
