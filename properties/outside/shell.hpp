// Keeps text as text on its way through a shell.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace gridproof::properties {

/// `word` as one argument on a command line; unchanged if it needs no quotes.
std::string shell_word(std::string_view word);

/// The words of `line` if a shell would only part it at its spaces and run the first; else none.
std::vector<std::string> plain_words(std::string_view line);

/// A placeholder's name, without its braces, and its value.
using Filling = std::pair<std::string, std::string>;

/// The shell script `line` with each placeholder as one word. That holds within single quotes, within double
/// quotes and outside both, and a value is never read as syntax.
std::string filled_in(std::string line, const std::vector<Filling>& fillings);

}  // namespace gridproof::properties
