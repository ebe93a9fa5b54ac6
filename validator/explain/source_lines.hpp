// Points violations at the lines of the log that they come from.
#pragma once

#include <span>

#include "gridproof/validator/rules/submission.hpp"
#include "gridproof/validator/verdict.hpp"

namespace gridproof::validator {

/// `violations` are in time order. Gives each the rows of its robots and loads at its step or, if there are
/// none, the last row before that step. In a run it also gets the clock times of its row.
void add_source_lines(const Submission& submission, std::span<Violation> violations);

}  // namespace gridproof::validator
