// From the names of loads to their ids.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gridproof/traces/instance.hpp"

namespace gridproof {

class LoadIndex {
 public:
  /// `loads` must outlive the index, unchanged.
  explicit LoadIndex(const PerLoad<LoadName>& loads);

  /// Of several loads with one name, finds the first.
  std::optional<LoadId> find(std::string_view name) const;
  /// What to tell someone who wrote `name`, which is not found: a sentence with no full stop.
  std::string remedy_for(std::string_view name) const;

 private:
  /// The slot that holds `name`, or the empty one where it would go.
  std::size_t slot_of(std::string_view name) const;

  const PerLoad<LoadName>& loads_;
  std::vector<std::optional<LoadId>> slots_;  // open addressing, which allocates once
};

/// The order in which readers give out ids: shorter names first, so that numbers count up. It makes an id
/// independent of the file's form and of every order in it.
void sort_by_name(PerLoad<LoadName>& loads);

}  // namespace gridproof
