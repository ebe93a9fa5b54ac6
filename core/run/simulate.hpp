// One simulated run of a plan, and the figures that compare it with lock-step.
#pragma once

#include "gridproof/core/run/timing.hpp"

namespace gridproof::core {

/// What a timing achieves, in seconds.
struct RunFigures {
  struct Lag {
    double mean = 0;
    double max = 0;
  };

  double length = 0;  ///< from the run's start to its last end, over all phases
  Lag wait;           ///< of a stream's pushes after their releases
  Lag lateness;       ///< of its receipts after their dues
};

/// The same durations and stalls under each pacing.
struct Simulation {
  NodeTimes timing;  ///< under the pacing that was asked for
  RunFigures own;
  RunFigures along_graph;
  RunFigures in_lock_step;      ///< with trains
  double mean_work = 0;         ///< the seconds that a robot spends acting; no pacing takes less
  PerRobot<double> held_up_by;  ///< along the graph; see hold_ups.hpp
};

/// The conditions name only robots that the plan has.
Simulation simulate(const PrecedenceGraph& graph, const RunConditions& conditions,
                    Pacing pacing = Pacing::Graph);

}  // namespace gridproof::core
