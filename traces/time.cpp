#include "gridproof/traces/time.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <limits>

#include "gridproof/traces/text/decimal.hpp"

namespace gridproof {

std::optional<Seconds> Seconds::parse(std::string_view text, char point) {
  const std::optional<Decimal> number = Decimal::parse(text, point);
  const auto digits = number ? number->times_ten_to(kPlaces).whole_digits() : std::nullopt;
  if (!digits) return std::nullopt;
  const bool negative = digits->starts_with('-');
  const std::string_view magnitude = std::string_view(*digits).substr(negative ? 1 : 0);
  if (std::ssize(magnitude) > kPlaces + kWholeDigits) return std::nullopt;
  Ticks ticks = 0;
  for (const char digit : magnitude) ticks = ticks * 10 + (digit - '0');
  return of_ticks(negative ? -ticks : ticks);
}

std::string Seconds::text() const {
  std::string digits = fmt::format("{:0{}}", ticks_ < 0 ? -ticks_ : ticks_, kPlaces + 1);
  digits.insert(digits.size() - kPlaces, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return ticks_ < 0 ? "-" + digits : digits;
}

std::int64_t Seconds::floor_over(Seconds span) const {
  constexpr Ticks kMost = std::numeric_limits<std::int64_t>::max();
  const Ticks quotient = ticks_ / span.ticks_ - (ticks_ % span.ticks_ < 0 ? 1 : 0);
  return static_cast<std::int64_t>(std::clamp(quotient, -kMost, kMost));
}

Seconds operator*(Seconds span, std::int64_t times) {
  constexpr Seconds::Ticks kMost = Seconds(100'000'000'000'000).ticks_;
  Seconds::Ticks product = 0;
  if (__builtin_mul_overflow(span.ticks_, times, &product)) {
    product = (span.ticks_ < 0) == (times < 0) ? kMost : -kMost;
  }
  return Seconds::of_ticks(std::clamp(product, -kMost, kMost));
}

std::string to_text(const ClockTime& time) {
  if (time.kind == ClockTime::Kind::Plain) return time.seconds.text();
  const std::int64_t whole = time.seconds.floor_over(Seconds(1));
  const std::chrono::sys_seconds wall{std::chrono::seconds(whole + std::int64_t{60} * time.offset_minutes)};
  const auto midnight = std::chrono::floor<std::chrono::days>(wall);
  const std::chrono::year_month_day day(midnight);
  const std::chrono::hh_mm_ss clock(wall - midnight);
  std::string text = fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}{}", static_cast<int>(day.year()),
                                 static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()),
                                 clock.hours().count(), clock.minutes().count(), clock.seconds().count(),
                                 (time.seconds - Seconds(whole)).text().substr(1));
  if (time.kind == ClockTime::Kind::Local) return text;
  if (time.offset_minutes == 0) return text + "Z";
  const int minutes = std::abs(time.offset_minutes);
  return fmt::format("{}{}{:02}:{:02}", text, time.offset_minutes < 0 ? '-' : '+', minutes / 60,
                     minutes % 60);
}

}  // namespace gridproof
