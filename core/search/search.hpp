// Two searches behind one interface. Both end even where there is no path.
#pragma once

#include <memory>

#include "gridproof/core/planner_options.hpp"
#include "gridproof/core/search/errand.hpp"

namespace gridproof::core {

class PathSearch {
 public:
  virtual ~PathSearch() = default;
  /// A path that breaks no rule against the table. Unless the errand bounds its hindsight, it parks as early
  /// as any can; ties lean to fewer moves.
  virtual std::optional<Path> find(const Reservations& table, const Errand& errand) = 0;
};

/// The paper's space-time A*: one node for each pose and step.
std::unique_ptr<PathSearch> make_plain_search();
/// Safe-interval A*: one node for each pose and gap between reservations. Keeps its memory between calls.
std::unique_ptr<PathSearch> make_tuned_search();

inline std::unique_ptr<PathSearch> make_search(Search kind) {
  return kind == Search::Plain ? make_plain_search() : make_tuned_search();
}

}  // namespace gridproof::core
