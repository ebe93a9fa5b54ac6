#pragma once

#include "gridproof/core/arrange/generate.hpp"

namespace gridproof::core {

/// Gives `instance`, which has its floor and robots, the loads, orders and times of a stream.
void add_stream(Instance& instance, const GenerateOptions& options, Random& random);

}  // namespace gridproof::core
