// The step that `arrange`, `plan` and `prove` share: from an instance to one with an arrangement.
#pragma once

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/core/arrange/arrange.hpp"

namespace gridproof::cli {

/// Where `instance` needs an arrangement and has none, has it adopt the one that `proofs::choose_arrangement`
/// gives, and tells the user of any shortfall. Returns Yes, or else No or Undecided after telling why.
ExitCode ensure_arrangement(Instance& instance, const core::ArrangeOptions& options);

}  // namespace gridproof::cli
