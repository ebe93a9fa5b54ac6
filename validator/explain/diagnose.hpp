// Tries the usual mistakes on a plan that failed.
#pragma once

#include <string>
#include <vector>

#include "gridproof/validator/validate.hpp"

namespace gridproof::validator {

/// One sentence for each mistake whose mending, by itself, makes `plan` valid. `plan` may be malformed only
/// in where its robots start.
std::vector<std::string> diagnose(const Plan& plan, Options options);

}  // namespace gridproof::validator
