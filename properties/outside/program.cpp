#include "gridproof/properties/outside/program.hpp"

#include <fmt/core.h>

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "gridproof/properties/outside/process.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::properties {
namespace {

namespace fs = std::filesystem;

/// A command that cannot start says so at once; one that hangs is left to the run proper.
constexpr double kSecondsToStart = 2;
/// A shell reports a child that a signal ended by this and the signal's number.
constexpr int kShellSignalBase = 128;

class Workspace {
 public:
  Workspace() {
    const char* const chosen = std::getenv("TMPDIR");
    const fs::path parent = fs::absolute(chosen != nullptr && *chosen != '\0' ? chosen : "/tmp");
    // Many programs pass their paths on unquoted, and a space that gridproof put there is no fault of theirs.
    const bool awkward = shell_word(parent.string()) != parent.string();
    if ((awkward && make_in("/tmp")) || make_in(parent)) return;
    throw OutputError(
        fmt::format("cannot make a folder in {}: {}. Set TMPDIR to a folder that can be written.",
                    display_name(parent), std::strerror(errno)));
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  const fs::path& folder() const { return folder_; }

  /// Not `write_document`, whose wait for the disk would take longer than many a planner.
  void write(const Exhibit& file) const {
    std::ofstream stream(folder_ / file.name, std::ios::binary);
    if (!(stream << file.text).flush())
      throw OutputError(fmt::format("cannot write in {}. Check the free space.", display_name(folder_)));
  }

  /// The folder's name is random, and a report must not be.
  std::string without_folder(std::string text) const {
    const std::string name = folder_ / "";
    for (std::size_t at = 0; (at = text.find(name, at)) != std::string::npos;) text.erase(at, name.size());
    return text;
  }

 private:
  bool make_in(const fs::path& parent) {
    std::string pattern = parent / "gridproof-check-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) return false;
    folder_ = pattern;
    return true;
  }

  fs::path folder_;
};

/// A shell costs as much as all else that gridproof does for a case, so a plain command goes without. If that
/// does not start, the shell may know it, or else says what is wrong.
ProcessResult run_line(const std::string& line, const ProcessLimits& limits) {
  const std::vector<std::string> in_shell{"/bin/sh", "-c", line, "sh"};
  const std::vector<std::string> words = plain_words(line);
  try {
    return run_process(words.empty() ? in_shell : words, limits);
  } catch (const NotStarted&) {
    return run_process(in_shell, limits);
  }
}

std::optional<Failure> failure_of(const ProcessResult& result, double seconds) {
  if (result.ending == ProcessEnding::OutOfTime)
    return Failure{"time-out", fmt::format("The planner was stopped after {} s.", seconds)};
  if (result.ending == ProcessEnding::Flooded)
    return Failure{"flood", fmt::format("The planner was stopped after writing over {} MiB.",
                                        kMaxPlannerOutputBytes >> 20)};
  if (result.code == 0) return std::nullopt;
  const int signal = result.ending == ProcessEnding::Signalled ? result.code : result.code - kShellSignalBase;
  const char* const meaning = signal > 0 ? sigdescr_np(signal) : nullptr;
  if (result.ending == ProcessEnding::Exited && meaning == nullptr) {
    return Failure{"crash",
                   fmt::format("The planner exited with code {}.{}", result.code, last_words(result.tail)),
                   {},
                   fmt::format("exit {}", result.code)};
  }
  return Failure{"crash",
                 fmt::format("The planner was ended by signal {} ({}).{}", signal,
                             meaning != nullptr ? meaning : "unnamed", last_words(result.tail)),
                 {},
                 fmt::format("signal {}", signal)};
}

[[noreturn]] void refuse_command(std::string cause, std::string remedy) {
  throw InputError({.place = "--planner-cmd", .cause = std::move(cause), .remedy = std::move(remedy)});
}

}  // namespace

std::string last_words(std::string_view printed) {
  printed = trimmed(printed);
  const std::string_view line = printed.substr(printed.rfind('\n') + 1);
  constexpr std::size_t kLongest = 300;
  return line.empty() ? "" : fmt::format(" Its last line: {}", printable(line.substr(0, kLongest)));
}

std::string command_for(const Program& program, const Invocation& invocation, const fs::path& folder) {
  std::vector<Filling> fillings = invocation.words;
  for (const auto& [placeholder, file] : invocation.inputs)
    fillings.emplace_back(placeholder, folder / file.name);
  fillings.emplace_back(invocation.output.first, folder / invocation.output.second);
  return filled_in(program.line, fillings);
}

Execution execute(const Program& program, const Invocation& invocation, const Budget& budget) {
  const Workspace workspace;
  for (const auto& [placeholder, file] : invocation.inputs) workspace.write(file);
  const fs::path output = workspace.folder() / invocation.output.second;
  ProcessResult result = run_line(command_for(program, invocation, workspace.folder()),
                                  {budget.within(program.seconds), kMaxPlannerOutputBytes, output});
  result.tail = workspace.without_folder(std::move(result.tail));
  Execution done{failure_of(result, program.seconds), std::move(result.tail)};
  std::error_code absent;
  if (result.ending == ProcessEnding::Flooded || !fs::is_regular_file(output, absent)) return done;
  try {
    done.output = workspace.without_folder(read_bytes(output));
  } catch (const InputError& error) {
    if (!done.failure) done.failure = Failure{"unreadable-plan", workspace.without_folder(error.what())};
  }
  return done;
}

bool uses(const Program& program, std::string_view placeholder) {
  return program.line.find(fmt::format("{{{}}}", placeholder)) != std::string::npos;
}

void require_placeholders(const Program& program, std::initializer_list<std::string_view> placeholders,
                          std::string_view example) {
  for (const std::string_view placeholder : placeholders) {
    if (!uses(program, placeholder))
      refuse_command(fmt::format("the command has no {{{}}}", placeholder),
                     fmt::format("Write it as in {}", example));
  }
}

void require_start(const Program& program, const Invocation& invocation, const Budget& budget) {
  const ProcessLimits limits{budget.within(kSecondsToStart), kMaxPlannerOutputBytes};
  const ProcessResult parsed = run_process({"/bin/sh", "-n", "-c", program.line, "sh"}, limits);
  if (parsed.ending == ProcessEnding::Exited && parsed.code != 0)
    refuse_command("the shell cannot parse the command: " + printable(trimmed(parsed.tail)),
                   "Check its quotes and brackets");
  const Execution tried = execute(program, invocation, limits.budget);
  if (tried.failure && (tried.failure->detail == "exit 126" || tried.failure->detail == "exit 127")) {
    refuse_command("the command cannot start: " + printable(trimmed(tried.printed)),
                   "Check the program's path, and that it may be executed");
  }
}

}  // namespace gridproof::properties
