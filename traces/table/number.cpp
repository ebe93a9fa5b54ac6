#include <algorithm>
#include <string>

#include "gridproof/traces/table/moment.hpp"
#include "gridproof/traces/text/utf8.hpp"

namespace gridproof {
namespace {

/// `text` without the marks between its groups of three digits; nothing if a mark stands anywhere else.
std::optional<std::string> ungrouped(std::string_view text, char point, char group) {
  const auto is_mark = [group](char c) { return c == group || c == ' ' || c == '\''; };
  std::string whole(text.substr(0, text.find(point)));
  const std::string_view fraction = text.substr(whole.size());
  if (std::ranges::none_of(whole, is_mark)) return std::string(text);
  if (whole.starts_with('0')) return std::nullopt;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    const bool between_groups = i > 0 && (whole.size() - i) % 4 == 0;
    if (is_mark(whole[i]) != between_groups) return std::nullopt;
  }
  std::erase_if(whole, is_mark);
  return whole.append(fraction);
}

std::optional<Decimal> number_with(std::string_view text, char point, char group) {
  const auto plain = ungrouped(text, point, group);
  return plain ? Decimal::parse(*plain, point) : std::nullopt;
}

/// French groups digits with no-break spaces, and Swiss with an apostrophe.
std::string with_plain_marks(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const Character character = first_character(text).value_or(Character{});
    const bool is_mark =
        character.code == U'\u00A0' || character.code == U'\u202F' || character.code == U'\u2019';
    plain += is_mark ? " " : text.substr(0, character.bytes);
    text.remove_prefix(character.bytes);
  }
  return plain;
}

}  // namespace

std::optional<Moment> parse_number(std::string_view text) {
  const std::string plain = with_plain_marks(text);
  Moment number{.readings = {number_with(plain, '.', ','), number_with(plain, ',', '.')}};
  if (!number.readings[0] && !number.readings[1]) return std::nullopt;
  return number;
}

}  // namespace gridproof
