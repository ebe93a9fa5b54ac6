// Room for large data. Taken a page at a time, it costs as much as reading the data does.
#pragma once

#include <cstddef>

namespace gridproof {

/// Tells the system that these bytes are about to be written. It is only advice.
void expect_to_fill(void* bytes, std::size_t count);

template <class Container>
void reserve_to_fill(Container& container, std::size_t count) {
  container.reserve(count);
  expect_to_fill(container.data(), count * sizeof(*container.data()));
}

}  // namespace gridproof
