// One phase of an instance, as the encoding sees it. Its geometry is its own, not the planners'.
#pragma once

#include "gridproof/proofs/demand.hpp"
#include "gridproof/proofs/makespan.hpp"

namespace gridproof::proofs {

/// Cells are known by `floor.index`.
struct Problem : Demand {
  /// Throws InputError if the instance lacks what the phase needs. The instance must outlive the problem.
  Problem(const Instance& instance, Phase phase, bool relocations, Pruning pruning);

  const Instance& instance;
  const Phase phase;
  const bool relocations;
  const Pruning pruning;  ///< those asked for that hold in this phase

  int source(LoadId load) const { return floor.index(journeys[load].source); }
  /// Whether the load needs no further lift once it rests there.
  bool delivers(LoadId load, int cell) const;

  /// Whether each load is lifted only from its source, and set down only where that delivers it.
  ///
  /// This loses no direct plan of storage or retrieval. Such a plan lifts a load at most once, and until then
  /// the load can rest only on its source, which never delivers it. Nothing but a lift moves a resting load,
  /// or a receipt from an outbound dock. So after a drop that does not deliver it the goal is out of reach. A
  /// plan may still hold a load for as long as it likes, carry it anywhere, and deliver loads in any order.
  bool drops_are_final() const { return pruning.final_drops && !relocations; }

  /// No fewer than the states that a plan can pass through. Between two releases or dues a plan need pass
  /// through none twice; so if no storage or retrieval has this many steps or fewer, there is none. May be
  /// infinite.
  double state_count() const;
};

/// Of the prunings, only the normal form is shown to hold in a stream.
Pruning pruning_in(Phase phase, Pruning asked);

}  // namespace gridproof::proofs
