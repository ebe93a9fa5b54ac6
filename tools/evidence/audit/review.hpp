// Examines the inputs of a folder that another build made.
//
// Where two builds may rightly differ it takes the folder's word, after it has borne that out. All else is
// worked out as `certify` does, so whatever is not taken here must be in the folder to the byte.
#pragma once

#include <functional>

#include "gridproof/evidence/audit/audit.hpp"
#include "gridproof/proofs/query.hpp"

namespace gridproof::evidence {

/// Thrown where the folder claims what is false, or else what this build can neither bear out nor refute.
struct Objection {
  Audit::Result result = Audit::Result::Failed;
  Discrepancy discrepancy;
};

/// Any member may also throw Json::exception or std::out_of_range, if the folder is malformed.
class Review : public Examiner {
 public:
  /// Notes in `audit` what it takes on the folder's word, and what this build would say instead.
  Review(const Folder& folder, const Request& request, Budget budget, Audit& audit);

  Json verdict(validator::Judgement& judgement) override;
  std::int64_t lower_bound(Phase phase, std::int64_t own) override;
  Dossier rule_cases() override;
  std::vector<Check> outline(OptionalPart part) override;
  Dossier work(OptionalPart part, const Evidence& evidence, const Budget& budget) override;

 private:
  Json json_in(const char* path) const;
  /// The folder's checks for which `wanted` holds, with their files.
  Dossier claimed(const std::function<bool(const Check&)>& wanted) const;
  Dossier claimed(std::string_view id_start) const;
  /// For what does not depend on the plan. It must be as a release of this edition made it, or as `own` does.
  Dossier vouched(std::string_view what, Dossier claim, const std::function<Dossier()>& own) const;
  /// Puts the folder's sentences in place of this build's, if they differ only by having been reworded since.
  /// Those of the latest edition are this build's.
  void reword(std::vector<std::string>& own, const std::vector<std::string>& said, std::string_view what);
  void reword(std::string& own, const std::string& said, std::string_view what);
  /// Has Z3 answer an enclosed query, which must then give its `:status`, and `expected` if there is one.
  void answer(const std::string& path, std::optional<proofs::Answer> expected = {}) const;

  Dossier proved_verdict(const Evidence& evidence);
  Dossier properties();
  Dossier second_verdict(const Evidence& evidence);
  Dossier optimum(const Evidence& evidence, std::size_t phase);

  const Folder& folder_;
  const Request& request_;
  const Edition& edition_;
  Budget budget_;
  std::vector<std::string>& notes_;
  std::vector<std::string>& not_repeated_;
  std::vector<Check> claims_;
};

}  // namespace gridproof::evidence
