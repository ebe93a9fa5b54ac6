// The parts of the reader of League of Robot Runners files.
#pragma once

#include "gridproof/traces/plans/readers.hpp"

namespace gridproof::plans {

/// The list under `key`, which has an item for each robot.
json::Value list_for_team(const json::Value& root, std::string_view key, int robots);

/// Reads the paths of 2026 into `plan`.
void add_ticks(const json::Value& root, Plan& plan);

/// Reads the tasks that are said to be done into `plan`, after its paths.
void add_tasks(const json::Value& root, Plan& plan);

/// gridproof's own key, in a file whose U is row + 1.
inline constexpr std::string_view kFlippedKey = "uIsRowPlusOne";

}  // namespace gridproof::plans
