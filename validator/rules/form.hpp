// Form comes before the rules. The rules index by whatever passes here, so data built in memory is checked
// as closely as a file. Each function throws InputError for what is malformed.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "gridproof/validator/rules/submission.hpp"

namespace gridproof::validator::form {

/// The floor of a well-formed instance.
Floor checked_floor(const Instance& instance);
void check_instance(const Instance& instance, const Floor& floor);
void check_imported(const Plan& plan);

/// What well-formed action strings, one for each robot, hold.
LetterCounts checked_tally(const Submission& submission, std::span<const std::string> strings,
                           std::string_view place);
void check_events(const Instance& instance, const PhasePlan& plan);
void check_log(const Instance& instance, const Part& part);
void check_run(const Instance& instance, const TimedRun& run);
/// That the phases are in order, and are ones that the instance has.
void check_phases(const Submission& submission);

[[noreturn]] void refuse(std::string_view place, std::string cause, std::string remedy = {});

inline bool within(std::int64_t value, std::int64_t least, std::int64_t most) {
  return value >= least && value <= most;
}
inline bool is_load(const Instance& instance, LoadId load) {
  return within(index_of(load), 0, instance.loads.count() - 1);
}
inline bool is_heading(Heading heading) { return heading <= Heading::West; }

}  // namespace gridproof::validator::form
