// Examines a plan and the tool itself, and holds all that was found.
#pragma once

#include <optional>

#include "gridproof/evidence/check.hpp"
#include "gridproof/evidence/edition.hpp"

namespace gridproof::evidence {

enum class Conclusion : std::uint8_t {
  Passed,      ///< the plan is valid, and every required check passed
  Invalid,     ///< the plan breaks a rule
  Incomplete,  ///< the validator accepts the plan, but a required check has no answer
  ToolFault,   ///< gridproof failed a check of its own or contradicts itself, so its verdict is worth nothing
};
std::string_view name_of(Conclusion conclusion);

/// The checks are in the order of their groups.
struct Evidence : Dossier {
  Request request;
  validator::Judgement judgement;
  Json verdict;  ///< the judgement as verdict.json has it
  /// The problem that was set, with the plan's arrangement. Absent on an imported map.
  std::optional<Instance> problem;

  const Edition& edition() const { return Edition::numbered(request.edition); }
  Conclusion conclusion() const;
  /// Whether Z3 or the proved checker accepts the plan too.
  bool has_second_verdict() const;
  /// What the verdict on this plan does not cover, as noun phrases.
  std::vector<std::string> not_covered() const;
  /// Null if there is none with that id.
  const Check* find(std::string_view id) const;
  std::vector<Check> in(Group group) const;
};

/// Gives the findings in which two builds may differ. This one does the work; an audit of another build's
/// folder takes them from that folder, once it has borne them out.
class Examiner {
 public:
  virtual ~Examiner() = default;
  /// May reword `judgement`. Gives verdict.json.
  virtual Json verdict(validator::Judgement& judgement);
  /// `own` is this build's bound for that phase.
  virtual std::int64_t lower_bound(Phase /*phase*/, std::int64_t own) { return own; }
  virtual Dossier rule_cases();
  /// The checks that stand for a part that is left out.
  virtual std::vector<Check> outline(OptionalPart part);
  virtual Dossier work(OptionalPart part, const Evidence& evidence, const Budget& budget);
};

/// The result is a function of the request that it holds: the given one, with `timed_out` added to if the
/// budget's deadline passed. Nothing, if the work was interrupted or the plan itself was not judged in time.
///
/// Throws InputError if an input is unusable.
std::optional<Evidence> examine(Request request, const Budget& budget = {}, Examiner&& examiner = {});

/// Every file of the folder, with the hash list.
Folder make_folder(const Evidence& evidence);

}  // namespace gridproof::evidence
