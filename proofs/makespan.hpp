// How short a plan for one phase can be. Offline: the whole departure order is known from the start.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gridproof/proofs/query.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::proofs {

/// What is added to the rules to make Z3 faster. None changes an answer; each header has the argument.
struct Pruning {
  bool final_drops = true;  ///< plans/problem.hpp
  bool work_bound = true;   ///< plans/work_bound.hpp
  bool normal_form = true;  ///< plans/normal_form.hpp
};
inline constexpr Pruning kNoPruning{false, false, false};

struct MakespanOptions {
  Phase phase = Phase::Storage;  ///< each starts with the robots where the instance puts them
  bool relocations = false;      ///< any plan, not only direct ones
  bool use_planners = true;      ///< start from the planners' plans, once the validator has accepted them
  Pruning pruning;
  Limits limits;
};

struct PlannerMakespan {
  std::string planner;          ///< as `--planner` spells it
  std::optional<int> makespan;  ///< none if it gave no valid plan
  bool direct = true;
};

struct MakespanProof {
  Result result = Result::Unknown;
  int lower_bound = 0;           ///< no plan is shorter
  std::optional<int> makespan;   ///< of the witness
  std::optional<Trace> witness;  ///< the shortest plan found; the validator has accepted it
  std::string found_by;          ///< of the witness: "z3", or a planner
  std::vector<PlannerMakespan> planners;
  std::string reason;  ///< a clause: why the result is Unknown, or why no plan of any length exists
  std::vector<Query> queries;
};

/// Throws TooLarge if the instance is too large to encode, whatever arrangement it may yet be given; and
/// InputError if it lacks the phase, or is a stream and there is no horizon.
void check_size(const Instance& instance, const MakespanOptions& options, std::optional<Step> horizon = {});

// The next two call `check_size`, and throw InputError if storage or retrieval has no arrangement.

/// Optimal: there is a witness, and Z3 found one step fewer unsatisfiable.
/// Infeasible: no plan of any length exists. Z3 ruled out a horizon past the number of states, or, where that
/// is out of reach and `use_planners` is set, the joint search visited them all; `reason` says which.
/// Unknown: the bounds reached.
MakespanProof prove_makespan(const Instance& instance, const MakespanOptions& options = {});

/// Feasible, with a witness of at most `horizon` steps; Infeasible, which says nothing of longer plans; or
/// Unknown. In a stream the cost follows the releases and dues, not the time between them.
MakespanProof prove_feasible(const Instance& instance, Step horizon, const MakespanOptions& options = {});

/// Whether the unpruned encoding behind the two proofs above admits exactly this plan: Sat if so. It lets
/// tests hold that encoding against the validator. The plan's phase is used, not that of `options`.
Answer encoding_admits(const Instance& instance, const PhasePlan& plan, const MakespanOptions& options = {});

}  // namespace gridproof::proofs
