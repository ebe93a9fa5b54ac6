// The arguments that steer ensure_arrangement. Include it from arguments.cpp files only.
#pragma once

#include "gridproof/cli/shell/arguments.hpp"
#include "gridproof/core/arrange/arrange.hpp"

namespace gridproof::cli {

/// --arranger, --maximize and --best-effort.
inline void add_arranger_options(CLI::App& command, core::ArrangeOptions& options) {
  using core::Arranger;
  add_choice<Arranger>(
      command, "--arranger", options.arranger,
      {{"auto", Arranger::Auto}, {"stormr", Arranger::Stormr}, {"rstormr", Arranger::Rstormr}},
      "How each load's cell is chosen (default auto)");
  command.add_flag("--maximize", options.maximize, "Go on to the largest robustness that can be found");
  command.add_flag("--best-effort", options.best_effort,
                   "Settle for less robustness than was asked for, or else for relocations");
}

}  // namespace gridproof::cli
