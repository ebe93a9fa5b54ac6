// `plan --loads`: which load goes where, and when.
#pragma once

#include <string>

#include "gridproof/traces/trace.hpp"

namespace gridproof::cli {

/// A CSV row for each load of a valid trace. As a manifest it is the stock that the plan leaves behind.
std::string load_table(const Trace& trace);

}  // namespace gridproof::cli
