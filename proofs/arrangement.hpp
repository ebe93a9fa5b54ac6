// Whether an instance has an arrangement of the robustness that it asks for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gridproof/proofs/query.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::proofs {

struct ArrangementOptions {
  bool explain = true;         ///< where none exists, look for a small set of loads that shows why
  bool break_symmetry = true;  ///< see arrangements/encoding.hpp; changes no answer
  Limits limits;
};

struct ArrangementProof {
  Result result = Result::Unknown;     ///< Feasible, Infeasible or Unknown
  std::optional<Arrangement> witness;  ///< has passed the tests of core/arrange/satisfaction.hpp
  Order departure;                     ///< with a witness: the order, its trucks listed as that needs them
  /// Wherever the loads are put, and however trucks are listed, one of these is walled in when it arrives or
  /// may depart: no way leads it to its docks, or to a load that uses them and is sure to be absent then. In
  /// departure order.
  std::vector<LoadId> conflict;
  bool conflict_is_minimal = false;  ///< that is false of any smaller part of `conflict`
  std::string reason;                ///< a clause: why the result is Unknown
  std::vector<Query> queries;
};

/// Whether `prove_arrangement` takes the instance, and does not throw TooLarge or refuse a stream.
bool can_prove_arrangement(const Instance& instance);

/// Whether some arrangement satisfies the arrival order, if there is one, and is k-robust for the departure
/// order, in some listing of its trucks, with k = `instance.robustness`. The instance's own arrangement and
/// `actual_departure` are not read.
ArrangementProof prove_arrangement(const Instance& instance, const ArrangementOptions& options = {});

}  // namespace gridproof::proofs
