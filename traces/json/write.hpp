// Writes instances and traces as JSON that is made to be read and compared: one line for each robot, each
// row of the arrangement and each batch of an order. Equal values give equal bytes.
#pragma once

#include <string>

#include "gridproof/traces/trace.hpp"

namespace gridproof {

/// The text ends with a line feed. The robots are spelt out. It is version 1 if that can hold the content.
std::string to_json(const Instance& instance);
std::string to_json(const Trace& trace);

}  // namespace gridproof
