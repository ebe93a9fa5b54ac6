// Plans a whole instance by driving the controllers of controller.hpp from start to end.
#pragma once

#include <optional>

#include "gridproof/core/outcome.hpp"
#include "gridproof/core/planner_options.hpp"
#include "gridproof/traces/budget.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

/// In steps.
inline constexpr int kDefaultForesight = 900;

/// In loads: three batches of the paper's grid.
inline int default_notice(const Instance& instance) { return 3 * instance.cols; }

struct PlanOptions {
  Phases phases = Phases::Both;  ///< a stream has its one phase, whatever this says
  PlannerOptions planner;
  std::optional<int> notice;  ///< departures known ahead, at least 1
  Budget budget;
  int foresight = kDefaultForesight;  ///< how far ahead a stream's arrivals and trucks are known
};

struct PhaseEffort {
  Phase phase = Phase::Storage;
  PlannerCounts counts;
  double seconds = 0;
  double slowest_step_seconds = 0;  ///< the longest that a live controller would have waited
};

struct Planned {
  Trace trace;                      ///< not validated: `core` cannot see the validator
  std::vector<PhaseEffort> effort;  ///< one for each phase of the trace
};

/// Plans a stream, or an instance that has an arrangement. The same input gives the same trace.
///
/// Throws InputError as the controllers do. A planner that stops making progress is Undecided, and says
/// where.
Outcome<Planned> plan(const Instance& instance, const PlanOptions& options = {});

}  // namespace gridproof::core
