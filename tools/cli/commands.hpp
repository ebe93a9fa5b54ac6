// The groups of commands. Each is defined in the arguments.cpp of the folder of its name.
#pragma once

#include "gridproof/cli/shell/arguments.hpp"

namespace gridproof::cli {

void add_arranging(CLI::App& app, CommandJob& job);     ///< generate, arrange
void add_planning(CLI::App& app, CommandJob& job);      ///< plan
void add_validation(CLI::App& app, CommandJob& job);    ///< validate, rules
void add_converting(CLI::App& app, CommandJob& job);    ///< convert
void add_simulating(CLI::App& app, CommandJob& job);    ///< simulate
void add_proving(CLI::App& app, CommandJob& job);       ///< prove
void add_checking(CLI::App& app, CommandJob& job);      ///< check
void add_viewing(CLI::App& app, CommandJob& job);       ///< view
void add_certifying(CLI::App& app, CommandJob& job);    ///< certify, audit
void add_benchmarking(CLI::App& app, CommandJob& job);  ///< bench

/// Makes `command` itself the validate command.
void define_validate(CLI::App& command, CommandJob& job);

}  // namespace gridproof::cli
