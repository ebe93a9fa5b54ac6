// How the words of a command line reach the options. Include it from the shell's own sources only.
#pragma once

#include <CLI/CLI.hpp>

#include <span>

namespace gridproof::cli {

/// As `app.parse`, but that every value is taken literally and none may be empty, `--` ends the options, and
/// `help COMMAND` asks for that command's help. Throws InputError, or CLI::Success for --help and --version.
void parse_literally(CLI::App& app, std::span<const char* const> words);

/// The innermost command that the words have chosen.
const CLI::App& chosen_command(const CLI::App& app);

}  // namespace gridproof::cli
