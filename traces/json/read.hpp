// Reads instances and traces from JSON, as docs/formats.md defines them.
//
// What comes back is well formed: sizes within the limits, robots on distinct cells of the floor, orders
// and arrangement that agree on the loads, a stream's steps in order, one string of known letters for each
// robot, the phases that fit the instance. Anything else throws InputError. Whether a plan keeps the rules is
// for the validator to say.
#pragma once

#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof {

namespace json {
class Value;
}

Instance read_instance(TextFile file);
Instance read_instance(const json::Value& object);

/// A trace that has no instance of its own takes a copy of `fallback`. One that has its own keeps it, and is
/// not compared with `fallback`.
Trace read_trace(TextFile file, const Instance* fallback = nullptr);
Trace read_trace(const json::Value& object, const Instance* fallback = nullptr);

}  // namespace gridproof
