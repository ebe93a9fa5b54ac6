// Blocked retrieval: other loads stand between the next to leave and every outbound dock.
#pragma once

#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// A planner's view of the loads that are in the way.
class Refuges {
 public:
  virtual ~Refuges() = default;
  /// What it costs to move this load aside, from 1 to 8.
  virtual int cost(LoadId blocker) const = 0;
  /// A free cell off `way` to which `blocker` can be carried, if there is one.
  virtual std::optional<Cell> choose(const Route& way, LoadId blocker) = 0;
};

/// Queues the hauls that give one of `loads`, the cheapest to free, a way to an outbound dock, and returns
/// it. It succeeds on the paper's grid with two or more columns, and elsewhere where loads have room to pass.
std::optional<LoadId> unblock(Site& site, Refuges& refuges, std::span<const LoadId> loads);

/// Frees the first load's cell on `chain`, and fills the chain's last cell, which must be free.
[[nodiscard]] bool shift_loads(Site& site, const Route& chain);

}  // namespace gridproof::core
