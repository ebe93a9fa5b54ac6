// What an instance must be before it is arranged. Each throws InputError.
#pragma once

#include "gridproof/core/arrange/arrange.hpp"

namespace gridproof::core {

/// Refuses, by its row and column, a storage cell that walls part from every inbound dock
/// although loads arrive, or from every outbound dock although loads depart.
void require_reachable(const Instance& instance);

/// Refuses that too, and a stream, and the paper's arrangers on any floor but the paper's grid.
void require_arrangeable(const Instance& instance, Arranger arranger);

}  // namespace gridproof::core
