// Writes plans as logs, and as League of Robot Runners files. tools/convert changes a plan's form.
#pragma once

#include <string>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof {

/// The CSV text of an action log, a position log or a run, with one line for each row and each conveyor
/// event.
std::string to_csv(const Plan& log);

/// The motion of `trace` in the form of 2023: its phases end to end, with lifts and drops as waits. With no
/// `headings` its letters are compass letters. `valid` is written as `AllValid`.
/// Throws InputError if the text would be past the limit on a file's size.
std::string to_lorr(const Trace& trace, bool headings, bool valid);

/// The storage area and the I/O row as a map with no obstacle.
Map floor_as_map(const Instance& instance);

}  // namespace gridproof
