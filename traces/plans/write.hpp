// Writes plans as logs. tools/convert changes a plan's form.
#pragma once

#include <string>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof {

/// The CSV text of an action log, a position log or a run, with one line for each row and each conveyor
/// event.
std::string to_csv(const Plan& log);

}  // namespace gridproof
