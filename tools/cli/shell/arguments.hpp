// What every group of commands shares in its use of CLI11. Include it from arguments.cpp files only.
//
// `run_program` guards every option of every command: no value is empty, a path is taken literally, and no
// output is an input or another output. An option of type FILE or DIR is guarded as an output unless
// `add_input` made it.
#pragma once

#include <CLI/CLI.hpp>

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "gridproof/cli/shell/exit_code.hpp"
#include "gridproof/traces/types.hpp"

namespace gridproof::cli {

/// The command that the arguments chose, ready to run.
using CommandJob = std::function<ExitCode()>;

/// Makes `run(*options)` the job when `command` is chosen.
template <class Options, class Run>
void on_chosen(CLI::App& command, CommandJob& job, const std::shared_ptr<Options>& options, Run run) {
  command.callback([&job, options, run] { job = [options, run] { return run(*options); }; });
}

/// A subcommand whose help ends with `example`: one or more command lines.
CLI::App& add_command(CLI::App& parent, const std::string& name, const std::string& summary,
                      const std::string& example);

/// A file that the command reads; "-" is standard input. `path` is a string, an optional one, or a list for
/// several.
template <class Path>
CLI::Option* add_input(CLI::App& command, const std::string& name, Path& path, const std::string& help);

/// A file that the command writes. Standard output is taken unless `--output` names a file.
template <class Path>
CLI::Option* add_output(CLI::App& command, const std::string& name, Path& path, const std::string& help) {
  return command.add_option(name, path, help)->type_name("FILE");
}

/// A folder that the command writes into. `write_document` sees that no file there is an input or another
/// output.
template <class Path>
CLI::Option* add_output_folder(CLI::App& command, const std::string& name, Path& path,
                               const std::string& help) {
  return command.add_option(name, path, help)->type_name("DIR");
}

/// An option that takes one value each time that it is given, and passes it to `take`.
CLI::Option* add_repeated(CLI::App& command, const std::string& name,
                          const std::function<void(const std::string&)>& take, const std::string& help);

/// An option that takes one of `words`, and passes `chosen` the place of that word.
CLI::Option* add_word(CLI::App& command, const std::string& name, const std::vector<std::string>& words,
                      const std::function<void(std::size_t)>& chosen, const std::string& help);

/// An option that sets `target` to the value of the word given.
template <class Value, class Target>
CLI::Option* add_choice(CLI::App& command, const std::string& name, Target& target,
                        const std::vector<std::pair<std::string, Value>>& choices, const std::string& help) {
  std::vector<std::string> words;
  words.reserve(choices.size());
  for (const auto& choice : choices) words.push_back(choice.first);
  return add_word(
      command, name, words, [&target, choices](std::size_t i) { target = choices[i].second; }, help);
}

/// An option that takes a whole decimal number from `least` to `most`.
CLI::Option* add_number(CLI::App& command, const std::string& name, std::uint64_t least, std::uint64_t most,
                        const std::function<void(std::uint64_t)>& chosen, const std::string& help);

/// As add_number, for a `target` that is an int or an optional int.
template <class Target>
CLI::Option* add_int(CLI::App& command, const std::string& name, Target& target, int least, int most,
                     const std::string& help) {
  return add_number(
      command, name, least, most, [&target](std::uint64_t n) { target = static_cast<int>(n); }, help);
}

CLI::Option* add_seconds(CLI::App& command, const std::string& name, std::optional<double>& seconds,
                         const std::string& help);
CLI::Option* add_seed(CLI::App& command, std::uint64_t& seed);
CLI::Option* add_time_limit(CLI::App& command, std::optional<double>& seconds);
CLI::Option* add_phases(CLI::App& command, std::optional<Phases>& phases, const std::string& help);

/// Parses the arguments, runs the job that they chose, and turns every failure into a message and a code.
int run_program(CLI::App& app, const CommandJob& job, int argc, const char* const* argv);

}  // namespace gridproof::cli
