// The groups of commands. Each is defined in the arguments.cpp of the folder of its name.
#pragma once

#include "gridproof/cli/shell/arguments.hpp"

namespace gridproof::cli {

void add_arranging(CLI::App& app, Job& job);     ///< generate, arrange
void add_planning(CLI::App& app, Job& job);      ///< plan
void add_validation(CLI::App& app, Job& job);    ///< validate, rules
void add_converting(CLI::App& app, Job& job);    ///< convert
void add_simulating(CLI::App& app, Job& job);    ///< simulate
void add_proving(CLI::App& app, Job& job);       ///< prove
void add_checking(CLI::App& app, Job& job);      ///< check
void add_viewing(CLI::App& app, Job& job);       ///< view
void add_certifying(CLI::App& app, Job& job);    ///< certify, audit
void add_benchmarking(CLI::App& app, Job& job);  ///< bench

/// Makes `command` itself the validate command.
void define_validate(CLI::App& command, Job& job);

}  // namespace gridproof::cli
