// Adds up the cases of a run in the order of their numbers, whatever the order in which they end. That is
// what makes a report the same on any number of cores.
#pragma once

#include <atomic>
#include <mutex>

#include "gridproof/properties/runner/problem.hpp"
#include "gridproof/properties/runner/report.hpp"
#include "gridproof/properties/trial.hpp"

namespace gridproof::properties {

/// What the properties found in one case.
struct CaseRecord {
  struct Entry {
    std::size_t property = 0;
    std::size_t instance = 0;  ///< a place in `instances`
    Finding finding;
    std::vector<Trial::PathCount> paths;
  };
  std::vector<Case> instances;
  std::vector<Entry> entries;
};

/// Every function may be called on several threads at once.
class Ledger {
 public:
  /// Writes into `report`, which has an entry for each property. The first case has the number `first`.
  Ledger(Report& report, const ProblemKind& problem, std::int64_t first);

  /// False if the property is known to have ended before this case.
  bool wants(std::size_t property, std::int64_t index) const { return index < ends_[property].load(); }

  /// Returns the properties that are now known to have failed first on the case in their counterexample.
  /// The ledger does not touch those counterexamples again.
  std::vector<std::size_t> enter(std::int64_t index, CaseRecord record);

  /// Enters the cases that still wait for an earlier one, which a stopped run never finished.
  void flush();

 private:
  void add(std::int64_t index, CaseRecord& record, std::vector<std::size_t>& failed);

  Report& report_;
  const ProblemKind& problem_;
  std::mutex mutex_;
  std::int64_t next_;
  std::map<std::int64_t, CaseRecord> waiting_;
  std::vector<std::atomic<std::int64_t>> ends_;
  std::vector<bool> closed_;
};

}  // namespace gridproof::properties
