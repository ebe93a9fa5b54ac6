// Decimal numbers read exactly: 1.9 never becomes 1, and no long number is rounded.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace gridproof {

class Decimal {
 public:
  /// Reads a sign, digits with one `point` at most, and an exponent, such as "+7", "007.50" or "1e3".
  static std::optional<Decimal> parse(std::string_view text, char point = '.');

  /// The plain digits, after any "-", of a whole number. Nothing for a fraction, or for an exponent that
  /// would add more zeros than any name or count has.
  std::optional<std::string> whole_digits() const;
  Decimal times_ten_to(int power) const {
    Decimal product = *this;
    if (sign_ != 0) product.magnitude_ += power;
    return product;
  }
  /// In a form that `parse` reads back.
  std::string text() const;
  bool is_whole() const { return magnitude_ >= static_cast<std::int64_t>(digits_.size()); }

  friend bool operator==(const Decimal&, const Decimal&) = default;
  friend std::strong_ordering operator<=>(const Decimal& a, const Decimal& b);

 private:
  // The value is sign_ x 0.digits_ x 10^magnitude_, with no zero at either end of digits_.
  int sign_ = 0;
  std::int64_t magnitude_ = 0;
  std::string digits_;
};

/// The value of "7", "7.0" or "7e0". One too large for the type comes back as the type's limit, so that a
/// check of its range refuses it.
std::optional<std::int64_t> whole_number(std::string_view text, char point = '.');

}  // namespace gridproof
