// Splits delimited text into records and fields: RFC 4180, with any delimiter and any kind of line end.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gridproof {

/// Without the `'` or `="..."` that keeps a cell text in a spreadsheet.
inline std::string_view unguarded(std::string_view cell) {
  if (cell.size() > 2 && cell.starts_with("=\"") && cell.ends_with('"'))
    return cell.substr(2, cell.size() - 3);
  return cell.starts_with('\'') ? cell.substr(1) : cell;
}

class Records {
 public:
  enum class Result : std::uint8_t { Record, End, UnclosedQuote, TextAfterQuote };

  /// `text` must outlive this. It starts on line `first_line` of its file.
  Records(std::string_view text, char delimiter, std::int64_t first_line = 1)
      : rest_(text), delimiter_(delimiter), line_(first_line), next_line_(first_line) {}

  Result next();
  /// Valid until the next record. Blanks outside quotes are dropped, and those inside are kept.
  std::span<const std::string_view> fields() const { return fields_; }
  /// The line on which the record starts.
  std::int64_t line() const { return line_; }
  /// Whether the text stops within the record's last line, with no line end.
  bool unterminated() const { return unterminated_; }
  char delimiter() const { return delimiter_; }

 private:
  bool ends_field(char c) const { return c == delimiter_ || c == '\n' || c == '\r'; }
  std::string_view take_plain();
  Result take_quoted();

  std::string_view rest_;
  char delimiter_;
  std::int64_t line_;
  std::int64_t next_line_;
  bool unterminated_ = false;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unquoted_;  ///< the fields that held a doubled quote
};

}  // namespace gridproof
