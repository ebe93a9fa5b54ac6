// The options of `simulate` that say how long things take, as they were typed.
#pragma once

#include <string>
#include <vector>

#include "gridproof/core/run/conditions.hpp"

namespace gridproof::cli {

struct ConditionsInput {
  std::string durations;            ///< KIND=SECONDS,...
  std::string delay;                ///< P:MIN:MAX
  std::vector<std::string> slow;    ///< each ROBOT:FACTOR
  std::vector<std::string> stalls;  ///< each ROBOT:AT:SECONDS
  std::uint64_t seed = 1;
};

/// For a plan with so many robots. Throws InputError, which names the option.
core::RunConditions read_conditions(const ConditionsInput& input, int robots);

}  // namespace gridproof::cli
