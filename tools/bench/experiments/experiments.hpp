// The paper's experiments and ours. Every plan that is measured has passed the validator; one that does not
// throws std::logic_error. docs/results.md gives the method of each.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gridproof/core/planner_options.hpp"
#include "gridproof/traces/budget.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::bench {

/// What the user gave, and the name of its file.
template <class Value>
struct Given {
  std::string name;
  Value value;
};

struct Settings {
  std::vector<int> sides;  ///< some of the experiment's own, in rising order
  int seeds = 1;           ///< trials a row
  std::uint64_t first_seed = 1;
  std::vector<core::Planner> planners{core::Planner::Prioritized, core::Planner::Lookahead};
  int threads = 0;  ///< 0: all cores
  Budget budget;
  std::vector<Given<Floor>> floors = {};
  std::vector<Given<Instance>> instances = {};
};

struct ResultFile {
  std::string name;
  std::string bytes;
};

struct ExperimentReport {
  std::string summary;  ///< Markdown
  std::vector<ResultFile> documents;
  /// Each trial that gave no plan, and why. The means leave them out.
  std::vector<std::string> failures;
};

struct Experiment {
  struct Size {
    std::vector<int> sides;
    int seeds = 0;
  };

  std::string_view name;
  Size full;
  Size quick;
  ExperimentReport (*run)(const Settings&) =
      nullptr;                   ///< its figures mean nothing if the budget is spent by then
  std::string_view option = {};  ///< that gives it its input; it then has no sides
};

/// In the order in which to run them: those that read the process's peak memory come first.
std::span<const Experiment> experiments();

ExperimentReport run_scale(const Settings& settings);
ExperimentReport run_makespan(const Settings& settings);
ExperimentReport run_table1(const Settings& settings);
ExperimentReport run_relocations(const Settings& settings);
ExperimentReport run_improve(const Settings& settings);
ExperimentReport run_orders(const Settings& settings);
ExperimentReport run_notice(const Settings& settings);
ExperimentReport run_fleets(const Settings& settings);
ExperimentReport run_floors(const Settings& settings);
ExperimentReport run_instance(const Settings& settings);

}  // namespace gridproof::bench
