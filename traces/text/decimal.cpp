#include "gridproof/traces/text/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <tuple>

namespace gridproof {
namespace {

constexpr std::int64_t kMostAddedZeros = 400;
constexpr std::int64_t kLargestExponent = 1'000'000'000'000;

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

int take_sign(std::string_view& text) {
  if (take(text, '-')) return -1;
  take(text, '+');
  return 1;
}

std::optional<std::int64_t> take_exponent(std::string_view& text) {
  if (!take(text, 'e') && !take(text, 'E')) return 0;
  const int sign = take_sign(text);
  const std::string_view digits = take_digits(text);
  if (digits.empty()) return std::nullopt;
  std::int64_t exponent = 0;
  for (const char digit : digits) exponent = std::min(exponent * 10 + (digit - '0'), kLargestExponent);
  return sign * exponent;
}

std::optional<std::int64_t> plain_integer(std::string_view text) {
  std::int64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || stop != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view text, char point) {
  const int sign = take_sign(text);
  const std::string_view whole = take_digits(text);
  const std::string_view fraction = take(text, point) ? take_digits(text) : std::string_view{};
  const auto exponent = take_exponent(text);
  if ((whole.empty() && fraction.empty()) || !exponent || !text.empty()) return std::nullopt;

  const std::string digits = std::string(whole).append(fraction);
  const std::size_t first = digits.find_first_not_of('0');
  Decimal number;
  if (first == std::string::npos) return number;
  number.sign_ = sign;
  number.digits_ = digits.substr(first, digits.find_last_not_of('0') + 1 - first);
  number.magnitude_ = std::ssize(whole) - static_cast<std::int64_t>(first) + *exponent;
  return number;
}

std::optional<std::string> Decimal::whole_digits() const {
  if (sign_ == 0) return "0";
  const std::int64_t zeros = magnitude_ - std::ssize(digits_);
  if (zeros < 0 || zeros > kMostAddedZeros) return std::nullopt;
  return (sign_ < 0 ? "-" : "") + digits_ + std::string(zeros, '0');
}

std::string Decimal::text() const {
  return (sign_ < 0 ? "-0." : "0.") + digits_ + 'e' + std::to_string(magnitude_);
}

std::strong_ordering operator<=>(const Decimal& a, const Decimal& b) {
  if (a.sign_ != b.sign_) return a.sign_ <=> b.sign_;
  const auto by_size = std::tie(a.magnitude_, a.digits_) <=> std::tie(b.magnitude_, b.digits_);
  return a.sign_ < 0 ? 0 <=> by_size : by_size;
}

std::optional<std::int64_t> whole_number(std::string_view text, char point) {
  if (const auto plain = plain_integer(text)) return plain;
  const auto number = Decimal::parse(text, point);
  if (!number || !number->is_whole()) return std::nullopt;
  const std::int64_t limit = *number < Decimal{} ? INT64_MIN : INT64_MAX;
  return plain_integer(number->whole_digits().value_or("")).value_or(limit);
}

}  // namespace gridproof
