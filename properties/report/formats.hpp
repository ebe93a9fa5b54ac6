// A report for people, for scripts and for CI servers. None holds a timing, so equal runs give equal bytes.
#pragma once

#include <string>

#include "gridproof/properties/runner/report.hpp"
#include "gridproof/traces/report/junit.hpp"

namespace gridproof::properties {

/// "held", "failed", "untestable" or "not-run".
std::string_view name_of(Status status);
/// "held", "failed" or "undecided".
std::string_view name_of(RunConclusion conclusion);
using gridproof::name_of;

/// What went wrong, on which instance, and how to see it again: a few lines.
std::string describe(const Counterexample& counterexample);

std::string to_text(const Report& report);
/// Format "gridproof-check/1", as docs/checking.md defines it.
std::string to_json(const Report& report);
/// A case for each property, and one for the run as a whole, which passes only if the run decided something.
junit::Suite to_junit(const Report& report);

}  // namespace gridproof::properties
