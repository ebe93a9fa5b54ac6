// An outside program that is given files and writes one.
#pragma once

#include <filesystem>
#include <optional>

#include "gridproof/properties/outside/shell.hpp"
#include "gridproof/properties/property.hpp"
#include "gridproof/traces/budget.hpp"

namespace gridproof::properties {

inline constexpr std::uintmax_t kMaxPlannerOutputBytes = std::uintmax_t{64} << 20;

struct Program {
  std::string line;     ///< for /bin/sh, with placeholders in braces, quoted or not
  double seconds = 10;  ///< for one invocation
};

/// What the placeholders stand for.
struct Invocation {
  std::vector<std::pair<std::string, Exhibit>> inputs;
  Filling output;  ///< with the name of the file to write
  std::vector<Filling> words = {};
};

struct Execution {
  std::optional<Failure>
      failure;          ///< "crash", with "exit N" or "signal N" as its detail; "time-out"; "flood"
  std::string printed;  ///< the last few kilobytes
  std::string output;   ///< empty if the file was not written
};

/// Runs the program on files in a temporary folder, which is removed afterwards.
Execution execute(const Program& program, const Invocation& invocation, const Budget& budget);

/// The command that does the invocation on files in `folder`.
std::string command_for(const Program& program, const Invocation& invocation,
                        const std::filesystem::path& folder);

bool uses(const Program& program, std::string_view placeholder);
/// Throws InputError, which shows `example`, if the line lacks one of them.
void require_placeholders(const Program& program, std::initializer_list<std::string_view> placeholders,
                          std::string_view example);
/// Runs the program once. Throws InputError if the shell cannot parse, find or execute it: then there is no
/// planner to blame.
void require_start(const Program& program, const Invocation& invocation, const Budget& budget);

/// " Its last line: ...", or nothing.
std::string last_words(std::string_view printed);

}  // namespace gridproof::properties
