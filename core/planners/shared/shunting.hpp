// The last resort of blocked retrieval, for corridors: the load backs into a siding to let others pass.
#pragma once

#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

/// Queues the hauls that bring `load` to an outbound dock a cell at a time, with the other loads shifted
/// round it. Returns false if its search finds no such moves.
[[nodiscard]] bool shunt_out(Site& site, LoadId load);

}  // namespace gridproof::core
