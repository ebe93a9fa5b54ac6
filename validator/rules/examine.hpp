// Runs the phases of a plan through the rules, in order, and decides when to stop.
#pragma once

#include "gridproof/validator/rules/findings.hpp"
#include "gridproof/validator/rules/submission.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::validator {

/// The verdict that `validate` promises. Throws InputError if the options do not fit the plan.
Verdict examine(const Submission& submission, const Options& options, const Narrator& narrator);

/// The plan's own arrangement, else that of `given`, if that is for the same loads and floor.
std::optional<Arrangement> arrangement_for(const Instance& own, const Instance* given);

}  // namespace gridproof::validator
