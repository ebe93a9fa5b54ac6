#include "gridproof/properties/outside/shell.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <ranges>
#include <vector>

namespace gridproof::properties {
namespace {

std::string with_variable(std::string_view line, std::string_view placeholder, std::string_view variable) {
  std::string script;
  // What ends each open quote or bracket. Quoting starts afresh inside $( ), even within double quotes.
  std::vector<char> closers{'\0'};
  while (!line.empty()) {
    const char closer = closers.back();
    std::size_t length = 1;
    if (line.starts_with(placeholder)) {
      const std::string_view before = closer == '"' ? "" : closer == '\'' ? "'\"" : "\"";
      script += fmt::format("{}${{{}}}{}", before, variable, std::string(before.rbegin(), before.rend()));
      line.remove_prefix(placeholder.size());
      continue;
    }
    if (line.front() == closer && closers.size() > 1) {
      closers.pop_back();
    } else if (closer != '\'') {
      if (line.front() == '\\' || line.starts_with("$(")) length = std::min<std::size_t>(2, line.size());
      if (line.starts_with("$(") || (line.front() == '(' && closer != '"')) closers.push_back(')');
      if (line.front() == '"' || (line.front() == '\'' && closer != '"')) closers.push_back(line.front());
    }
    script += line.substr(0, length);
    line.remove_prefix(length);
  }
  return script;
}

}  // namespace

std::string shell_word(std::string_view word) {
  const auto is_plain = [](unsigned char c) {
    return c < 0x80 && (std::isalnum(c) != 0 ||
                        std::string_view("-_./,:+@").find(static_cast<char>(c)) != std::string_view::npos);
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::vector<std::string> plain_words(std::string_view line) {
  std::vector<std::string> words;
  for (const auto part : std::views::split(line, ' ')) {
    std::string word(part.begin(), part.end());
    if (word.empty()) continue;
    std::string bare = word;
    // In the first word it would set a variable.
    if (!words.empty()) std::erase(bare, '=');
    if (shell_word(bare) != bare) return {};
    words.push_back(std::move(word));
  }
  return words;
}

std::string filled_in(std::string line, const std::vector<Filling>& fillings) {
  std::string variables;
  for (const auto& [name, value] : fillings) {
    const std::string placeholder = '{' + name + '}';
    if (shell_word(value) == value) {
      for (std::size_t at = 0; (at = line.find(placeholder, at)) != std::string::npos;)
        line.replace(at, placeholder.size(), value);
    } else if (line.find(placeholder) != std::string::npos) {
      variables += fmt::format("gridproof_{}={}; ", name, shell_word(value));
      line = with_variable(line, placeholder, "gridproof_" + name);
    }
  }
  return variables + line;
}

}  // namespace gridproof::properties
