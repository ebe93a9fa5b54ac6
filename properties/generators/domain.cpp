#include "gridproof/properties/generators/domain.hpp"

#include <algorithm>

#include "gridproof/properties/generators/room.hpp"

namespace gridproof::properties {

Span cols_in(const Domain& domain, int rows) {
  return {domain.min_cols, std::min(domain.max_cols, domain.max_cells / rows)};
}

Span rows_in(const Domain& domain) {
  if ((domain.floors_only && !domain.wider.floors) || (domain.streams_only && !domain.wider.streams))
    return {1, 0};
  Span rows{domain.min_rows, domain.max_rows};
  while (!rows.empty() && cols_in(domain, rows.most).empty()) --rows.most;
  return rows;
}

Domain within(Domain domain, const Domain& limits) {
  for (const auto least : {&Domain::min_rows, &Domain::min_cols}) {
    domain.*least = std::max(domain.*least, limits.*least);
  }
  for (const auto most : {&Domain::max_rows, &Domain::max_cols, &Domain::max_cells, &Domain::max_robots,
                          &Domain::max_robustness}) {
    domain.*most = std::min(domain.*most, limits.*most);
  }
  for (const auto only :
       {&Domain::full_only, &Domain::default_starts, &Domain::floors_only, &Domain::streams_only}) {
    domain.*only = domain.*only || limits.*only;
  }
  return domain;
}

bool fits(const Instance& instance, const Domain& domain) {
  const Blueprint blueprint = blueprint_of(instance);
  const Floor& floor = blueprint.floor;
  const Wider& wider = domain.wider;
  const bool has_trucks = !instance.trucks.empty() || !instance.actual_trucks.empty();
  const bool is_of_a_kind = (floor.is_grid() ? !domain.floors_only : wider.floors) &&
                            (instance.stream ? wider.streams : !domain.streams_only) &&
                            (wider.trucks || !has_trucks);
  const int fill = instance.stream ? peak_fill(*blueprint.stream) : instance.loads.count();
  const int robots = instance.robots.count();
  // The paper's grid always has room for a robot a column.
  const bool has_room = (floor.is_grid() && robots <= floor.cols()) || robots <= room_for_robots(blueprint);
  return is_of_a_kind && rows_in(domain).contains(instance.rows) &&
         cols_in(domain, instance.rows).contains(instance.cols) && has_room &&
         Span{1, std::min(domain.max_robots, wider.crowds ? robots : instance.cols)}.contains(robots) &&
         instance.robustness <= domain.max_robustness &&
         Span{domain.full_only && !instance.stream ? floor.storage_count() : 0, floor.storage_count()}
             .contains(fill) &&
         (!domain.default_starts || instance.robots == default_robots(floor, robots));
}

}  // namespace gridproof::properties
