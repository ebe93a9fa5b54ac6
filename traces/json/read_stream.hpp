// The keys of a JSON instance that make it a stream: its steps and its clock.
#pragma once

#include "gridproof/traces/json/fields.hpp"

namespace gridproof::json {

/// Whether the instance has `due`. Refuses a stream's other keys without it.
bool is_stream(const Value& object, Version version);

/// Fills in `instance.stream` but for its stock, once the orders are read.
void read_steps_and_clock(const Value& object, Instance& instance);

}  // namespace gridproof::json
