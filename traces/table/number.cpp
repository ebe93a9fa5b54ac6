#include <algorithm>
#include <string>

#include "gridproof/traces/table/moment.hpp"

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

}  // namespace

std::optional<Moment> parse_number(std::string_view text) {
  Moment number{.readings = {number_with(text, '.', ','), number_with(text, ',', '.')}};
  if (!number.readings[0] && !number.readings[1]) return std::nullopt;
  return number;
}

}  // namespace gridproof
