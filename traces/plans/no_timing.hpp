#pragma once

#include "gridproof/traces/errors.hpp"

namespace gridproof {

/// No conveyor timing was found for a plan that gives none, and yet one may exist. Commands answer
/// "undecided".
class NoTimingFound : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace gridproof
