#pragma once

#include "gridproof/core/random.hpp"

namespace gridproof::properties {

/// One of `items`, which are not empty, each as likely as another.
template <class Items>
decltype(auto) pick(Items&& items, core::Random& random) {
  return items.begin()[random.below(static_cast<int>(items.size()))];
}

}  // namespace gridproof::properties
