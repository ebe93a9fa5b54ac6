#include "gridproof/cli/arranging/ensure_arrangement.hpp"

#include <fmt/core.h>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/proofs/choose_arrangement.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

void tell_of_changes(const Instance& instance, const core::Arranged& arranged) {
  if (arranged.blockers > 0) {
    tell(fmt::format(
        "warning: no arrangement was found that satisfies both orders. In this one about {} must be "
        "moved aside during retrieval.",
        counted(arranged.blockers, "load")));
  } else if (arranged.robustness < instance.robustness) {
    tell(fmt::format("warning: robustness {} was not reached; going on with {}.", instance.robustness,
                     arranged.robustness));
  }
  if (arranged.departure != instance.departure) {
    tell("The loads within the trucks are listed anew, in an order in which they can leave.");
  }
}

}  // namespace

ExitCode ensure_arrangement(Instance& instance, const core::ArrangeOptions& options) {
  if (instance.arrangement || instance.stream) return ExitCode::Yes;
  auto [outcome, notes] = proofs::choose_arrangement(instance, options);
  for (const std::string& note : notes) tell(note);
  std::string_view remedy = instance.robustness > 0
                                ? " Ask for less, or pass --best-effort to go on with the best k reached."
                                : " Pass --best-effort to allow relocations.";
  if (options.best_effort || options.budget.spent()) remedy = "";
  if (const auto* impossible = std::get_if<core::Impossible>(&outcome)) {
    const bool robust = instance.robustness > 0 && !options.best_effort;
    tell(fmt::format("impossible: no arrangement {}: {}.{}",
                     robust ? fmt::format("has robustness {}", instance.robustness) : "satisfies both orders",
                     impossible->reason, remedy));
    return ExitCode::No;
  }
  if (const auto* undecided = std::get_if<core::Undecided>(&outcome)) {
    tell(fmt::format("undecided: {}.{}", undecided->reason, remedy));
    return ExitCode::Undecided;
  }
  tell_of_changes(instance, std::get<core::Arranged>(outcome));
  core::adopt(instance, std::get<core::Arranged>(std::move(outcome)));
  return ExitCode::Yes;
}

}  // namespace gridproof::cli
