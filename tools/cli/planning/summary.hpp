// What `plan` tells the user of a plan that the validator has accepted.
#pragma once

#include <string>

#include "gridproof/core/plan.hpp"
#include "gridproof/validator/verdict.hpp"

namespace gridproof::cli {

/// The problem, how it was planned, and each phase's figures.
struct Summary {
  std::string text;  ///< with no line feed at the end
  std::string json;
};

/// `method` is a phrase.
Summary summarize(const core::Planned& planned, const validator::Verdict& verdict, const std::string& method);

}  // namespace gridproof::cli
