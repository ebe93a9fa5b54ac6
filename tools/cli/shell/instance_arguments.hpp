// The arguments that name an instance or a floor. Include it from arguments.cpp files only.
#pragma once

#include "gridproof/cli/shell/arguments.hpp"
#include "gridproof/cli/shell/instance_input.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof::cli {

/// The required INSTANCE, with --robustness and the options for manifests and tables.
void add_instance_argument(CLI::App& command, InstanceInput& input);

/// The optional --instance FILE, with the options for manifests and tables.
CLI::Option* add_instance_option(CLI::App& command, InstanceInput& input, const std::string& help);

/// --floor FILE and its --sheet, for a command that reads no instance.
CLI::Option* add_floor_option(CLI::App& command, FloorInput& input);

}  // namespace gridproof::cli
