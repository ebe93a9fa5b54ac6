// The sentences for violations that only a path-finding plan can have.
#pragma once

#include <string>

#include "gridproof/validator/rules/findings.hpp"

namespace gridproof::validator {

std::string path_sentence(const Submission& submission, const Violation& violation, const PathDetail& detail);

}  // namespace gridproof::validator
