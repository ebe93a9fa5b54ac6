// From each requirement to the checks that bear on it. The links are the edition's; the outcomes are the
// run's.
#pragma once

#include "gridproof/evidence/evidence.hpp"

namespace gridproof::evidence {

struct TraceRow {
  std::string id;  ///< such as "R3"; an id keeps its meaning in every release
  std::string requirement;
  std::string rule;  ///< empty in a requirement on gridproof, as opposed to one on the plan
  /// The names of its lemmas, properties and tests. A property's stem stands for it with each planner.
  std::map<Group, std::vector<std::string>> links;
  /// The worst among the checks of gridproof; if those passed, that of the rule on this plan.
  /// A link that leads to no check is Undecided.
  Grade grade = Grade::Undecided;
};

/// Each group that a row links to, with its key in words.json and in evidence.json.
inline constexpr std::array<std::pair<Group, const char*>, 3> kLinks{
    {{Group::Lemma, "lemmas"}, {Group::Property, "properties"}, {Group::SelfTest, "tests"}}};

/// Whether the edition puts the check in a row that says nothing of the plan.
bool is_aside(const Check& check, const Edition& edition);

/// Every rule, lemma, property and self-test of the evidence is in some row.
std::vector<TraceRow> traceability(const Evidence& evidence);

}  // namespace gridproof::evidence
