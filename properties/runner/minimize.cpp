#include "gridproof/properties/runner/minimize.hpp"

#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rapidcheck/shrinkable/Operations.h>

#include "gridproof/properties/trial.hpp"

namespace gridproof::properties {

void minimize(Counterexample& found, const Property& property, const ProblemKind& problem,
              const MinimizeOptions& options) {
  const auto stop = [&] { return options.budget.spent(); };
  const auto adopt_if_failing = [&](const Case& candidate) {
    Finding finding = Trial(candidate, options.budget).test(property);
    auto* failure = std::get_if<Failure>(&finding);
    if (failure == nullptr || failure->kind != found.failure.kind ||
        failure->detail != found.failure.detail || stop())
      return false;
    found.shrunk = candidate;
    found.failure = std::move(*failure);
    return true;
  };
  const auto fails_on_a_smaller_grid = [&] {
    Domain smaller = options.domain;
    smaller.max_cells = found.shrunk.instance.rows * found.shrunk.instance.cols - 1;
    if (rows_in(smaller).empty()) return false;
    for (std::int64_t index = 0; index < options.fresh_draws && !stop(); ++index) {
      options.budget.report("looking for a smaller failure", index, options.fresh_draws);
      if (adopt_if_failing(problem.draw(smaller, options.seed, index))) return true;
    }
    return false;
  };
  const auto next_steps = [&](const Case& from) {
    return rc::seq::takeWhile(problem.simpler(from, options.domain), [&](const Case&) { return !stop(); });
  };
  do {
    rc::shrinkable::findLocalMin(rc::shrinkable::shrinkRecur(found.shrunk, next_steps), adopt_if_failing);
  } while (fails_on_a_smaller_grid());
}

}  // namespace gridproof::properties
