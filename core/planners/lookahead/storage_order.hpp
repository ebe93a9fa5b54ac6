// Which loads of a batch may be stored out of turn without shutting out one that came before them.
#pragma once

#include <map>

#include "gridproof/core/planners/shared/arrivals.hpp"

namespace gridproof::core {

/// Keeps a way in for each load that is overtaken: from its dock, past every load that is stored or came
/// before it.
class StorageOrder {
 public:
  StorageOrder(const Floor& floor, const Arrivals& arrivals);

  /// An earlier load that would be left with no way in, or only a longer one, if `rank` were stored now.
  std::optional<int> must_precede(int rank, const Arrivals& arrivals, const Site& site);
  void note_stored(int rank) { ways_.erase(rank); }

 private:
  std::optional<Route> way_in(int rank, std::optional<Cell> taken, const Arrivals& arrivals,
                              const Site& site) const;

  PerCell<int> rank_at_;
  std::map<int, Route> ways_;
};

}  // namespace gridproof::core
