#include "gridproof/core/arrange/arrange.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "gridproof/core/arrange/automatic.hpp"
#include "gridproof/core/arrange/bounds.hpp"
#include "gridproof/core/arrange/paper/narrow.hpp"
#include "gridproof/core/arrange/paper/rstormr.hpp"
#include "gridproof/core/arrange/paper/stormr.hpp"
#include "gridproof/core/arrange/repair.hpp"
#include "gridproof/core/arrange/requirements.hpp"
#include "gridproof/core/arrange/satisfaction.hpp"

namespace gridproof::core {
namespace {

using arranging::CellsByRank;
using arranging::Orders;

/// `placement` as the tests of satisfaction.hpp find it. Throws if it falls short of the arrival order.
Arranged measured(const Instance& instance, const Orders& orders, const CellsByRank& placement) {
  const Floor floor = floor_of(instance);
  Arranged arranged{orders.arrangement(placement)};
  if (instance.arrival && !satisfies_arrival(floor, arranged.arrangement, *instance.arrival)) {
    throw std::logic_error("an arranger's result does not satisfy the arrival order");
  }
  arranged.departure = relisted(floor, arranged.arrangement, orders.departure, orders.trucks);
  const std::optional<int> k = largest_robustness(floor, arranged.arrangement, arranged.departure);
  arranged.robustness = k.value_or(0);
  if (!k) arranged.blockers = std::max(1, arranging::count_blockers(orders, placement, 0));
  return arranged;
}

/// Runs the chosen arranger at one k after another, and keeps the most robust result.
class Attempts {
 public:
  Attempts(const Instance& instance, const Orders& orders, const ArrangeOptions& options)
      : instance_(instance), orders_(orders), options_(options) {}

  /// A k that already allows every order.
  int any_order() const { return orders_.count() - 1; }
  /// -1 if nothing has been found.
  int reached() const { return best_ ? best_->robustness : -1; }

  /// Tries for `k`. Returns the proof, where that is shown to be impossible.
  std::optional<Impossible> try_for(int k) {
    Outcome<CellsByRank> outcome = run(k);
    if (const auto* proof = std::get_if<Impossible>(&outcome)) return *proof;
    if (auto* placement = std::get_if<CellsByRank>(&outcome)) {
      Arranged arranged = checked(*placement, 0);
      if (arranged.robustness > reached()) {
        best_ = std::move(arranged);
        placement_ = std::move(*placement);
      }
    }
    return std::nullopt;
  }

  /// Bisects between the best so far and `failed`.
  void climb_below(int failed) {
    while (reached() >= 0 && failed - reached() > 1 && !options_.budget.spent()) {
      // The answer is seldom above the width, which is far below the number of loads.
      const int leap = std::max({1, reached(), orders_.width() / 2});
      const int k = reached() + std::min((failed - reached()) / 2, leap);
      options_.budget.report("trying robustness", k, 0);
      try_for(k);
      if (reached() < k) failed = k;
    }
  }

  /// The best so far, polished where the arranger does that, with no less robustness than `k`.
  Arranged finish(int k) const {
    if (options_.arranger != Arranger::Auto) return *best_;
    const CellsByRank placement = arranging::polished(orders_, placement_, k, options_.budget);
    return placement == placement_ ? *best_ : checked(placement, k);
  }

 private:
  Outcome<CellsByRank> run(int k) const {
    if (auto proof = arranging::refute_by_counting(orders_, k)) return *proof;
    const bool narrow = orders_.floor.is_grid() && orders_.floor.cols() < 3;
    if (narrow) {
      Outcome<CellsByRank> outcome = arranging::arrange_narrow(orders_, k);
      if (!std::holds_alternative<Undecided>(outcome)) return outcome;
    }
    std::optional<CellsByRank> placement;
    switch (narrow ? Arranger::Auto : options_.arranger) {
      case Arranger::Auto: placement = arranging::place_robustly(orders_, k, options_.budget); break;
      case Arranger::Stormr: placement = arranging::stormr(orders_); break;
      case Arranger::Rstormr: placement = arranging::rstormr(orders_, k, options_.budget); break;
    }
    if (!placement) return Undecided{};
    return std::move(*placement);
  }

  Arranged checked(const CellsByRank& placement, int k) const {
    Arranged arranged = measured(instance_, orders_, placement);
    if (arranged.blockers > 0 || arranged.robustness < k) {
      throw std::logic_error("an arranger's result does not have the robustness that it claims");
    }
    return arranged;
  }

  const Instance& instance_;
  const Orders& orders_;
  const ArrangeOptions& options_;
  CellsByRank placement_;
  std::optional<Arranged> best_;
};

Undecided gave_up(int asked, int reached, const Budget& budget) {
  const std::string start = budget.spent() ? std::string(budget.reason()) + " before an" : "no";
  return {fmt::format("{} arrangement of robustness {} was found{}", start, asked,
                      reached >= 0 ? fmt::format("; the best k reached is {}", reached) : "")};
}

Outcome<Arranged> search(const Instance& instance, const Orders& orders, const ArrangeOptions& options) {
  Attempts attempts(instance, orders, options);
  const int asked = std::min(instance.robustness, attempts.any_order());
  const std::optional<Impossible> proof = attempts.try_for(asked);
  if (proof && !options.best_effort) return *proof;
  const bool found = attempts.reached() >= asked;
  if (attempts.reached() < 0 && asked > 0) {
    if (const auto none = attempts.try_for(0); none && !options.best_effort) return *none;
  }
  if (!found || options.maximize) attempts.climb_below(found ? attempts.any_order() + 1 : asked);
  if (attempts.reached() >= (options.best_effort ? 0 : asked)) {
    return attempts.finish(found && !options.maximize ? asked : attempts.reached());
  }
  if (options.best_effort) {
    if (const auto placement = arranging::place_with_blockers(orders, options.budget)) {
      return measured(instance, orders, *placement);
    }
  }
  return gave_up(instance.robustness, attempts.reached(), options.budget);
}

}  // namespace

Outcome<Arranged> arrange(const Instance& instance, const ArrangeOptions& options) {
  require_arrangeable(instance, options.arranger);
  if (options.budget.spent()) return gave_up(instance.robustness, -1, options.budget);
  if (instance.loads.empty()) return Arranged{{}, instance.robustness};
  const Orders orders(instance);
  if (const auto proof = arranging::refute_by_room(orders)) return *proof;

  Outcome<Arranged> outcome = search(instance, orders, options);
  auto* arranged = std::get_if<Arranged>(&outcome);
  if (arranged == nullptr) return outcome;
  if (options.budget.interrupted()) return Undecided{std::string(options.budget.reason())};
  if (arranged->robustness == orders.count() - 1) {
    arranged->robustness = std::max(arranged->robustness, instance.robustness);
  }
  return outcome;
}

void adopt(Instance& instance, Arranged arranged) {
  instance.arrangement = std::move(arranged.arrangement);
  instance.departure = std::move(arranged.departure);
  instance.robustness = arranged.robustness;
}

}  // namespace gridproof::core
