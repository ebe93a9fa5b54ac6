// The sentence of each violation.
#pragma once

#include "gridproof/validator/rules/findings.hpp"

namespace gridproof::validator {

class Sentences final : public Narrator {
 public:
  explicit Sentences(const Submission& submission) : submission_(submission) {}

  Account tell(const Violation& violation, const Detail& detail, const State* state) const override;
  Scene scene(const State& state, Cell cell) const override;

 private:
  const Submission& submission_;
};

}  // namespace gridproof::validator
