// CLI11 reads [a] as a list, lets `--junit=` take the next word, and leaves the command at `--`. So each
// value gets a mark in front, which gives it no such meaning, and every option takes the mark off again.
#include "gridproof/cli/shell/command_line.hpp"

#include <fmt/core.h>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

constexpr char kLiteralMark = '\x01';

std::string without_mark(std::string value) {
  if (value.starts_with(kLiteralMark)) value.erase(0, 1);
  if (value.empty()) throw CLI::ValidationError("the value is empty, as an unset shell variable leaves it");
  return value;
}

void take_marks_off(CLI::App& command) {
  for (CLI::Option* option : command.get_options()) {
    if (option->get_items_expected_max() > 0) option->transform(without_mark);
  }
}

std::string full_name(const CLI::App& command) {
  const CLI::App* parent = command.get_parent();
  return parent == nullptr ? command.get_name() : full_name(*parent) + " " + command.get_name();
}

[[noreturn]] void refuse_call(const CLI::App& command, std::string cause) {
  std::erase(cause, kLiteralMark);
  throw InputError({.cause = printable(cause), .remedy = fmt::format("See `{} --help`", full_name(command))});
}

class Marker {
 public:
  Marker(CLI::App& app, std::span<const char* const> words) : command_(&app), rest_(words) {
    take_marks_off(app);
  }

  std::vector<std::string> run() && {
    while (!rest_.empty()) {
      const std::string word = pop();
      if (options_ended_ || word.size() < 2 || word.front() != '-') {
        add_operand(word);
      } else if (word == "--") {
        options_ended_ = true;
      } else {
        add_option(word);
      }
    }
    if (wants_help_) marked_.emplace_back("--help");
    return std::move(marked_);
  }

 private:
  std::string pop() { return std::exchange(rest_, rest_.subspan(1)).front(); }

  void add_operand(const std::string& word) {
    const std::vector<CLI::App*> commands = command_->get_subcommands([](CLI::App*) { return true; });
    if (commands.empty()) return marked_.push_back(kLiteralMark + word);
    if (word == "help") {
      wants_help_ = true;
      return;
    }
    const auto named =
        std::ranges::find_if(commands, [&](CLI::App* command) { return command->check_name(word); });
    if (named == commands.end())
      refuse_call(*command_, fmt::format("there is no command {}", in_quotes(word)));
    command_ = *named;
    take_marks_off(*command_);
    marked_.push_back(word);
  }

  void add_option(const std::string& word) {
    const bool is_long = word.starts_with("--");
    const std::string name = word.substr(0, is_long ? word.find('=') : 2);
    const CLI::Option* option = command_->get_option_no_throw(name);
    if (option != nullptr && word == name + '=')
      refuse_call(*command_, name + ": the value is empty, as an unset shell variable leaves it");
    if (option == nullptr || option->get_items_expected_max() == 0) return marked_.push_back(word);
    if (word == name && (rest_.empty() || is_option(rest_.front())))
      refuse_call(*command_, name + ": the value is missing");
    marked_.push_back(name);
    marked_.push_back(kLiteralMark + (word == name ? pop() : word.substr(name.size() + (is_long ? 1 : 0))));
  }

  bool is_option(const std::string& word) const {
    return word == "--" || (word.starts_with('-') &&
                            command_->get_option_no_throw(word.substr(0, word.find('='))) != nullptr);
  }

  CLI::App* command_;
  std::span<const char* const> rest_;
  std::vector<std::string> marked_;
  bool options_ended_ = false;
  bool wants_help_ = false;
};

}  // namespace

const CLI::App& chosen_command(const CLI::App& app) {
  const auto chosen = app.get_subcommands();
  return chosen.empty() ? app : chosen_command(*chosen.front());
}

void parse_literally(CLI::App& app, std::span<const char* const> words) {
  std::vector<std::string> marked = Marker(app, words).run();
  std::ranges::reverse(marked);  // as CLI11 wants them
  try {
    app.parse(marked);
  } catch (const CLI::Success&) {
    throw;
  } catch (const CLI::ParseError& error) {
    refuse_call(chosen_command(app), error.what());
  }
}

}  // namespace gridproof::cli
