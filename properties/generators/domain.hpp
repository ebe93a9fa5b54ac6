// Which instances a generator may make. Shrinking never leaves the domain either.
#pragma once

#include <cstdint>
#include <limits>

#include "gridproof/traces/instance.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof::properties {

/// What `actual_departure` may be.
enum class ActualOrder : std::uint8_t {
  Bounded,  ///< absent, or a perturbation that the instance's robustness covers
  Any,      ///< always present, and any order at all
};

/// Which parts of the model beyond the paper's problem an instance may use.
struct Wider {
  bool floors = false;
  bool trucks = false;
  bool crowds = false;  ///< more robots than columns, up to the F - L + 1 of docs/model.md
  bool streams = false;

  friend constexpr Wider operator&(Wider a, Wider b) {
    return {a.floors && b.floors, a.trucks && b.trucks, a.crowds && b.crowds, a.streams && b.streams};
  }
  friend bool operator==(Wider, Wider) = default;
};

inline constexpr Wider kSites{true, true, true, false};
inline constexpr Wider kWholeModel{true, true, true, true};

/// Rows and columns are an instance's: those of the storage area on the paper's grid, else those of the
/// floor.
struct Domain {
  static constexpr int kAny = std::numeric_limits<int>::max();

  int min_rows = 1;
  int max_rows = 8;
  int min_cols = 1;
  int max_cols = 8;
  int max_cells = kAny;
  int max_robots = kAny;
  int max_robustness = kAny;  ///< with 0, bounded departures are never perturbed
  bool full_only = false;
  bool default_starts = false;  ///< robots stand where a plain count puts them
  ActualOrder departures = ActualOrder::Bounded;
  Wider wider = {};
  bool floors_only = false;  ///< never the paper's grid
  bool streams_only = false;

  constexpr Domain with(Wider parts) const {
    Domain other = *this;
    other.wider = parts;
    return other;
  }

  friend bool operator==(const Domain&, const Domain&) = default;
};

/// For a claim that holds at every size, and leaves the sizes to the limits of the run.
inline constexpr Domain kAnySize{.max_rows = kMaxSide, .max_cols = kMaxSide};

/// The whole numbers from `least` to `most`.
struct Span {
  int least = 0;
  int most = 0;
  bool empty() const { return least > most; }
  bool contains(int number) const { return least <= number && number <= most; }
};

/// Empty if the domain holds no instance.
Span rows_in(const Domain& domain);
Span cols_in(const Domain& domain, int rows);

/// The instances of `domain` that are also within `limits`. Departures and `wider` are those of `domain`.
Domain within(Domain domain, const Domain& limits);

/// Whether the floor, robots, trucks, robustness and fill of `instance` are those of the domain. Whether its
/// orders are satisfied is not examined.
bool fits(const Instance& instance, const Domain& domain);

}  // namespace gridproof::properties
