// Chooses each load's cell, so that no load need ever be moved to let another in or out.
#pragma once

#include <cstdint>

#include "gridproof/core/outcome.hpp"
#include "gridproof/traces/budget.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

enum class Arranger : std::uint8_t {
  Auto,     ///< reaches the largest k of the three, and lays loads out for many robots
  Stormr,   ///< Geft, Bekris and Yu, 2025: any orders on 3 or more columns, with no regard to k
  Rstormr,  ///< Geft, Zhang, Yu and Bekris, 2026
};

struct ArrangeOptions {
  Arranger arranger = Arranger::Auto;
  bool maximize = false;  ///< go on past the instance's robustness, to the largest k that can be found
  /// Where that robustness is not reached, settle for the largest k that is; and where not even 0 is, for an
  /// arrangement with `blockers`.
  bool best_effort = false;
  Budget budget;
};

struct Arranged {
  Arrangement arrangement;
  int robustness = 0;  ///< its largest k; where every k holds, no less than the k that was asked for
  /// The departure order, with each truck's loads listed as the arrangement has them leave. `robustness` is
  /// measured on this.
  Order departure = {};
  /// 0 unless the departure order is not satisfied. Then about how many loads must be moved aside, and
  /// `robustness` is 0.
  int blockers = 0;
};

/// An arrangement that satisfies the arrival order, if there is one, and is k-robust for the departure order
/// with k = `instance.robustness`. It has passed the tests of satisfaction.hpp.
///
/// Work is bounded by a count, so the result depends on the floor, the two orders and the options
/// alone, unless the budget runs out. Robots, names, `actual_departure` and any arrangement that the
/// instance has are not read. Impossible comes with a proof; Undecided gives the best k reached.
///
/// Throws InputError for a stream, for a storage cell that no dock reaches, and for `Stormr` or `Rstormr` off
/// the paper's grid.
Outcome<Arranged> arrange(const Instance& instance, const ArrangeOptions& options = {});

/// Gives `instance` the arrangement, the listing of its trucks, and the robustness.
void adopt(Instance& instance, Arranged arranged);

}  // namespace gridproof::core
