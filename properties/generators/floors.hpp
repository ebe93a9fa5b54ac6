// Random floors, weighted towards those on which robots get in each other's way.
#pragma once

#include <string>
#include <vector>

#include "gridproof/core/random.hpp"
#include "gridproof/traces/floor.hpp"

namespace gridproof::properties {

/// A connected floor of that size with a dock of each kind, other than the paper's grid. Every such floor can
/// be drawn.
Floor draw_floor(int rows, int cols, core::Random& random);

std::vector<std::string> lines_of(const Floor& floor);

/// Whether it is connected, and has a dock of each kind.
bool is_usable(const Floor& floor);

}  // namespace gridproof::properties
