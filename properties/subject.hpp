// A planner under test: one of gridproof's, or an outside program.
#pragma once

#include <functional>
#include <optional>

#include "gridproof/core/plan.hpp"
#include "gridproof/properties/property.hpp"

namespace gridproof::properties {

struct PlanRequest {
  Phases phases = Phases::Both;
  std::optional<int> notice;  ///< absent: the model's default
  Budget budget;
  int foresight = core::kDefaultForesight;
};

/// What a planner did with an instance. Nothing has been checked, but that there is a well-formed trace.
struct Attempt {
  std::variant<Trace, Failure> answer;
  std::vector<core::PhaseEffort> effort;  ///< from gridproof's planners
  std::vector<Exhibit> exhibits;          ///< to go with any failure that is found in the trace
};

struct Subject {
  std::string name;
  Phases phases = Phases::Both;
  bool may_relocate = false;
  bool arranges = false;  ///< it chooses its own arrangement, so its plan is not held to that of the instance
  /// Whether it heeds the phases, notice and foresight of a request. If not, it is asked for `phases` and
  /// `notice`.
  bool takes_requests = false;
  std::optional<int> notice;
  /// Called on several threads at once.
  std::function<Attempt(const Instance&, const PlanRequest&)> plan;
  Wider wider = {};  ///< what it takes beyond the paper's problem
};

Subject built_in(core::Planner planner);

}  // namespace gridproof::properties
