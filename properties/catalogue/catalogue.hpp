// The named properties. docs/checking.md lists them.
#pragma once

#include "gridproof/properties/subject.hpp"

namespace gridproof::properties {

/// Groups "complete", "planner" and "stream": what is claimed of one planner.
std::vector<Property> planner_properties(const Subject& subject);
/// Group "arrangement": the tests of satisfaction and robustness, and the arrangers.
std::vector<Property> arrangement_properties();
/// Group "search": the two searches and the reservation table.
std::vector<Property> search_properties();
/// Group "validator": verdicts on damaged, mirrored and converted traces.
std::vector<Property> validator_properties();
/// Group "run": the precedence graph, the executor and the simulator.
std::vector<Property> run_properties();

/// All of the above, for each of `planners`.
std::vector<Property> all_properties(const std::vector<Subject>& planners = {
                                         built_in(core::Planner::Lookahead),
                                         built_in(core::Planner::Prioritized)});

/// Group "z3". Z3 is bounded by its resource count, not the clock, so a seed gives the same findings each
/// time. A case on which a solver gives up does not count as passed.
std::vector<Property> z3_properties();

/// Holds `program`, which is gridproof-verified, against the validator. Without it no case applies.
Property proved_checker_property(const std::optional<std::string>& program);

/// Whether the paper's own methods take it: its grid, no trucks, no stream, and no more robots than columns.
bool is_the_papers(const Instance& instance);

/// Makes a property's test from one that needs a valid trace. The trace is the prioritized planner's where
/// that takes the case, else the default planner's.
std::function<Finding(Trial&)> on_valid_trace(std::function<Finding(Trial&, const Trace&)> test);

struct Selection {
  std::vector<std::string> only;  ///< names of properties or groups; empty: all
  std::vector<std::string> skip;
};

/// Throws InputError for a name that none of `properties` has, or if none is left.
std::vector<Property> select(std::vector<Property> properties, const Selection& selection);

}  // namespace gridproof::properties
