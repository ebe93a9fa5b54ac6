#include "gridproof/validator/rules/findings.hpp"

#include <utility>

namespace gridproof::validator {

void Findings::add(Rule rule, Parties parties, const Detail& detail) {
  if (full()) return;
  Violation violation{rule, phase, step, std::move(parties.robots), std::move(parties.loads), parties.cell};
  if (narrator != nullptr) {
    Narrator::Account account = narrator->tell(violation, detail, state);
    violation.message = std::move(account.message);
    violation.lines = std::move(account.lines);
  }
  violations.push_back(std::move(violation));
}

}  // namespace gridproof::validator
