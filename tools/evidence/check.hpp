// One question that was put, and its answer. Every document of a folder is drawn from a list of these.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "gridproof/evidence/json.hpp"

namespace gridproof::evidence {

/// The "outcome" of a check, in the order in which a summary of several prefers them.
enum class Grade : std::uint8_t {
  Failed,
  TimedOut,
  Undecided,  ///< begun, and ended without an answer
  Skipped,
  Warning,  ///< no rule is broken, but the finding must be read
  Passed,
  Measured,      ///< a figure, which neither passes nor fails
  NotExercised,  ///< it applied, and no occasion for it arose
  NotApplicable,
};

/// The first three are about the plan; the others are about gridproof.
enum class Group : std::uint8_t { Plan, Rule, Measure, Lemma, SelfTest, Property };

std::string_view name_of(Grade grade);
std::string_view name_of(Group group);
using gridproof::name_of;

struct Check {
  Group group = Group::Plan;
  std::string name;
  std::string claim;  ///< what passing would mean, or what is measured
  Grade grade = Grade::Undecided;
  std::string finding;   ///< sentences
  bool required = true;  ///< unless it passes, the evidence is incomplete
  Json facts = Json::object();
  std::vector<std::string> files;  ///< in the folder

  /// Such as "rule/bounds".
  std::string id() const;
  bool passed() const { return grade == Grade::Passed || grade == Grade::Warning; }
  /// Its name up to any slash, which a property shares among planners, and a measure among phases.
  std::string stem() const { return name.substr(0, name.find('/')); }
  /// This check, with an answer.
  Check with(Grade answer, std::string why) const;
  /// This check, with an answer that leaves the evidence complete although it is no pass.
  Check excused(Grade answer, std::string why) const;
};

/// As in evidence.json.
Json json_of(const Check& check);
/// The inverse. Throws Json::exception or std::out_of_range.
Check check_from(const Json& json);

/// The one grade that stands for several: it is Passed only if none failed or lacks an answer.
Grade summary_of(const std::vector<Check>& checks);

/// Some checks, and the files that they name.
struct Dossier {
  std::vector<Check> checks;
  Folder files;

  /// Adds a file, and names it in `check`.
  void attach(Check& check, const std::string& path, std::string bytes);
  void add(Dossier more);
  /// A SHA-256 over all of it.
  std::string fingerprint() const;
};

}  // namespace gridproof::evidence
