// A plan together with the problem that it claims to solve.
#pragma once

#include <string>
#include <vector>

#include "gridproof/traces/instance.hpp"

namespace gridproof {

/// A push or a receipt.
struct ConveyorEvent {
  Step step;
  LoadId load{};
  friend constexpr auto operator<=>(ConveyorEvent, ConveyorEvent) = default;
};

struct PhasePlan {
  Phase phase = Phase::Storage;
  /// One letter a step, and in version 2 a count may follow a wait. A robot whose letters have run out waits.
  PerRobot<std::string> actions;
  // As in the file, and each in any order. `pushes_of` and `receipts_of` serve every phase.
  std::vector<ConveyorEvent> conveyor;       ///< the pushes of storage, or the receipts of retrieval
  std::vector<ConveyorEvent> pushes = {};    ///< of a stream
  std::vector<ConveyorEvent> receipts = {};  ///< of a stream
  friend bool operator==(const PhasePlan&, const PhasePlan&) = default;
};

/// The list that holds the phase's pushes, or its receipts. It is empty where the phase has none.
template <class AnyPhasePlan>
auto& pushes_of(AnyPhasePlan& plan) {
  return plan.phase == Phase::Storage ? plan.conveyor : plan.pushes;
}
template <class AnyPhasePlan>
auto& receipts_of(AnyPhasePlan& plan) {
  return plan.phase == Phase::Retrieval ? plan.conveyor : plan.receipts;
}

struct Trace {
  Instance instance;
  std::vector<PhasePlan> phases;  ///< storage, retrieval, both in that order, or the stream
  friend bool operator==(const Trace&, const Trace&) = default;
};

}  // namespace gridproof
