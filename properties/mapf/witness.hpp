// A path-finding problem with a plan that solves it. As a `Case`, its floor has no docks and its robots no
// loads.
#pragma once

#include <optional>
#include <vector>

#include "gridproof/properties/generators/cases.hpp"
#include "gridproof/traces/plans/moving_ai.hpp"
#include "gridproof/validator/rule.hpp"

namespace gridproof::properties {

/// The cell of each robot in each state: the first has the starts, and the last the goals.
using Walk = std::vector<PerRobot<Cell>>;

Case case_of(const Floor& floor, Walk walk, std::uint64_t salt = 0);

/// The validator's word on whether `walk` keeps the rules on `floor`.
bool is_valid_walk(const Floor& floor, const Walk& walk, validator::RuleSet rules);

/// A walk that moves one robot at a time, and so keeps either set of rules. Nothing if a short search finds
/// none.
std::optional<Walk> find_walk(const Floor& floor, const PerRobot<Cell>& starts, const PerRobot<Cell>& goals);

/// The map, with the starts and goals as its scenario.
MapFile map_of(const Floor& floor, const Walk& walk);

/// As the MovingAI benchmark has them: tabs, and the length of the shortest way with diagonal moves.
std::string to_scenario(const Floor& floor, const Walk& walk);
/// As libMultiRobotPlanning has them.
std::string to_yaml_problem(const Floor& floor, const Walk& walk);
/// One line for each robot, as EECBS writes them.
std::string to_paths(const Walk& walk);

inline constexpr const char* kMapName = "grid.map";

}  // namespace gridproof::properties
