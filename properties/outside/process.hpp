// Runs a program that may crash, hang or write without end.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

#include "gridproof/traces/budget.hpp"

namespace gridproof::properties {

struct ProcessLimits {
  Budget budget;
  std::uintmax_t output_bytes = 0;  ///< on standard output and standard error together, and in `watched`
  std::filesystem::path watched;    ///< a file that the program writes
};

enum class ProcessEnding : std::uint8_t { Exited, Signalled, OutOfTime, Flooded };

struct ProcessResult {
  ProcessEnding ending = ProcessEnding::Exited;
  int code = 0;      ///< the exit code, or the signal
  std::string tail;  ///< the last few kilobytes of its standard output and standard error
};

struct NotStarted : std::system_error {
  using std::system_error::system_error;
};

/// Runs `arguments`, of which the first is the program, in a session of its own with no input.
///
/// When it ends, its process group is killed. When it is stopped, so are its other descendants and the rest
/// of its session, on systems that have /proc. Throws NotStarted if the program cannot be started.
ProcessResult run_process(const std::vector<std::string>& arguments, const ProcessLimits& limits);

}  // namespace gridproof::properties
