// Reads a line-based format a token at a time. Each fault is an InputError with a line and a column.
#pragma once

#include <string>
#include <string_view>

#include "gridproof/traces/text/file.hpp"

namespace gridproof {

/// Blanks between tokens are skipped. Lines end in LF, CR LF or CR.
class Scanner {
 public:
  /// `file` must outlive the scanner, which starts before the first line.
  explicit Scanner(const TextFile& file) : file_(file), unread_(file.text) {}
  explicit Scanner(TextFile&&) = delete;

  /// Moves to the next line that is not blank.
  bool next_line();
  int line() const { return line_; }
  /// What is left of the line, with no blank at either end.
  std::string_view rest() const { return rest_; }
  bool at_end() const { return rest_.empty(); }
  bool at_digit() const { return !at_end() && rest_.front() >= '0' && rest_.front() <= '9'; }

  /// Takes `token` if it comes next.
  bool accept(std::string_view token);
  void expect(std::string_view token);
  void expect_end();
  /// Letters, digits and `_`; empty if none comes next.
  std::string_view word();
  /// `what` is a noun phrase, such as "the height". 3.0 is 3.
  int integer(std::string_view what, int least, int most);

  [[noreturn]] void fail(std::string cause, std::string remedy) const;
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  std::string_view take(std::size_t bytes);

  const TextFile& file_;
  std::string_view unread_;
  std::string_view rest_;
  const char* line_start_ = nullptr;
  int line_ = 0;
};

}  // namespace gridproof
