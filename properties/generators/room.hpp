// How many robots an instance is sure to have a plan for. It owes nothing to the planners' own count.
#pragma once

#include "gridproof/properties/generators/blueprint.hpp"

namespace gridproof::properties {

/// The cells in the longest of the loads' shortest ways out, each truck's loads taken nearest first. Nothing
/// if a load has no way: the order is not satisfied.
std::optional<int> longest_way_out(const Floor& floor, const CellOrder& departure, const Trucks& trucks);

/// The same for the ways in, each from the load's own dock.
std::optional<int> longest_way_in(const Floor& floor, const CellOrder& arrival);

/// F - L + 1 of docs/model.md, and at most F. In a stream, or where an order is not satisfied: the columns,
/// or F if that is less.
int room_for_robots(const Blueprint& blueprint);

}  // namespace gridproof::properties
