// The parts of a list that shrinking tries to take out.
#pragma once

#include <algorithm>
#include <vector>

#include "gridproof/properties/generators/domain.hpp"

namespace gridproof::properties {

/// Runs of the numbers below `count`, the longest first. Only where `count` is 1 does a run hold them all.
inline std::vector<Span> chunks(int count) {
  std::vector<Span> spans;
  if (count > 2) spans = {{0, count - 2}, {1, count - 1}};
  for (int length = (count + 1) / 2; length > 0; length = length == 1 ? 0 : (length + 1) / 2) {
    for (int least = 0; least < count; least += length)
      spans.push_back({least, std::min(least + length, count) - 1});
  }
  return spans;
}

template <class Items>
void erase_span(Items& items, Span gone) {
  items.erase(items.begin() + gone.least, items.begin() + gone.most + 1);
}

}  // namespace gridproof::properties
