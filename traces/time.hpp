// Time on the clock, held exactly: 0.1 + 0.2 is 0.3.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace gridproof {

/// A span, or a moment counted from its clock's zero.
class Seconds {
 public:
  /// No text may have more decimal places or more digits before the point. Sums have room for 100 times that.
  static constexpr int kPlaces = 24;
  static constexpr int kWholeDigits = 12;

  constexpr Seconds() = default;
  /// `count` x 10^-`places` seconds, so that `Seconds(1500, 3)` is 1.5 s.
  constexpr explicit Seconds(std::int64_t count, int places = 0) : ticks_(count) {
    for (; places < kPlaces; ++places) ticks_ *= 10;
  }
  /// Reads "7", "-0.25" or "1e3". Nothing for other text, or for a number that cannot be held exactly.
  static std::optional<Seconds> parse(std::string_view text, char point = '.');

  /// Plain digits that `parse` reads back, with no needless zero.
  std::string text() const;
  double approximate() const { return static_cast<double>(ticks_) * 1e-24; }
  /// This over a positive `span`, rounded down or up; the type's limit if it is beyond that.
  std::int64_t floor_over(Seconds span) const;
  std::int64_t ceil_over(Seconds span) const { return -(Seconds() - *this).floor_over(span); }

  friend constexpr auto operator<=>(Seconds, Seconds) = default;
  friend constexpr Seconds operator+(Seconds a, Seconds b) { return of_ticks(a.ticks_ + b.ticks_); }
  friend constexpr Seconds operator-(Seconds a, Seconds b) { return of_ticks(a.ticks_ - b.ticks_); }
  /// A product too large to hold stops at 10^14 s, which is later than any time that can be read.
  friend Seconds operator*(Seconds span, std::int64_t times);

 private:
  __extension__ using Ticks = __int128;

  static constexpr Seconds of_ticks(Ticks ticks) {
    Seconds seconds;
    seconds.ticks_ = ticks;
    return seconds;
  }

  Ticks ticks_ = 0;
};

/// A moment, and the way it was written. Only moments of one kind can be compared.
struct ClockTime {
  enum class Kind : std::uint8_t {
    Plain,  ///< a number of seconds
    Local,  ///< a date and time with no zone; `seconds` count from 1970-01-01T00:00 on the same wall clock
    Zoned,  ///< a date and time with a zone; `seconds` count from 1970-01-01T00:00Z
  };

  Seconds seconds;
  Kind kind = Kind::Plain;
  int offset_minutes = 0;  ///< east of UTC, as a zoned time is shown

  friend ClockTime operator+(ClockTime time, Seconds later) {
    return {time.seconds + later, time.kind, time.offset_minutes};
  }
  friend bool operator==(const ClockTime& a, const ClockTime& b) {
    return a.kind == b.kind && a.seconds == b.seconds;
  }
};

/// Plain digits, or ISO 8601 such as "2027-03-30T06:00:00.5+02:00".
std::string to_text(const ClockTime& time);

}  // namespace gridproof
