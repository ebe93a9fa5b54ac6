// What a run found. But for `seconds`, it depends on the properties and the options alone, not on the cores,
// unless the run was stopped early.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "gridproof/properties/generators/cases.hpp"
#include "gridproof/properties/property.hpp"

namespace gridproof::properties {

/// Part `index` of `count`, from 1. The parts together run exactly the cases of the whole.
struct Shard {
  int index = 1;
  int count = 1;
};

/// How often a path was taken.
struct Reach {
  std::int64_t cases = 0;
  std::int64_t times = 0;
};

struct Counterexample {
  std::int64_t index = 0;  ///< of the first case that failed
  int drawn_rows = 0;      ///< of that case
  int drawn_cols = 0;
  Case shrunk;
  Failure failure;       ///< of the shrunk case
  std::string summary;   ///< the same case in a few words
  std::string instance;  ///< and as JSON
  std::string folder;    ///< for the caller to fill in: where it saved the case,
  std::string replay;    ///< the command that checks it again,
  std::string repeat;    ///< and the outside program's own command for it
};

enum class Status : std::uint8_t {
  Held,
  Failed,
  Untestable,  ///< given up, for `reason`
  NotRun,      ///< no case applied
};

struct PropertyReport {
  std::string name;
  std::string planner;
  std::string title;
  std::string statement;
  std::int64_t passed = 0;   ///< cases; where one failed, those before it
  std::int64_t vacuous = 0;  ///< cases that the claim did not speak of
  std::map<std::string, Reach, std::less<>> paths;
  std::optional<Counterexample> counterexample;
  std::optional<std::string> reason;  ///< why the property was given up

  Status status() const {
    if (counterexample) return Status::Failed;
    if (reason) return Status::Untestable;
    return passed > 0 ? Status::Held : Status::NotRun;
  }
};

/// The instances that were tested. Properties with different domains see different instances in one case.
struct Spread {
  struct Size {
    std::string_view name;               ///< such as "rows"
    std::map<int, std::int64_t> counts;  ///< how many had each value
  };
  std::int64_t instances = 0;
  std::vector<Size> sizes;
  std::map<std::string_view, std::int64_t> corners;  ///< how many were part-full, and so on
};

enum class CaseSource : std::uint8_t { Random, Exhaustive, Replay };
enum class RunConclusion : std::uint8_t { Held, Failed, Undecided };

struct Report {
  CaseSource source = CaseSource::Random;
  std::uint64_t seed = 0;
  Shard shard;
  std::int64_t cases_planned = 0;      ///< in this shard
  std::int64_t cases_run = 0;          ///< fewer if the run was stopped, or no property was left to test
  std::optional<std::string> stopped;  ///< why the run ended early, as a clause
  std::vector<PropertyReport> properties;
  Spread spread;
  double seconds = 0;

  /// Held only if the run was not stopped, some property held, and none failed or was given up.
  RunConclusion conclusion() const;
};

}  // namespace gridproof::properties
