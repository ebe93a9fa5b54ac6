#include "gridproof/core/arrange/requirements.hpp"

#include <fmt/core.h>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::core {

void require_reachable(const Instance& instance) {
  if (!instance.floor) return;
  const Distances distances(*instance.floor);
  const bool arrive = instance.arrival && !instance.arrival->empty();
  for (const Cell cell : instance.floor->storage_cells()) {
    const bool no_way_in = distances.to_inbound(cell) == kUnreached;
    const bool no_way_out = distances.to_outbound(cell) == kUnreached;
    if (!(no_way_in && arrive) && !(no_way_out && !instance.departure.empty())) continue;
    const std::string_view kind = no_way_in == no_way_out ? "" : no_way_in ? "inbound " : "outbound ";
    throw InputError({.place = fmt::format("floor, row {}, column {}", cell.row, cell.col),
                      .cause = fmt::format("no {}dock reaches this storage cell", kind),
                      .remedy = "Open a way to it, or mark it as blocked with #"});
  }
}

void require_arrangeable(const Instance& instance, Arranger arranger) {
  if (instance.stream) {
    throw InputError({.place = "due",
                      .cause = "a stream has no arrangement, since its plan chooses the cells as loads come",
                      .remedy = "Plan it as it is"});
  }
  if (arranger != Arranger::Auto && !floor_of(instance).is_grid()) {
    throw InputError(
        {.place = "--arranger",
         .cause = fmt::format("{} works only on the paper's grid, a rectangle above a row of docks",
                              arranger == Arranger::Stormr ? "stormr" : "rstormr"),
         .remedy = "Use --arranger auto for this floor"});
  }
  require_reachable(instance);
}

}  // namespace gridproof::core
