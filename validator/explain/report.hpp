// A verdict as text, JSON or a JUnit case. The same judgement gives the same bytes.
#pragma once

#include <string>
#include <string_view>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/report/junit.hpp"
#include "gridproof/validator/explain/judge.hpp"

namespace gridproof::validator {

inline constexpr std::string_view kVerdictFormat = "gridproof-verdict/1";

/// One line with no line feed: "storage step 7: robot-collision: Robots 0 and 1 are both on (3, 1)."
std::string to_text(const Violation& violation);
/// The same with its source lines, and with the phase named as `plan` has it.
std::string to_text(const Violation& violation, const Plan& plan);
/// The verdict, each violation with its picture, the figures of each phase, and what was not checked.
std::string to_text(const Judgement& judgement);

/// One JSON object, as docs/validating.md defines it, with no line feed at its end.
std::string to_json(const Judgement& judgement);
/// The same for a file that could not be judged. `result` is "unusable" or "undecided".
std::string to_json(const std::string& name, std::string_view result, const InputError& error);

junit::TestCase to_junit(const Judgement& judgement);

/// "valid", "invalid" or "undecided".
std::string_view result_of(const Verdict& verdict);
/// As `name_of`, but the one phase of a plan on an imported map is "motion".
std::string_view name_of(Phase phase, const Plan& plan);

}  // namespace gridproof::validator
