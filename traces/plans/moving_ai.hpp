// Maps and scenarios: the formats of the MovingAI benchmarks, EECBS's short forms, and YAML problems.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gridproof/traces/plans/plan.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof {

struct Scenario {
  struct Task {
    Cell start;
    std::optional<Cell> goal;
    std::optional<Heading> heading;  ///< at the start
    std::string robot;               ///< its name, if it has one
    std::string map_name;            ///< or empty
  };
  std::string name;  ///< of its file
  int rows = 0;      ///< of the map that it is for, or 0
  int cols = 0;
  std::vector<Task> tasks;
  bool whole = false;  ///< a plan answers every task; if not, a plan with k robots answers the first k
  std::vector<std::string> unchecked;  ///< what else it says, as noun phrases
};

/// A map, and what else its file says.
struct MapFile : Map {
  std::string name;
  std::vector<bool> water;           ///< row by row, or empty; water is blocked
  std::optional<Scenario> scenario;  ///< of a YAML problem
};

/// Both throw InputError.
MapFile read_map(const TextFile& file);
Scenario read_scenario(const TextFile& file);

std::string to_text(const Map& map);

}  // namespace gridproof
