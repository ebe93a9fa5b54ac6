#include "gridproof/cli/shell/arguments.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <csignal>
#include <set>
#include <sstream>

#include "gridproof/cli/shell/command_line.hpp"
#include "gridproof/cli/shell/console.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/plans/no_timing.hpp"
#include "gridproof/traces/text/claims.hpp"

namespace gridproof::cli {
namespace {

// CLI11 would read "010" as octal and "-1" as the largest unsigned number.
template <class Number>
std::optional<Number> decimal(const std::string& text) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return number;
}

std::set<const CLI::Option*> input_options;

std::vector<PathClaim> claims_of(const CLI::App& command) {
  std::vector<PathClaim> claims;
  bool prints = true;
  for (const CLI::Option* option : command.get_options()) {
    const bool is_input = input_options.contains(option);
    const bool is_file = option->get_type_name().starts_with("FILE");
    if (!is_input && !is_file && !option->get_type_name().starts_with("DIR")) continue;
    for (const std::string& path : option->results()) {
      claims.push_back({is_input ? PathClaim::Use::Input : PathClaim::Use::Output, path, option->get_name()});
      if (is_file && option->check_lname("output")) prints = false;
    }
  }
  if (prints) claims.push_back({PathClaim::Use::Output, "-", "what the command prints"});
  return claims;
}

ExitCode parse_and_run(CLI::App& app, const CommandJob& job, int argc, const char* const* argv) {
  try {
    parse_literally(app, std::span(argv, argc).subspan(std::min(argc, 1)));
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    print(text.str());
    return ExitCode::Yes;
  }
  stake_claims(claims_of(chosen_command(app)));
  if (job) return job();
  tell(app.help());
  return ExitCode::Unusable;
}

}  // namespace

CLI::App& add_command(CLI::App& parent, const std::string& name, const std::string& summary,
                      const std::string& example) {
  std::string footer = "Example:";
  std::istringstream lines(example);
  for (std::string line; std::getline(lines, line);) footer += "\n  " + line;
  return *parent.add_subcommand(name, summary)->footer(footer);
}

template <class Path>
CLI::Option* add_input(CLI::App& command, const std::string& name, Path& path, const std::string& help) {
  CLI::Option* option = command.add_option(name, path, help)->type_name("FILE");
  input_options.insert(option);
  return option;
}
template CLI::Option* add_input(CLI::App&, const std::string&, std::string&, const std::string&);
template CLI::Option* add_input(CLI::App&, const std::string&, std::optional<std::string>&,
                                const std::string&);
template CLI::Option* add_input(CLI::App&, const std::string&, std::vector<std::string>&, const std::string&);

CLI::Option* add_repeated(CLI::App& command, const std::string& name,
                          const std::function<void(const std::string&)>& take, const std::string& help) {
  const auto take_all = [take](const std::vector<std::string>& values) {
    std::ranges::for_each(values, take);
  };
  return command.add_option_function<std::vector<std::string>>(name, take_all, help)->allow_extra_args(false);
}

CLI::Option* add_word(CLI::App& command, const std::string& name, const std::vector<std::string>& words,
                      const std::function<void(std::size_t)>& chosen, const std::string& help) {
  const auto take = [=](const std::string& word) {
    const auto found = std::find(words.begin(), words.end(), word);
    if (found == words.end()) {
      throw CLI::ValidationError(name, fmt::format("\"{}\" is not one of {}", word, fmt::join(words, ", ")));
    }
    chosen(found - words.begin());
  };
  return command.add_option_function<std::string>(name, take, help)
      ->type_name(fmt::format("{}", fmt::join(words, "|")));
}

CLI::Option* add_number(CLI::App& command, const std::string& name, std::uint64_t least, std::uint64_t most,
                        const std::function<void(std::uint64_t)>& chosen, const std::string& help) {
  const auto take = [=](const std::string& text) {
    const auto number = decimal<std::uint64_t>(text);
    if (!number || *number < least || *number > most) {
      throw CLI::ValidationError(
          name, fmt::format("\"{}\" is not a whole number from {} to the limit of {}", text, least, most));
    }
    chosen(*number);
  };
  return command.add_option_function<std::string>(name, take, help)->type_name("N");
}

CLI::Option* add_seconds(CLI::App& command, const std::string& name, std::optional<double>& seconds,
                         const std::string& help) {
  const auto take = [name, &seconds](const std::string& text) {
    seconds = decimal<double>(text);
    if (!seconds || !std::isfinite(*seconds) || *seconds < 0) {
      throw CLI::ValidationError(name, fmt::format("\"{}\" is not a number of seconds", text));
    }
  };
  return command.add_option_function<std::string>(name, take, help)->type_name("SECONDS");
}

CLI::Option* add_seed(CLI::App& command, std::uint64_t& seed) {
  return add_number(
      command, "--seed", 0, UINT64_MAX, [&seed](std::uint64_t number) { seed = number; },
      fmt::format("The same seed gives the same result (default {})", seed));
}

CLI::Option* add_time_limit(CLI::App& command, std::optional<double>& seconds) {
  return add_seconds(command, "--time-limit", seconds, "Stop after this long, with exit code 3");
}

CLI::Option* add_phases(CLI::App& command, std::optional<Phases>& phases, const std::string& help) {
  return add_choice<Phases>(command, "--phase", phases,
                            {{"storage", Phases::Storage},
                             {"retrieval", Phases::Retrieval},
                             {"both", Phases::Both},
                             {"stream", Phases::Stream}},
                            help);
}

int run_program(CLI::App& app, const CommandJob& job, int argc, const char* const* argv) {
  // A closed pipe or a full quota must come back as a failed write, which has an exit code.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  ExitCode code = ExitCode::Fault;
  try {
    code = parse_and_run(app, job, argc, argv);
  } catch (const NoTimingFound& error) {
    tell(fmt::format("undecided: {}", error.what()));
    code = ExitCode::Undecided;
  } catch (const InputError& error) {
    tell(fmt::format("error: {}", error.what()));
    code = ExitCode::Unusable;
  } catch (const OutputError& error) {
    tell(fmt::format("error: {}", error.what()));
  } catch (const std::bad_alloc&) {
    tell("undecided: out of memory.");
    code = ExitCode::Undecided;
  } catch (const std::exception& error) {
    tell(fmt::format("internal fault: {}\nPlease report it, with the command and its input.", error.what()));
  }
  clear_progress();
  return static_cast<int>(code);
}

}  // namespace gridproof::cli
