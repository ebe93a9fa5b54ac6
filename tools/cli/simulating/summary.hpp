// What `simulate` says of its runs, as text and as JSON.
#pragma once

#include <string>
#include <vector>

#include "gridproof/core/run/simulate.hpp"

namespace gridproof::cli {

struct SimulatedRuns {
  bool stream = false;
  bool lock_step = false;
  double plan_seconds = 0;  ///< the plan's steps, each at `step_seconds`
  std::uint64_t first_seed = 1;
  std::vector<core::Simulation> runs;  ///< one for each seed; their timings are not needed
};

std::string summary_text(const SimulatedRuns& simulated);
std::string summary_json(const SimulatedRuns& simulated);

}  // namespace gridproof::cli
