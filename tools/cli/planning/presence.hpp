// How many loads a stream has in the building over time.
#pragma once

#include <optional>
#include <string>

#include "gridproof/traces/trace.hpp"

namespace gridproof::cli {

struct Peak {
  int loads = 0;
  Step step;  ///< the first at which there are that many
};

/// The most loads that are on the floor at once in the plan of a stream, those on docks and on robots
/// included.
Peak peak_fill(const Trace& trace);

/// If the stock and the released loads, less those already due, ever outnumber the storage cells: when, and
/// by how many, as a sentence.
std::optional<std::string> overflow_notice(const Instance& instance);

/// The time at which the step begins, with its unit if it is no date.
std::string clock_at(const Stream& stream, Step step);

}  // namespace gridproof::cli
