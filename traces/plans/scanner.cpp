#include "gridproof/traces/plans/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {

bool Scanner::next_line() {
  while (!unread_.empty()) {
    const auto ends_line = [](char c) { return c == '\n' || c == '\r'; };
    const std::size_t length = std::ranges::find_if(unread_, ends_line) - unread_.begin();
    line_start_ = unread_.data();
    rest_ = trimmed(unread_.substr(0, length));
    unread_.remove_prefix(length);
    unread_.remove_prefix(unread_.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, unread_.size()));
    ++line_;
    if (!rest_.empty()) return true;
  }
  rest_ = {};
  return false;
}

std::string_view Scanner::take(std::size_t bytes) {
  const std::string_view taken = rest_.substr(0, bytes);
  rest_.remove_prefix(taken.size());
  while (rest_.starts_with(' ') || rest_.starts_with('\t')) rest_.remove_prefix(1);
  return taken;
}

bool Scanner::accept(std::string_view token) {
  if (!rest_.starts_with(token)) return false;
  take(token.size());
  return true;
}

void Scanner::expect(std::string_view token) {
  if (!accept(token)) fail_expecting(in_quotes(token));
}

void Scanner::expect_end() {
  if (!at_end()) fail_expecting("the end of the line");
}

std::string_view Scanner::word() {
  const auto in_word = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
  };
  return take(std::ranges::find_if_not(rest_, in_word) - rest_.begin());
}

int Scanner::integer(std::string_view what, int least, int most) {
  int number = 0;
  const auto [stop, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number);
  if (error == std::errc::invalid_argument) fail_expecting(what);
  std::size_t length = stop - rest_.data();
  if (error != std::errc{} || number < least || number > most) {
    fail(fmt::format("{} is {}, which is not from {} to the limit of {}", what,
                     in_quotes(rest_.substr(0, length)), least, most),
         "Check the number");
  }
  if (rest_.substr(length).starts_with(".0")) {
    const std::size_t end = std::min(rest_.find_first_not_of('0', length + 1), rest_.size());
    if (end == rest_.size() || rest_[end] < '0' || rest_[end] > '9') length = end;
  }
  take(length);
  return number;
}

void Scanner::fail(std::string cause, std::string remedy) const {
  const std::string column = at_end() ? "" : fmt::format(", column {}", rest_.data() - line_start_ + 1);
  throw InputError({file_.name, line_ > 0 ? fmt::format("line {}{}", line_, column) : "", std::move(cause),
                    std::move(remedy)});
}

void Scanner::fail_expecting(std::string_view what) const {
  if (at_end())
    fail(fmt::format("the line ends where {} should come", what), "Check that the file is not cut short");
  fail(fmt::format("{} stands where {} should", in_quotes(rest_.substr(0, 24)), what),
       "See docs/validating.md for the format");
}

}  // namespace gridproof
