// Tests properties on many cases, on all cores, and shrinks what fails.
#pragma once

#include "gridproof/core/geometry.hpp"
#include "gridproof/properties/runner/problem.hpp"
#include "gridproof/properties/runner/report.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::properties {

struct RunOptions {
  std::int64_t runs = 1000;
  std::uint64_t seed = 1;
  Shard shard;
  Domain limits;  ///< narrows the domain of every property
  /// In place of random cases, every instance of this grid: see generators/exhaustive.hpp.
  std::optional<core::Grid> exhaustive;
  /// In place of random cases, this one, with `seed` as its salt. It is not shrunk.
  std::optional<Case> replay;
  /// Names of properties and groups that the user asked for. If no case applies to one, the run is undecided.
  std::vector<std::string> demanded;
  int threads = 0;  ///< 0: all cores
  Budget budget;
  const ProblemKind* problem = &storage_problem();  ///< not owned
};

/// Tests each property until its first failure, or to the end. Strides count from the smallest among
/// `properties`, so one property alone sees every case; they apply to random cases only.
///
/// Throws InputError if the limits leave no instance.
Report run(const std::vector<Property>& properties, const RunOptions& options = {});

}  // namespace gridproof::properties
